; The obligation reachable-invariant, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 184daae321fb3b202643ba459f97459c9a6a52a21633dd1297ce6379d4b30fbf  source.tck
; 3c5fbdbf24646101582284e124223e40d8d86508189caa992db41dc546ca45aa  target.tck
; dce2620248c3146517182b7952d96d98c696940979af5c64b0afc884ea9f0f1b  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 4.
; At source location A_A,
; unsat shows that the set contains the initial state of the location.
(push 1)
(declare-const delay Real)
(declare-const $i Int)
(declare-const $a@0 Int)
(declare-const $a@1 Int)
(assert (and (>= delay 0.0) (and (>= $i 0) (<= $i 2)) (and (>= $a@0 0) (<= $a@0 1)) (and (>= $a@1 0) (<= $a@1 1)) (and (= $i 0) (= $a@0 0) (= $a@1 0) (not (and (= $i 0) (= $a@0 0) (= $a@1 0))))))
(check-sat)
(pop 1)

; Query 2 of 4.
; At source location A_A,
; unsat shows that no delay in the location leaves the set.
(push 1)
(declare-const delay Real)
(declare-const $i Int)
(declare-const $a@0 Int)
(declare-const $a@1 Int)
(assert (and (>= delay 0.0) (and (>= $i 0) (<= $i 2)) (and (>= $a@0 0) (<= $a@0 1)) (and (>= $a@1 0) (<= $a@1 1)) (and (and (= $i 0) (= $a@0 0) (= $a@1 0)) (not (and (= $i 0) (= $a@0 0) (= $a@1 0))))))
(check-sat)
(pop 1)

; Query 3 of 4.
; At source location A_B,
; unsat shows that no delay in the location leaves the set.
(push 1)
(declare-const delay Real)
(declare-const $i Int)
(declare-const $a@0 Int)
(declare-const $a@1 Int)
(assert (and (>= delay 0.0) (and (>= $i 0) (<= $i 2)) (and (>= $a@0 0) (<= $a@0 1)) (and (>= $a@1 0) (<= $a@1 1)) (and (and (= $i 1) (= $a@0 0) (= $a@1 0)) (not (and (= $i 1) (= $a@0 0) (= $a@1 0))))))
(check-sat)
(pop 1)

; Query 4 of 4.
; At source location A_A, edge P_c_Q_c_recv to A_B,
; unsat shows that the edge does not leave the set.
(push 1)
(declare-const delay Real)
(declare-const $i Int)
(declare-const $a@0 Int)
(declare-const $a@1 Int)
(define-fun t1 () Bool (and (and (or (not (< $i 2)) (and (>= $i 0) (<= $i 1))) (and (< $i 2) (= (ite (= $i 1) $a@1 $a@0) 0))) (and (>= (+ $i 1) 0) (<= (+ $i 1) 2))))
(assert (and (>= delay 0.0) (and (>= $i 0) (<= $i 2)) (and (>= $a@0 0) (<= $a@0 1)) (and (>= $a@1 0) (<= $a@1 1)) (and (and (= $i 0) (= $a@0 0) (= $a@1 0)) t1 (not (and (= (+ $i 1) 1) (= $a@0 0) (= $a@1 0))))))
(check-sat)
(pop 1)
