; The obligation no-new-aborts, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 8.
; 3d55d9ce0ca742dfeff41f9b268fa0e5c97e5e9b30c096ecf8303478aeaecaf1  source.tck
; 916ecbbfccac727692d0e7621ae4b9776971e6de02e672b1625f84384d38f5a3  target.tck
; d02c2530d3da54927340a53772347b221bcfd9ef1b282290a9b97bbdd6c95226  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 1.
; At source location Run,
; unsat shows that where this evaluation of the target is invalid, so is one of the source.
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
(define-fun t3 () Bool (= (ite (= t2 3) $stop@3 (ite (= t2 2) $stop@2 (ite (= t2 1) $stop@1 $stop@0))) 0))
(define-fun t4 () Bool (and (and (>= t2 0) (<= t2 3)) (and (>= t2 0) (<= t2 3))))
(define-fun t5 () Int (ite (< (+ t2 1) 4) (+ t2 1) (- (+ t2 1) 4)))
(define-fun t6 () Bool (= (ite (= t5 3) $stop@3 (ite (= t5 2) $stop@2 (ite (= t5 1) $stop@1 $stop@0))) 0))
(define-fun t7 () Bool (and (and t4 (and (>= t5 0) (<= t5 3))) (and (>= t5 0) (<= t5 3))))
(define-fun t8 () Int (ite (< (+ t5 1) 4) (+ t5 1) (- (+ t5 1) 4)))
(define-fun t9 () Bool (= (ite (= t8 3) $stop@3 (ite (= t8 2) $stop@2 (ite (= t8 1) $stop@1 $stop@0))) 0))
(define-fun t10 () Bool (and (and t7 (and (>= t8 0) (<= t8 3))) (and (>= t8 0) (<= t8 3))))
(define-fun t11 () Int (ite (< (+ t8 1) 4) (+ t8 1) (- (+ t8 1) 4)))
(define-fun t12 () Bool (= (ite (= t11 3) $stop@3 (ite (= t11 2) $stop@2 (ite (= t11 1) $stop@1 $stop@0))) 0))
(define-fun t13 () Bool (and (and t10 (and (>= t11 0) (<= t11 3))) (and (>= t11 0) (<= t11 3))))
(define-fun t14 () Int (ite (< (+ t11 1) 4) (+ t11 1) (- (+ t11 1) 4)))
(define-fun t15 () Bool (ite (not t3) t4 (ite (not t6) t7 (ite (not t9) t10 (ite (not t12) t13 (and t13 (and (>= t14 0) (<= t14 3))))))))
(define-fun t16 () Bool (and (and (>= t2 0) (<= t2 3)) (and (and (>= t2 0) (<= t2 3)) (and (>= (ite t3 1 0) (- 2147483648)) (<= (ite t3 1 0) 2147483647)))))
(define-fun t17 () Bool (and (and t16 (and (>= t5 0) (<= t5 3))) (and (and (>= t5 0) (<= t5 3)) (and (>= (ite t6 1 0) (- 2147483648)) (<= (ite t6 1 0) 2147483647)))))
(define-fun t18 () Bool (and (and t17 (and (>= t8 0) (<= t8 3))) (and (and (>= t8 0) (<= t8 3)) (and (>= (ite t9 1 0) (- 2147483648)) (<= (ite t9 1 0) 2147483647)))))
(define-fun t19 () Bool (and (and (>= t11 0) (<= t11 3)) (and (>= (ite t12 1 0) (- 2147483648)) (<= (ite t12 1 0) 2147483647))))
(define-fun t20 () Bool (and (and t18 (and (>= t11 0) (<= t11 3))) t19))
(define-fun t21 () Int (ite (= (ite (= t14 3) $stop@3 (ite (= t14 2) $stop@2 (ite (= t14 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t22 () Bool (and (and t20 (and (>= t14 0) (<= t14 3))) (and (and (>= t14 0) (<= t14 3)) (and (>= t21 (- 2147483648)) (<= t21 2147483647)))))
(define-fun t23 () Int (ite (< (+ t14 1) 4) (+ t14 1) (- (+ t14 1) 4)))
(define-fun t24 () Int (ite (= (ite (= t23 3) $stop@3 (ite (= t23 2) $stop@2 (ite (= t23 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t25 () Bool (and (and t22 (and (>= t23 0) (<= t23 3))) (and (and (>= t23 0) (<= t23 3)) (and (>= t24 (- 2147483648)) (<= t24 2147483647)))))
(define-fun t26 () Int (ite (< (+ t23 1) 4) (+ t23 1) (- (+ t23 1) 4)))
(define-fun t27 () Int (ite (= (ite (= t26 3) $stop@3 (ite (= t26 2) $stop@2 (ite (= t26 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t28 () Bool (and (and t25 (and (>= t26 0) (<= t26 3))) (and (and (>= t26 0) (<= t26 3)) (and (>= t27 (- 2147483648)) (<= t27 2147483647)))))
(define-fun t29 () Int (ite (< (+ t26 1) 4) (+ t26 1) (- (+ t26 1) 4)))
(define-fun t30 () Int (ite (= (ite (= t29 3) $stop@3 (ite (= t29 2) $stop@2 (ite (= t29 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t31 () Bool (and (and t28 (and (>= t29 0) (<= t29 3))) (and (and (>= t29 0) (<= t29 3)) (and (>= t30 (- 2147483648)) (<= t30 2147483647)))))
(define-fun t32 () Bool (ite (not (not (= t27 0))) t28 (ite (not (= t30 0)) (and (and t31 any7) (and (>= any8 0) (<= any8 3))) t31)))
(define-fun t33 () Bool (ite (not (not (= (ite t12 1 0) 0))) t20 (ite (not (not (= t21 0))) t22 (ite (not (not (= t24 0))) t25 t32))))
(define-fun t34 () Bool (ite (not (not (= (ite t3 1 0) 0))) t16 (ite (not (not (= (ite t6 1 0) 0))) t17 (ite (not (not (= (ite t9 1 0) 0))) t18 t33))))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (>= $x 0.0) (and t1 (and (and (>= $x 2.0) (not t15)) (not (and (>= $x 2.0) (not t34)))))))
(check-sat)
(pop 1)
