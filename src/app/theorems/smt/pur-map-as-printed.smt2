; f((l, v)) = ((f l v), v) as the note prints it, from TS(TA) to TS(PUR(TA))
(define-fun f ((l Location) (v Valuation)) Location* (ite (and (= v v0) (not (I l v0))) (copy l) (plain l)))

; ---- The slip: f fails map-total, as only the locations of LB have a copy. It does no harm.

(define-fun has-a-start () Bool (exists ((l Location)) (L0 l)))
; A set with all the reachable states: the initial ones, and those that meet their invariant.
(define-fun R ((l Location) (v Valuation)) Bool (or (and (L0 l) (= v v0)) (I l v)))
(define-fun reachable-invariant () Bool
  (forall ((l Location) (v Valuation) (d Real) (a Action) (m Location) (w Valuation))
    (and (=> (L0 l) (R l v0))
         (=> (waits l v d) (R l (plus v d)))
         (=> (acts l v a m w) (R m w)))))
; There it is the f of theorem-pur.smt2.
(define-fun right-if-reachable () Bool
  (forall ((l Location) (v Valuation))
    (=> (R l v) (= (f l v) (ite (and (= v v0) (LB l)) (copy l) (plain l))))))
