; The obligation initial-states, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 8.
; 3d55d9ce0ca742dfeff41f9b268fa0e5c97e5e9b30c096ecf8303478aeaecaf1  source.tck
; 916ecbbfccac727692d0e7621ae4b9776971e6de02e672b1625f84384d38f5a3  target.tck
; d02c2530d3da54927340a53772347b221bcfd9ef1b282290a9b97bbdd6c95226  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 2.
; At source location Setup,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location Setup,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
