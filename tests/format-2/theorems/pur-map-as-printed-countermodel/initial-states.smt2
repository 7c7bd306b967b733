; The obligation initial-states, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope all; unrolling 0.
; c3c95e3ff643536980ca43973fa50ceac947f90a034d2e7c55ff0abc74cf41dc  source.tck
; 742ff4bfb38cf6083657b72099e2723cf87105ef62b2788543e4b6a119c31a17  target.tck
; c34a83d6f5fa268a768d29a090e2570bdcb9900957ac82560c6a2207b965e420  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location l1,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (= $x 0.0) (not (= $x 0.0)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location l1_u,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (= $x 0.0) (not (= $x 0.0)))))
(check-sat)
(pop 1)
