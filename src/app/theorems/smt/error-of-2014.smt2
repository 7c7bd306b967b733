; ---- The error

(define-fun LB-empty () Bool (forall ((l Location)) (not (LB l))))
; Otherwise initial-states fails, at l_d. So the theorem holds of f exactly when LB is empty.
(define-fun only-if-LB-empty () Bool (forall ((l Location)) (=> (LB l) (not (starts-alike (dead l))))))

; A reset leaves ν0 as it is where there are only clocks, so that a countermodel can be read as such an automaton.
(define-fun clocks-only () Bool (forall ((e Edge)) (= (after e v0) v0)))
; A countermodel of this rules out every map, and not just f.
(define-fun keeps-first-actions () Bool
  (forall ((l Location) (a Action) (m Location) (w Valuation))
    (=> (and (L0 l) (acts l v0 a m w))
        (exists ((p Location*) (q Location*) (u Valuation)) (and (L0* p) (acts* p v0 a q u))))))
; For a model of the hypotheses that is not idle: an edge is taken from a start, and time passes.
(define-fun something-happens () Bool
  (exists ((l Location) (m Location) (a Action) (v Valuation))
    (and (L0 l) (acts l v0 a m v) (waits m v 1.0))))
