; The obligation action-preservation, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 247d7955ab963ada1be7d651686329a9926846793ac3c818cb2016d06cfcf537  source.tck
; cb149a1b7ca92b3f0b20e1a9d835c09d7c206f04f5ec894fe28fbe1c107608e2  target.tck
; 707c71b975ad4e5e7e278e36d107b95affbcf52d911dd3fc593ecca53d41b6d9  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 2.
; At source location A.a0, action meet,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (not (= (>= $x 1.0) (>= $x 1.0)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location B.b0, action meet,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true true))))
(check-sat)
(pop 1)
