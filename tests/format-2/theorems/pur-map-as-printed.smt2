; PUR's map as printed: it is right on reachable states, but sends some others to no location.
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

; f((l, v)) = ((f l v), v) as the note prints it, from TS(TA) to TS(PUR(TA))
(define-fun f ((l Location) (v Valuation)) Location* (ite (and (= v v0) (not (I l v0))) (copy l) (plain l)))
; Both automata are read in TS.
(define-fun permissive () Bool false)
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

; ---- The queries

; Models are sought where no sort has more than 2 elements. No proof assumes that.
(define-fun small () Bool
  (and
   (exists ((x1 Location) (x2 Location)) (forall ((x Location)) (or (= x x1) (= x x2))))
   (exists ((x1 Action) (x2 Action)) (forall ((x Action)) (or (= x x1) (= x x2))))
   (exists ((x1 Edge) (x2 Edge)) (forall ((x Edge)) (or (= x x1) (= x x2))))
   (exists ((x1 Valuation) (x2 Valuation)) (forall ((x Valuation)) (or (= x x1) (= x x2))))))

; unsat: reachable-invariant holds
(push 1) (assert (not reachable-invariant)) (check-sat) (pop 1)

; unsat: right-if-reachable holds
(push 1) (assert (not right-if-reachable)) (check-sat) (pop 1)

; sat: the hypotheses have a model, with something-happens
(push 1) (assert (and small something-happens)) (check-sat) (pop 1)

; sat: map-total fails
(push 1) (assert (and small has-a-start (not map-total))) (check-sat) (pop 1)
