; ---- PUR(TA). A star is the note's prime.

; L′ = L ∪ Fu, where Fu = {l_u | l ∈ LB}
(declare-datatype Location* ((plain (plain-of Location)) (copy (copy-of Location))))
(define-fun L* ((p Location*)) Bool (match p (((plain l) true) ((copy l) (LB l)))))
(define-fun L0* ((p Location*)) Bool (match p (((plain l) (and (L0 l) (not (LB l)))) ((copy l) (LB l)))))
(define-fun Lu* ((p Location*)) Bool (match p (((plain l) (Lu l)) ((copy l) true))))
(define-fun I* ((p Location*) (v Valuation)) Bool (match p (((plain l) (I l v)) ((copy l) true))))

; E′. (E* e p v q): some edge made from e leads from p to q, and v meets its guard. Each keeps the a and λ of e.
(define-fun E* ((e Edge) (p Location*) (v Valuation) (q Location*)) Bool
  (and (or (= p (plain (source e)))
           (and (= p (copy (source e))) (LB (source e))))
       (guard e v)
       (= q (plain (target e)))))

; f((l, v)) = ((f l v), v), from TS(TA) to TS(PUR(TA)). The note prints ν0 ⊭ I(l) for l ∈ LB, which is a slip.
(define-fun f ((l Location) (v Valuation)) Location* (ite (and (= v v0) (LB l)) (copy l) (plain l)))
; Both automata are read in TS.
(define-fun permissive () Bool false)
(define-fun permissive* () Bool false)
