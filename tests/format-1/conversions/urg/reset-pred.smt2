; The obligation reset-pred, which holds if every query below is unsat.
; Conversion urg; baseline source, permissive target; scope all; unrolling 2.
; a1c69d0222c6bfdd21d51cd1a0f9d162bfdfbad33357ab6761ec3e862ee10647  source.tck
; a7cf06ae1a75732ffbb1ef383838110aecd21de2d43590119fc6de9dcb614210  target.tck
; 792c67c93fedac534db2d9cf3eb66aea7c8a2c447af54e9b2c92a9468cbf161d  states.map
; $x is the clock or integer x, $a@2 is a[2], and $x^ is x after the step.
(set-logic ALL)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $c@0 Real)
(declare-const $c@1 Real)
(declare-const $i Int)
(declare-const $v@0 Int)
(declare-const $v@1 Int)
(assert (and (>= delay 0.0) (>= $x 0.0) (>= $c@0 0.0) (>= $c@1 0.0) (and (>= $i (- 2)) (<= $i 3)) (and (>= $v@0 0) (<= $v@0 2)) (and (>= $v@1 0) (<= $v@1 2))))

; Query 1 of 3.
; At source location l0, edge a to l1,
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(define-fun t1 () Int (ite (>= $i 0) (div $i 2) (- (div (- $i) 2))))
(assert (and (and (and (>= t1 0) (<= t1 2)) (and (>= t1 0) (<= t1 2))) (not (= (<= $c@0 (to_real (+ $i 2))) (and (<= $c@0 (to_real (+ $i 2))) (< (- 0.0 $c@1) 3.0))))))
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location l1, edge b to l2,
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(define-fun t1 () Bool (ite (> $i 0) (and (and (>= (- $i 1) 0) (<= (- $i 1) 1)) (>= (+ $x 1.0) 0.0)) (and (>= (* $i 2) (- 2)) (<= (* $i 2) 3))))
(assert (and t1 (not (= true true))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location l2, edge a to l1,
; unsat shows that the claimed resetPred holds exactly where the invariant entered holds after the update, and its negated cases exactly elsewhere.
(push 1)
(define-fun t1 () Bool (= (and (<= $c@0 (to_real (+ $i 3))) (< (- $x $c@1) 3.0)) (and (<= $c@0 (to_real (+ (+ $i 1) 2))) (< (- $x $c@1) 3.0))))
(assert (and (and (>= (+ $i 1) (- 2)) (<= (+ $i 1) 3)) (not t1)))
(check-sat)
(pop 1)
