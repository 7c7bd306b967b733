; The obligation delay-preservation, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; 3ec75ecf1a96e44c854090f8492ff8442841b0266b4f63b7b3c47b14e31af1df  source.tck
; 7eefd5741b61f52d7141a53a699b9ba15f5e22c30134b9a165b99ea33b7f0bba  target.tck
; a24dff61b33ccadb3172866a1630be246b6a6b7aa95af785497449dc496c9e00  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 3.
; At source location l0,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location l1,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(define-fun t1 () Bool (and (<= $x 40.0) (<= (+ $x delay) 40.0)))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (<= $x 40.0) (or t1 t1) (not (and t1 t1 (<= (+ $x delay) 40.0))))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location l1,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (> $x 40.0) (and (<= $x 40.0) (<= (+ $x delay) 40.0)))))
(check-sat)
(pop 1)
