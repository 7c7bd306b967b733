; The obligation injective, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 247d7955ab963ada1be7d651686329a9926846793ac3c818cb2016d06cfcf537  source.tck
; cb149a1b7ca92b3f0b20e1a9d835c09d7c206f04f5ec894fe28fbe1c107608e2  target.tck
; 707c71b975ad4e5e7e278e36d107b95affbcf52d911dd3fc593ecca53d41b6d9  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 1.
; At target location A.a0 (and 3 more with the same formula),
; unsat shows that no state of the location is the image of two source states.
(push 1)
(assert false)
(check-sat)
(pop 1)
