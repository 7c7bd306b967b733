; The obligation reset-pred, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; 3ec75ecf1a96e44c854090f8492ff8442841b0266b4f63b7b3c47b14e31af1df  source.tck
; 7eefd5741b61f52d7141a53a699b9ba15f5e22c30134b9a165b99ea33b7f0bba  target.tck
; a24dff61b33ccadb3172866a1630be246b6a6b7aa95af785497449dc496c9e00  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 1.
; At source location l0, edge a to l1 (and 39 more with the same formula),
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (or (not (= (<= $x 40.0) (<= $x 40.0))) (not (= (> $x 40.0) (not (<= $x 40.0)))))))
(check-sat)
(pop 1)
