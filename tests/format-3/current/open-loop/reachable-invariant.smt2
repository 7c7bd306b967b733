; The obligation reachable-invariant, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 8.
; 3d55d9ce0ca742dfeff41f9b268fa0e5c97e5e9b30c096ecf8303478aeaecaf1  source.tck
; 916ecbbfccac727692d0e7621ae4b9776971e6de02e672b1625f84384d38f5a3  target.tck
; d02c2530d3da54927340a53772347b221bcfd9ef1b282290a9b97bbdd6c95226  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 5.
; At source location Setup,
; unsat shows that the set contains the initial state of the location.
(push 1)
(declare-const delay Real)
(declare-const $stop@0 Int)
(declare-const $stop@1 Int)
(declare-const $stop@2 Int)
(declare-const $stop@3 Int)
(declare-const $pos Int)
(define-fun t1 () Bool (and (= $stop@0 0) (= $stop@1 0) (= $stop@2 0) (= $stop@3 0) (= $pos 0) (not (and (= $stop@0 0) (= $stop@1 0) (= $stop@2 0) (= $stop@3 0) (= $pos 0)))))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) t1))
(check-sat)
(pop 1)

; Query 2 of 5.
; At source location Setup,
; unsat shows that no delay in the location leaves the set.
(push 1)
(declare-const delay Real)
(declare-const $stop@0 Int)
(declare-const $stop@1 Int)
(declare-const $stop@2 Int)
(declare-const $stop@3 Int)
(declare-const $pos Int)
(define-fun t1 () Bool (and (= $stop@0 0) (= $stop@1 0) (= $stop@2 0) (= $stop@3 0) (= $pos 0)))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (and t1 (not t1))))
(check-sat)
(pop 1)

; Query 3 of 5.
; At source location Run,
; unsat shows that no delay in the location leaves the set.
(push 1)
(declare-const delay Real)
(declare-const $stop@0 Int)
(declare-const $stop@1 Int)
(declare-const $stop@2 Int)
(declare-const $stop@3 Int)
(declare-const $pos Int)
(declare-const $x Real)
(define-fun t1 () Bool (or (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 0) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 1) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 3) (<= $x 3.0))))
(define-fun t2 () Bool (or (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 0) (<= (+ $x delay) 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 1) (<= (+ $x delay) 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 3) (<= (+ $x delay) 3.0))))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (>= $x 0.0) (and t1 (and (<= $x 3.0) (<= (+ $x delay) 3.0)) (not t2))))
(check-sat)
(pop 1)

; Query 4 of 5.
; At source location Setup, edge tau to Run,
; unsat shows that the edge does not leave the set.
(push 1)
(declare-const delay Real)
(declare-const $stop@0 Int)
(declare-const $stop@1 Int)
(declare-const $stop@2 Int)
(declare-const $stop@3 Int)
(declare-const $pos Int)
(define-fun t1 () Bool (or (and (= $stop@0 0) (= $stop@2 0) (= $pos 0) (<= 0.0 3.0)) (and (= $stop@0 0) (= $stop@2 0) (= $pos 1) (<= 0.0 3.0)) (and (= $stop@0 0) (= $stop@2 0) (= $pos 3) (<= 0.0 3.0))))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (and (and (= $stop@0 0) (= $stop@1 0) (= $stop@2 0) (= $stop@3 0) (= $pos 0)) (<= 0.0 3.0) (not t1))))
(check-sat)
(pop 1)

; Query 5 of 5.
; At source location Run, edge tau to Run,
; unsat shows that the edge does not leave the set.
(push 1)
(declare-const delay Real)
(declare-const $stop@0 Int)
(declare-const $stop@1 Int)
(declare-const $stop@2 Int)
(declare-const $stop@3 Int)
(declare-const $pos Int)
(declare-const $x Real)
(declare-const any7 Bool)
(declare-const any8 Int)
(define-fun t1 () Bool (or (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 0) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 1) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 3) (<= $x 3.0))))
(define-fun t2 () Int (ite (< (+ $pos 1) 4) (+ $pos 1) (- (+ $pos 1) 4)))
(define-fun t3 () Int (ite (= (ite (= t2 3) $stop@3 (ite (= t2 2) $stop@2 (ite (= t2 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t4 () Bool (and (and (>= t2 0) (<= t2 3)) (and (and (>= t2 0) (<= t2 3)) (and (>= t3 (- 2147483648)) (<= t3 2147483647)))))
(define-fun t5 () Int (ite (< (+ t2 1) 4) (+ t2 1) (- (+ t2 1) 4)))
(define-fun t6 () Int (ite (= (ite (= t5 3) $stop@3 (ite (= t5 2) $stop@2 (ite (= t5 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t7 () Bool (and (and t4 (and (>= t5 0) (<= t5 3))) (and (and (>= t5 0) (<= t5 3)) (and (>= t6 (- 2147483648)) (<= t6 2147483647)))))
(define-fun t8 () Int (ite (< (+ t5 1) 4) (+ t5 1) (- (+ t5 1) 4)))
(define-fun t9 () Int (ite (= (ite (= t8 3) $stop@3 (ite (= t8 2) $stop@2 (ite (= t8 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t10 () Bool (and (and t7 (and (>= t8 0) (<= t8 3))) (and (and (>= t8 0) (<= t8 3)) (and (>= t9 (- 2147483648)) (<= t9 2147483647)))))
(define-fun t11 () Int (ite (< (+ t8 1) 4) (+ t8 1) (- (+ t8 1) 4)))
(define-fun t12 () Int (ite (= (ite (= t11 3) $stop@3 (ite (= t11 2) $stop@2 (ite (= t11 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t13 () Bool (and (and t10 (and (>= t11 0) (<= t11 3))) (and (and (>= t11 0) (<= t11 3)) (and (>= t12 (- 2147483648)) (<= t12 2147483647)))))
(define-fun t14 () Int (ite (< (+ t11 1) 4) (+ t11 1) (- (+ t11 1) 4)))
(define-fun t15 () Int (ite (= (ite (= t14 3) $stop@3 (ite (= t14 2) $stop@2 (ite (= t14 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t16 () Bool (and (and t13 (and (>= t14 0) (<= t14 3))) (and (and (>= t14 0) (<= t14 3)) (and (>= t15 (- 2147483648)) (<= t15 2147483647)))))
(define-fun t17 () Int (ite (< (+ t14 1) 4) (+ t14 1) (- (+ t14 1) 4)))
(define-fun t18 () Int (ite (= (ite (= t17 3) $stop@3 (ite (= t17 2) $stop@2 (ite (= t17 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t19 () Bool (and (and t16 (and (>= t17 0) (<= t17 3))) (and (and (>= t17 0) (<= t17 3)) (and (>= t18 (- 2147483648)) (<= t18 2147483647)))))
(define-fun t20 () Int (ite (< (+ t17 1) 4) (+ t17 1) (- (+ t17 1) 4)))
(define-fun t21 () Int (ite (= (ite (= t20 3) $stop@3 (ite (= t20 2) $stop@2 (ite (= t20 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t22 () Bool (and (and t19 (and (>= t20 0) (<= t20 3))) (and (and (>= t20 0) (<= t20 3)) (and (>= t21 (- 2147483648)) (<= t21 2147483647)))))
(define-fun t23 () Int (ite (< (+ t20 1) 4) (+ t20 1) (- (+ t20 1) 4)))
(define-fun t24 () Int (ite (= (ite (= t23 3) $stop@3 (ite (= t23 2) $stop@2 (ite (= t23 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t25 () Bool (and (and t22 (and (>= t23 0) (<= t23 3))) (and (and (>= t23 0) (<= t23 3)) (and (>= t24 (- 2147483648)) (<= t24 2147483647)))))
(define-fun t26 () Bool (ite (not (not (= t21 0))) t22 (ite (not (= t24 0)) (and (and t25 any7) (and (>= any8 0) (<= any8 3))) t25)))
(define-fun t27 () Bool (ite (not (not (= t9 0))) t10 (ite (not (not (= t12 0))) t13 (ite (not (not (= t15 0))) t16 (ite (not (not (= t18 0))) t19 t26)))))
(define-fun t28 () Int (ite (not (not (= t15 0))) t14 (ite (not (not (= t18 0))) t17 (ite (not (not (= t21 0))) t20 (ite (not (= t24 0)) any8 t23)))))
(define-fun t29 () Int (ite (not (not (= t3 0))) t2 (ite (not (not (= t6 0))) t5 (ite (not (not (= t9 0))) t8 (ite (not (not (= t12 0))) t11 t28)))))
(define-fun t30 () Bool (or (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= t29 0) (<= 0.0 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= t29 1) (<= 0.0 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= t29 3) (<= 0.0 3.0))))
(define-fun t31 () Bool (and t1 (and (>= $x 2.0) (ite (not (not (= t3 0))) t4 (ite (not (not (= t6 0))) t7 t27)) (<= 0.0 3.0)) (not t30)))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (>= $x 0.0) t31))
(check-sat)
(pop 1)
