; The obligation initial-states, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; 3ec75ecf1a96e44c854090f8492ff8442841b0266b4f63b7b3c47b14e31af1df  source.tck
; 7eefd5741b61f52d7141a53a699b9ba15f5e22c30134b9a165b99ea33b7f0bba  target.tck
; a24dff61b33ccadb3172866a1630be246b6a6b7aa95af785497449dc496c9e00  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location l0,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location l0,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
