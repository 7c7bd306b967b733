; ---- Clock constraints (Definition 3.1) over any set of clocks, and the real values of those

(declare-sort Clock 0)
(declare-datatype Comparison ((less) (at-most) (greater) (at-least)))
(declare-datatype Constraint ((atom (clock-of Clock) (relation-of Comparison) (bound-of Int))
                              (both (left Constraint) (right Constraint))))
(define-fun compares ((value Real) (r Comparison) (c Int)) Bool
  (match r ((less (< value (to_real c))) (at-most (<= value (to_real c)))
            (greater (> value (to_real c))) (at-least (>= value (to_real c))))))
; The note's tt and ff are x1 ≥ 0 and x1 < 0.
(declare-const x1 Clock)
(define-fun tt () Constraint (atom x1 at-least 0))
(define-fun ff () Constraint (atom x1 less 0))

; Any ν, and any λ: `now` is ν, and `afterwards` is ν[λ := 0].
(declare-fun nu (Clock) Real)
(declare-fun is-reset (Clock) Bool)
(declare-datatype Valuation ((now) (afterwards)))
(define-fun value ((v Valuation) (x Clock)) Real (ite (and (= v afterwards) (is-reset x)) 0.0 (nu x)))
(define-fun clocks-not-negative () Bool (>= (nu x1) 0.0))

; ---- The recursive definitions, each with its equation at one argument

; v ⊨ φ
(declare-fun meets (Valuation Constraint) Bool)
(define-fun meets-at ((v Valuation) (phi Constraint)) Bool
  (= (meets v phi) (match phi (((atom x r c) (compares (value v x) r c))
                               ((both a b) (and (meets v a) (meets v b)))))))

; resetPred(φ, λ). The note gives only its specification, and refers to Definition 5.2 of the survey.
(declare-fun resetPred (Constraint) Constraint)
(define-fun resetPred-at ((phi Constraint)) Bool
  (= (resetPred phi) (match phi (((atom x r c) (ite (is-reset x) (ite (compares 0.0 r c) tt ff) phi))
                                 ((both a b) (both (resetPred a) (resetPred b)))))))

; ¬φ as cases, each a constraint and so the guard of an edge of its own; and whether ν meets one of them
(declare-datatype Cases ((one (only Constraint)) (either (some Cases) (others Cases))))
(define-fun opposite ((r Comparison)) Comparison
  (match r ((less at-least) (at-most greater) (greater at-most) (at-least less))))
(declare-fun negation (Constraint) Cases)
(define-fun negation-at ((phi Constraint)) Bool
  (= (negation phi) (match phi (((atom x r c) (one (atom x (opposite r) c)))
                                ((both a b) (either (negation a) (negation b)))))))
(declare-fun meets-one (Cases) Bool)
(define-fun meets-one-at ((all Cases)) Bool
  (match all (((one phi) (and (= (meets-one all) (meets now phi)) (meets-at now phi)))
              ((either a b) (= (meets-one all) (or (meets-one a) (meets-one b)))))))

; ---- Induction on an arbitrary φ: the atoms, of each comparison, and the step for a conjunction

(declare-const phi Constraint)
; The equations that the proofs need. The queries show that they have a model in each case.
(assert (and (meets-at now phi) (meets-at afterwards phi) (resetPred-at phi) (meets-at now (resetPred phi))
             (negation-at phi) (meets-one-at (negation phi))))

; ν ⊨ resetPred(φ, λ) iff ν[λ := 0] ⊨ φ
(define-fun specified ((psi Constraint)) Bool (= (meets now (resetPred psi)) (meets afterwards psi)))
(define-fun a-reset-atom () Bool (and ((_ is atom) phi) (is-reset (clock-of phi))))
(define-fun a-kept-atom () Bool (and ((_ is atom) phi) (not (is-reset (clock-of phi)))))
(define-fun two-specified () Bool (and ((_ is both) phi) (specified (left phi)) (specified (right phi))))
(define-fun reset-atom () Bool (=> a-reset-atom (specified phi)))
(define-fun kept-atom () Bool (=> a-kept-atom (specified phi)))
(define-fun conjunction () Bool (=> two-specified (specified phi)))

; ν meets a case of ¬φ iff ν ⊭ φ
(define-fun negated ((psi Constraint)) Bool (= (meets-one (negation psi)) (not (meets now psi))))
(define-fun two-negated () Bool (and ((_ is both) phi) (negated (left phi)) (negated (right phi))))
(define-fun negated-atom () Bool (=> ((_ is atom) phi) (negated phi)))
(define-fun negated-conjunction () Bool (=> two-negated (negated phi)))

; For a model in which a reset matters.
(define-fun something-happens () Bool (and a-reset-atom (meets afterwards phi) (not (meets now phi))))
