; The obligation initial-states, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; e23ddb46ffb8abb82ee33ce71e9f7e00fc358f872a4e8d2e6f666136bbd919b2  source.tck
; e6b9d02ac2bb35a2f71c78e5baccd5458739876dfb483581cd425372c3a951a3  target.tck
; f3642565cbd5e8eb6c2f69605373ed40da71506f4c376dd66306c6911c43a824  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location l0,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At target location l0,
; unsat shows that if the location has an initial state, the map relates it to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
