; The obligation action-preservation, which holds if every query below is unsat.
; Conversion urg-original; baseline source, permissive target; scope all; unrolling 0.
; b9a70f719a290759eeee43409010fda185de8bffa0b3a058bba5fd99db925010  source.tck
; de9712b1960eb8a888ad22053f3285b5bbd16aeb97e06238731772b26b15e91d  target.tck
; 5d4397b9f346c8de7f1f82e93864a6b1c9a9ffbd401a9addd9aeb92012ab8b7a  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 1.
; At source location l0, action a0,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true true))))
(check-sat)
(pop 1)
