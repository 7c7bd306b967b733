; The obligation loop-bound, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 2.
; a1c69d0222c6bfdd21d51cd1a0f9d162bfdfbad33357ab6761ec3e862ee10647  source.tck
; 2391f4ae5b0cad2f274623623c89c2a2da6956b07dbfc28c9c697debf87d5caf  target.tck
; 764fb5b612702e1416d252c7d452a3c0bd3dcc0411c6fdc87deccfc53189370f  states.map
; $x is the clock or integer x, $a@2 is a[2], and $x^ is x after the step.
(set-logic ALL)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $c@0 Real)
(declare-const $c@1 Real)
(declare-const $i Int)
(declare-const $v@0 Int)
(declare-const $v@1 Int)
(assert (and (>= delay 0.0) (>= $x 0.0) (>= $c@0 0.0) (>= $c@1 0.0) (and (>= $i (- 2)) (<= $i 3)) (and (>= $v@0 0) (<= $v@0 2)) (and (>= $v@1 0) (<= $v@1 2))))

; Query 1 of 3.
; At source location l0, edge a to l1,
; unsat shows that where the guard holds, each loop of the update ends within the unrolling.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 3.
; At target location l0, edge a to l1 (and 1 more with the same formula),
; unsat shows that where the guard holds, each loop of the update ends within the unrolling.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 3 of 3.
; At target location l0, edge a to l1_u (and 1 more with the same formula),
; unsat shows that where the guard holds, each loop of the update ends within the unrolling.
(push 1)
(assert false)
(check-sat)
(pop 1)
