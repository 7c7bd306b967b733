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
