; Each initial state of the converted automaton meets its invariant, and so does each state in which a step ends.
(define-fun invariants-hold () Bool
  (forall ((p Location*) (v Valuation) (d Real) (a Action) (q Location*) (w Valuation))
    (and (=> (L0* p) (I* p v0))
         (=> (waits* p v d) (I* p (plus v d)))
         (=> (acts* p v a q w) (I* q w)))))
