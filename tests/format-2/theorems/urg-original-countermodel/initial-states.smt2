; The obligation initial-states, which holds if every query below is unsat.
; Conversion urg-original; baseline source, permissive target; scope all; unrolling 0.
; b9a70f719a290759eeee43409010fda185de8bffa0b3a058bba5fd99db925010  source.tck
; de9712b1960eb8a888ad22053f3285b5bbd16aeb97e06238731772b26b15e91d  target.tck
; 5d4397b9f346c8de7f1f82e93864a6b1c9a9ffbd401a9addd9aeb92012ab8b7a  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 4.
; At source location l0,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(declare-const delay Real)
(assert (>= delay 0.0))
(check-sat)
(pop 1)

; Query 2 of 4.
; At source location l1,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 3 of 4.
; At target location l1,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 4 of 4.
; At target location l0_d,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(declare-const delay Real)
(assert (>= delay 0.0))
(check-sat)
(pop 1)
