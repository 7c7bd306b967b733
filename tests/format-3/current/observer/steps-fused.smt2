; The obligation steps-fused, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; Weak timed simulation, observing {"integers":[],"labels":false}.
; Hiding {"actions":[],"channels":[["round","round"]],"locations":[],"processes":[]}.
; 07290e4817637543599238169b8d5f48278509b1eba39f9f70aa9f5f2b613cb6  source.tck
; cea7af4304c07d0c3ed0ef0d96bbfda99e8897aaea53fe80285e0fbe801c69e2  target.tck
; b002e037c5364977b418d9699ee7c04a3bf3b415fb8626d8374f7ee949a0db14  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $source.x is the source's x, and $target.x the target's.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 4.
; At source process Node_1,
; unsat shows that after the first half of a split step, the second is always enabled.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true (<= 0.0 30.0)))))
(check-sat)
(pop 1)

; Query 2 of 4.
; At source process Node_2,
; unsat shows that after the first half of a split step, the second is always enabled.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true (<= 0.0 30.0)))))
(check-sat)
(pop 1)

; Query 3 of 4.
; At source process Node_3,
; unsat shows that after the first half of a split step, the second is always enabled.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true (<= 0.0 30.0)))))
(check-sat)
(pop 1)

; Query 4 of 4.
; At source process Node_4,
; unsat shows that after the first half of a split step, the second is always enabled.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= true (<= 0.0 30.0)))))
(check-sat)
(pop 1)
