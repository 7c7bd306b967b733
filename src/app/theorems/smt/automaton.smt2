; ---- An arbitrary timed automaton TA = (L, L0, Lu, Σ, CX, I, E)

; Nothing says that these are finite, or what a valuation holds: clocks, integers or anything else.
(declare-sort Location 0)
(declare-sort Action 0)
(declare-sort Edge 0)
(declare-sort Valuation 0)

; l ∈ L0,  l ∈ Lu,  and v ⊨ I(l)
(declare-fun L0 (Location) Bool)
(declare-fun Lu (Location) Bool)
(declare-fun I (Location Valuation) Bool)

; The edge (l, a, φ, λ, l′): `guard` is v ⊨ φ, `after` is v[λ := 0], and `resetPred` is v ⊨ resetPred(I(l′), λ).
(declare-fun source (Edge) Location)
(declare-fun action (Edge) Action)
(declare-fun guard (Edge Valuation) Bool)
(declare-fun after (Edge Valuation) Valuation)
(declare-fun target (Edge) Location)
(declare-fun resetPred (Edge Valuation) Bool)

; ν0, and v + δ
(declare-const v0 Valuation)
(declare-fun plus (Valuation Real) Valuation)

; l ∈ LB
(define-fun LB ((l Location)) Bool (and (L0 l) (not (I l v0))))

; ---- Hypotheses. None is asserted: each query names those that it takes.

; v + 0 = v
(define-fun zero-delay () Bool (forall ((v Valuation)) (= (plus v 0.0) v)))
; The specification of resetPred. reset-pred.smt2 proves it for real clocks.
(define-fun reset-pred () Bool
  (forall ((e Edge) (v Valuation)) (= (resetPred e v) (I (target e) (after e v)))))
