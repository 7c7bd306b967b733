; The obligation injective, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 184daae321fb3b202643ba459f97459c9a6a52a21633dd1297ce6379d4b30fbf  source.tck
; 3c5fbdbf24646101582284e124223e40d8d86508189caa992db41dc546ca45aa  target.tck
; dce2620248c3146517182b7952d96d98c696940979af5c64b0afc884ea9f0f1b  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 1.
; At target location A_A (and 1 more with the same formula),
; unsat shows that no state of the location is the image of two source states.
(push 1)
(assert false)
(check-sat)
(pop 1)
