; The obligation initial-states, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 03273f095190a8017d26e344871d094544850f8a34dd79db1a6474179b3072d9  source.tck
; 48bdc4ed4703c7e52e24b91e9e4edf9797d8a5d34ddf8fcef8b35eb384efb8d8  target.tck
; 7674a9c48720f3cad655fef18a95e7d4f323f0c1f45f4c6d1467ad9523bc123e  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location Counting,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location Counting,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
