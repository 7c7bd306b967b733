; The obligation initial-states, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 60289ced0f4f688c6be265aa0892efb7d8d5f3abe7a0351cbec37c73e1fc3b17  source.tck
; 965310bc4884b4bf2c5a7084e82adf0ec2cb64a451fc068ea19e9aec145acd54  target.tck
; b46bff4e390309aab62d8fb8ef572281e72744dc6658be0811bf3f7b792520d1  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 2.
; At source location P.l0 (and 1 more with the same formula),
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location P.l0 (and 1 more with the same formula),
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
