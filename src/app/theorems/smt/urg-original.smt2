; L′ = L ∪ {l_d | l ∈ LB}. The note's account of 2014: the dead location l_d starts in the place of l.
(declare-datatype Location* ((plain (plain-of Location)) (dead (dead-of Location))))
(define-fun L* ((p Location*)) Bool (match p (((plain l) true) ((dead l) (LB l)))))
(define-fun L0* ((p Location*)) Bool (match p (((plain l) (and (L0 l) (I l v0))) ((dead l) (LB l)))))
(define-fun Lu* ((p Location*)) Bool false)
(define-fun I* ((p Location*) (v Valuation)) Bool
  (match p (((plain l) (ite (Lu l) false (I l v))) ((dead l) false))))
