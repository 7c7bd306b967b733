(define-fun surjective () Bool
  (forall ((p Location*) (v Valuation)) (=> (L* p) (exists ((l Location)) (= (f l v) p)))))
