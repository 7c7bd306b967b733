; The obligation injective, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope all; unrolling 0.
; c3c95e3ff643536980ca43973fa50ceac947f90a034d2e7c55ff0abc74cf41dc  source.tck
; 742ff4bfb38cf6083657b72099e2723cf87105ef62b2788543e4b6a119c31a17  target.tck
; c34a83d6f5fa268a768d29a090e2570bdcb9900957ac82560c6a2207b965e420  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At target location l0 (and 1 more with the same formula),
; unsat shows that no state of the location is the image of two source states.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location l1_u,
; unsat shows that no state of the location is the image of two source states.
(push 1)
(assert false)
(check-sat)
(pop 1)
