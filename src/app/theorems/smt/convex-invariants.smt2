; ---- The invariants of tacert, for fixed integers at which each term has a value. The note's are among them.

(declare-sort Clock 0)
(declare-datatype Comparison ((less) (at-most) (equal) (greater) (at-least)))
; x ~ c,  x - y ~ c,  a formula without clocks,  a conjunction,  and a disjunction with clocks on one side only
(declare-datatype Invariant
  ((atom (clock-of Clock) (relation-of Comparison) (bound-of Real))
   (diagonal (first-of Clock) (second-of Clock) (diagonal-relation Comparison) (diagonal-bound Real))
   (steady (truth Bool))
   (both (left Invariant) (right Invariant))
   (unless (excuse Bool) (otherwise Invariant))))
(define-fun compares ((value Real) (r Comparison) (c Real)) Bool
  (match r ((less (< value c)) (at-most (<= value c)) (equal (= value c))
            (greater (> value c)) (at-least (>= value c)))))

; ν + t ⊨ φ for any ν, and its recursive equation at one φ
(declare-fun nu (Clock) Real)
(declare-fun meets (Real Invariant) Bool)
(define-fun meets-at ((t Real) (phi Invariant)) Bool
  (= (meets t phi) (match phi (((atom x r c) (compares (+ (nu x) t) r c))
                               ((diagonal x y r c) (compares (- (+ (nu x) t) (+ (nu y) t)) r c))
                               ((steady holds) holds)
                               ((both a b) (and (meets t a) (meets t b)))
                               ((unless holds a) (or holds (meets t a)))))))

; ---- If φ holds at both ends of a delay d, it holds at any instant k of it. By induction on an arbitrary φ.

(declare-const phi Invariant)
(declare-const d Real)
(declare-const k Real)
; The equations that the proofs need. The queries show that they have a model in each case.
(assert (and (meets-at 0.0 phi) (meets-at k phi) (meets-at d phi)))
(define-fun within-the-delay () Bool (and (<= 0.0 k) (<= k d)))
(define-fun ends-decide ((psi Invariant)) Bool (=> (and (meets 0.0 psi) (meets d psi)) (meets k psi)))

(define-fun a-clock-atom () Bool ((_ is atom) phi))
(define-fun a-diagonal () Bool ((_ is diagonal) phi))
(define-fun a-steady-one () Bool ((_ is steady) phi))
(define-fun two-convex () Bool (and ((_ is both) phi) (ends-decide (left phi)) (ends-decide (right phi))))
(define-fun one-convex () Bool (and ((_ is unless) phi) (ends-decide (otherwise phi))))
(define-fun clock-atom () Bool (=> a-clock-atom (ends-decide phi)))
(define-fun diagonal-atom () Bool (=> a-diagonal (ends-decide phi)))
(define-fun no-clocks () Bool (=> a-steady-one (ends-decide phi)))
(define-fun conjunction () Bool (=> two-convex (ends-decide phi)))
(define-fun disjunction () Bool (=> one-convex (ends-decide phi)))
