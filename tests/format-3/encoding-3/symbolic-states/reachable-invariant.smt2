; The obligation reachable-invariant, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; ccfd53b855ac87c4bf645974cf809086a264103ad065c459beda232771381e54  source.tck
; 265c15f081cd8b6e444e903a7a4c6e959c3e093f8c4a56d21f3d65fda347e241  target.tck
; b46bff4e390309aab62d8fb8ef572281e72744dc6658be0811bf3f7b792520d1  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 3.
; At source location P.l0,
; unsat shows that the set contains the initial state of these locations.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location P.l0,
; unsat shows that no delay and no action leaves the set from these states.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $x 1.0) (not (>= $x 1.0)))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location P.l1,
; unsat shows that no delay and no action leaves the set from these states.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $x 1.0) (not (>= (+ $x delay) 1.0)))))
(check-sat)
(pop 1)
