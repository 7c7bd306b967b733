; Theorem 5.5: TS′(TA) ≅ TS(INV(TA)) on reachable states, even with urgent locations.
; To be read beside Corrections to A Menagerie of Timed Automata (arXiv:1602.07165), the note.
; `z3 FILE` and `cvc5 --incremental --mbqi FILE` answer the queries at the end.
(set-logic ALL)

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

; ---- The semantics: TS, or TS′ where `permissive`. The initial states are (l, ν0) for l ∈ L0.

; (l, v) –d→ (l, v + d): the invariant holds at every instant of the delay.
(define-fun waits ((l Location) (v Valuation) (d Real)) Bool
  (and (>= d 0.0) (not (Lu l))
       (forall ((k Real)) (=> (and (<= 0.0 k) (<= k d)) (I l (plus v k))))))
; (l, v) –a→ (m, w)
(define-fun acts ((l Location) (v Valuation) (a Action) (m Location) (w Valuation)) Bool
  (exists ((e Edge))
    (and (= (action e) a) (= (source e) l) (guard e v) (= (target e) m) (= (after e v) w)
         (or permissive (I m w)))))

; The same for the converted automaton.
(define-fun waits* ((p Location*) (v Valuation) (d Real)) Bool
  (and (>= d 0.0) (not (Lu* p))
       (forall ((k Real)) (=> (and (<= 0.0 k) (<= k d)) (I* p (plus v k))))))
(define-fun acts* ((p Location*) (v Valuation) (a Action) (q Location*) (w Valuation)) Bool
  (exists ((e Edge))
    (and (= (action e) a) (E* e p v q) (= (after e v) w)
         (or permissive* (I* q w)))))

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

; ---- The queries

; Models are sought where no sort has more than 2 elements. No proof assumes that.
(define-fun small () Bool
  (and
   (exists ((x1 Location) (x2 Location)) (forall ((x Location)) (or (= x x1) (= x x2))))
   (exists ((x1 Action) (x2 Action)) (forall ((x Action)) (or (= x x1) (= x x2))))
   (exists ((x1 Edge) (x2 Edge)) (forall ((x Edge)) (or (= x x1) (= x x2))))
   (exists ((x1 Valuation) (x2 Valuation)) (forall ((x Valuation)) (or (= x x1) (= x x2))))))

; unsat: map-total holds
(push 1) (assert (not map-total)) (check-sat) (pop 1)

; unsat: injective holds
(push 1) (assert (not injective)) (check-sat) (pop 1)

; unsat: initial-states holds
(push 1) (assert (not initial-states)) (check-sat) (pop 1)

; unsat: delay-preservation holds
(push 1) (assert (and zero-delay (not delay-preservation))) (check-sat) (pop 1)
; sat: it needs zero-delay
(push 1) (assert (and small (not delay-preservation))) (check-sat) (pop 1)

; unsat: action-preservation holds
(push 1) (assert (and reset-pred (not action-preservation))) (check-sat) (pop 1)
; sat: it needs reset-pred
(push 1) (assert (and small (not action-preservation))) (check-sat) (pop 1)

; sat: the hypotheses have a model, with something-happens
(push 1) (assert (and small zero-delay reset-pred something-happens)) (check-sat) (pop 1)
