; L′ = L ∪ {l_u | l ∈ L} ∪ {l_d | l ∈ LB}
; The note's account of 2014: the dead location l_d starts in the place of l_u.
(declare-datatype Location* ((plain (plain-of Location)) (copy (copy-of Location)) (dead (dead-of Location))))
(define-fun L* ((p Location*)) Bool (match p (((plain l) true) ((copy l) true) ((dead l) (LB l)))))
(define-fun L0* ((p Location*)) Bool
  (match p (((plain l) (and (L0 l) (I l v0))) ((copy l) false) ((dead l) (LB l)))))
(define-fun Lu* ((p Location*)) Bool (match p (((plain l) (Lu l)) ((copy l) true) ((dead l) false))))
(define-fun I* ((p Location*) (v Valuation)) Bool (match p (((plain l) (I l v)) ((copy l) true) ((dead l) false))))
