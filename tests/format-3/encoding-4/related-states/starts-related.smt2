; The obligation starts-related, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 512.
; Strong timed bisimilarity, observing {"integers":[],"labels":false}.
; 13155538f09f80d18f6d063c0b78336f30fe3e6114ef31bc83963b559bb32c06  source.tck
; 7667571d265ee6cfce69068c00e2400a3bafec034560a38f2bae6735cc62ec21  target.tck
; bfc05b179f3660d2e826013a52cc24f506c4e410a48c7485cf01f90cae90e885  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $source.x is the source's x. The integers that the relation lists are numbers here, case by case.
(set-logic ALL)

; Query 1 of 1.
; At source location Modem.idle (and 1 more with the same formula),
; unsat shows that the initial state is related to an initial state of the other side.
(push 1)
(assert false)
(check-sat)
(pop 1)
