; ---- URG(TA). A star is the note's prime.

; L′ = L
(declare-datatype Location* ((plain (plain-of Location))))
(define-fun L* ((p Location*)) Bool true)
(define-fun L0* ((p Location*)) Bool (match p (((plain l) (L0 l)))))
(define-fun Lu* ((p Location*)) Bool false)
(define-fun I* ((p Location*) (v Valuation)) Bool (match p (((plain l) (ite (Lu l) false (I l v))))))

; E′. (E* e p v q): the edge made from e leads from p to q, and v meets its guard. It keeps the a and λ of e.
(define-fun E* ((e Edge) (p Location*) (v Valuation) (q Location*)) Bool
  (and (= p (plain (source e))) (guard e v) (resetPred e v) (= q (plain (target e)))))

; f((l, v)) = ((f l v), v), from TS(TA) to TS′(URG(TA))
(define-fun f ((l Location) (v Valuation)) Location* (plain l))
; TA is read in TS, and URG(TA) in TS′.
(define-fun permissive () Bool false)
(define-fun permissive* () Bool true)
