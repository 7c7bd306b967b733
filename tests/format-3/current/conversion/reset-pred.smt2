; The obligation reset-pred, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; e23ddb46ffb8abb82ee33ce71e9f7e00fc358f872a4e8d2e6f666136bbd919b2  source.tck
; e6b9d02ac2bb35a2f71c78e5baccd5458739876dfb483581cd425372c3a951a3  target.tck
; f3642565cbd5e8eb6c2f69605373ed40da71506f4c376dd66306c6911c43a824  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location l1, edge b to l0,
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (or (not (= true true)) (not (= false false)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location l0, edge a to l1,
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(declare-const delay Real)
(declare-const $i Int)
(declare-const $x Real)
(declare-fun $v (Int) Int)
(define-fun t1 () Int (ite (< (+ $i 1) 20) (+ $i 1) (- (+ $i 1) 20)))
(define-fun t2 () Bool (ite (= t1 $i) true (and (>= t1 0) (<= t1 19))))
(define-fun t3 () Bool (and (<= $x 5.0) (<= (ite (= t1 $i) 1 ($v t1)) 2)))
(define-fun t4 () Bool (and (or (not (<= $x 5.0)) (and (>= t1 0) (<= t1 19))) t3))
(define-fun t5 () Bool (or (not (= (and (or (not (<= $x 5.0)) t2) t3) t4)) (not (= (or (> $x 5.0) (and t2 (> (ite (= t1 $i) 1 ($v t1)) 2))) (not t4)))))
(assert (and (>= delay 0.0) (and (>= $i 0) (<= $i 19)) (>= $x 0.0) (and (>= ($v t1) 0) (<= ($v t1) 3)) (and (and (and (>= $i 0) (<= $i 19)) (and (>= t1 0) (<= t1 19))) t5)))
(check-sat)
(pop 1)
