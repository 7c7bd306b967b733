; ---- The obligations. They range over all states, reachable or not.

(define-fun map-total () Bool (forall ((l Location) (v Valuation)) (L* (f l v))))
(define-fun injective () Bool
  (forall ((l Location) (m Location) (v Valuation)) (=> (= (f l v) (f m v)) (= l m))))
; f(Q0) = Q0′
(define-fun starts-alike ((p Location*)) Bool (= (L0* p) (exists ((l Location)) (and (L0 l) (= (f l v0) p)))))
(define-fun initial-states () Bool (forall ((p Location*)) (starts-alike p)))
; The successors of f(q) are the images of those of q.
(define-fun delay-preservation () Bool
  (forall ((l Location) (v Valuation) (d Real))
    (and (= (waits* (f l v) v d) (waits l v d))
         (=> (waits l v d) (= (f l (plus v d)) (f l v))))))
(define-fun action-preservation () Bool
  (forall ((l Location) (v Valuation) (a Action) (q Location*) (w Valuation))
    (= (acts* (f l v) v a q w) (exists ((m Location)) (and (acts l v a m w) (= (f m w) q))))))

; For a model of the hypotheses that is not idle: an initial invariant is false, time passes, and an edge is taken.
(define-fun something-happens () Bool
  (exists ((l Location) (m Location) (a Action) (v Valuation))
    (and (LB l) (acts l v0 a m v) (waits m v 1.0))))
