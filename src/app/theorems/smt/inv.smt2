; ---- INV(TA). A star is the note's prime.

; L′ = L ∪ {l_u | l ∈ L}
(declare-datatype Location* ((plain (plain-of Location)) (copy (copy-of Location))))
(define-fun L* ((p Location*)) Bool true)
(define-fun L0* ((p Location*)) Bool
  (match p (((plain l) (and (L0 l) (I l v0)))
            ((copy l) (and (L0 l) (not (I l v0)))))))
; `Lu` holds TA's own urgent locations. The note assumes that there are none, and so has `false` in the first case.
(define-fun Lu* ((p Location*)) Bool (match p (((plain l) (Lu l)) ((copy l) true))))
(define-fun I* ((p Location*) (v Valuation)) Bool (match p (((plain l) (I l v)) ((copy l) true))))

; E′. (E* e p v q): some edge made from e leads from p to q, and v meets its guard. Each keeps the a and λ of e.
(define-fun phi1 ((e Edge) (v Valuation)) Bool (and (guard e v) (resetPred e v)))
(define-fun phi2 ((e Edge) (v Valuation)) Bool (and (guard e v) (not (resetPred e v))))
(define-fun E* ((e Edge) (p Location*) (v Valuation) (q Location*)) Bool
  (or (and (= p (plain (source e))) (phi1 e v) (= q (plain (target e))))
      (and (= p (plain (source e))) (phi2 e v) (= q (copy (target e))))
      (and (= p (copy (source e))) (phi1 e v) (= q (plain (target e))))
      (and (= p (copy (source e))) (phi2 e v) (= q (copy (target e))))))

; f((l, v)) = ((f l v), v), from TS′(TA) to TS(INV(TA))
(define-fun f ((l Location) (v Valuation)) Location* (ite (I l v) (plain l) (copy l)))
; TA is read in TS′, and INV(TA) in TS.
(define-fun permissive () Bool true)
(define-fun permissive* () Bool false)
