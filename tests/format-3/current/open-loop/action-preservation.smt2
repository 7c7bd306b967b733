; The obligation action-preservation, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 8.
; 3d55d9ce0ca742dfeff41f9b268fa0e5c97e5e9b30c096ecf8303478aeaecaf1  source.tck
; 916ecbbfccac727692d0e7621ae4b9776971e6de02e672b1625f84384d38f5a3  target.tck
; d02c2530d3da54927340a53772347b221bcfd9ef1b282290a9b97bbdd6c95226  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 2.
; At source location Setup, action tau,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= (<= 0.0 3.0) (<= 0.0 3.0)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location Run, action tau,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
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
(declare-const $pos^ Int)
(define-fun t1 () Bool (or (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 0) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 1) (<= $x 3.0)) (and (= $stop@0 0) (= $stop@1 1) (= $stop@2 0) (= $stop@3 1) (= $pos 3) (<= $x 3.0))))
(define-fun t2 () Int (ite (< (+ $pos 1) 4) (+ $pos 1) (- (+ $pos 1) 4)))
(define-fun t3 () Bool (= (ite (= t2 3) $stop@3 (ite (= t2 2) $stop@2 (ite (= t2 1) $stop@1 $stop@0))) 0))
(define-fun t4 () Bool (and (and (>= t2 0) (<= t2 3)) (and (and (>= t2 0) (<= t2 3)) (and (>= (ite t3 1 0) (- 2147483648)) (<= (ite t3 1 0) 2147483647)))))
(define-fun t5 () Int (ite (< (+ t2 1) 4) (+ t2 1) (- (+ t2 1) 4)))
(define-fun t6 () Bool (= (ite (= t5 3) $stop@3 (ite (= t5 2) $stop@2 (ite (= t5 1) $stop@1 $stop@0))) 0))
(define-fun t7 () Bool (and (and t4 (and (>= t5 0) (<= t5 3))) (and (and (>= t5 0) (<= t5 3)) (and (>= (ite t6 1 0) (- 2147483648)) (<= (ite t6 1 0) 2147483647)))))
(define-fun t8 () Int (ite (< (+ t5 1) 4) (+ t5 1) (- (+ t5 1) 4)))
(define-fun t9 () Bool (= (ite (= t8 3) $stop@3 (ite (= t8 2) $stop@2 (ite (= t8 1) $stop@1 $stop@0))) 0))
(define-fun t10 () Bool (and (and t7 (and (>= t8 0) (<= t8 3))) (and (and (>= t8 0) (<= t8 3)) (and (>= (ite t9 1 0) (- 2147483648)) (<= (ite t9 1 0) 2147483647)))))
(define-fun t11 () Int (ite (< (+ t8 1) 4) (+ t8 1) (- (+ t8 1) 4)))
(define-fun t12 () Bool (= (ite (= t11 3) $stop@3 (ite (= t11 2) $stop@2 (ite (= t11 1) $stop@1 $stop@0))) 0))
(define-fun t13 () Bool (and (and (>= t11 0) (<= t11 3)) (and (>= (ite t12 1 0) (- 2147483648)) (<= (ite t12 1 0) 2147483647))))
(define-fun t14 () Bool (and (and t10 (and (>= t11 0) (<= t11 3))) t13))
(define-fun t15 () Int (ite (< (+ t11 1) 4) (+ t11 1) (- (+ t11 1) 4)))
(define-fun t16 () Int (ite (= (ite (= t15 3) $stop@3 (ite (= t15 2) $stop@2 (ite (= t15 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t17 () Bool (and (and t14 (and (>= t15 0) (<= t15 3))) (and (and (>= t15 0) (<= t15 3)) (and (>= t16 (- 2147483648)) (<= t16 2147483647)))))
(define-fun t18 () Int (ite (< (+ t15 1) 4) (+ t15 1) (- (+ t15 1) 4)))
(define-fun t19 () Int (ite (= (ite (= t18 3) $stop@3 (ite (= t18 2) $stop@2 (ite (= t18 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t20 () Bool (and (and t17 (and (>= t18 0) (<= t18 3))) (and (and (>= t18 0) (<= t18 3)) (and (>= t19 (- 2147483648)) (<= t19 2147483647)))))
(define-fun t21 () Int (ite (< (+ t18 1) 4) (+ t18 1) (- (+ t18 1) 4)))
(define-fun t22 () Int (ite (= (ite (= t21 3) $stop@3 (ite (= t21 2) $stop@2 (ite (= t21 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t23 () Bool (and (and t20 (and (>= t21 0) (<= t21 3))) (and (and (>= t21 0) (<= t21 3)) (and (>= t22 (- 2147483648)) (<= t22 2147483647)))))
(define-fun t24 () Int (ite (< (+ t21 1) 4) (+ t21 1) (- (+ t21 1) 4)))
(define-fun t25 () Int (ite (= (ite (= t24 3) $stop@3 (ite (= t24 2) $stop@2 (ite (= t24 1) $stop@1 $stop@0))) 0) 1 0))
(define-fun t26 () Bool (and (and t23 (and (>= t24 0) (<= t24 3))) (and (and (>= t24 0) (<= t24 3)) (and (>= t25 (- 2147483648)) (<= t25 2147483647)))))
(define-fun t27 () Bool (ite (not (not (= t22 0))) t23 (ite (not (= t25 0)) (and (and t26 any7) (and (>= any8 0) (<= any8 3))) t26)))
(define-fun t28 () Bool (ite (not (not (= (ite t12 1 0) 0))) t14 (ite (not (not (= t16 0))) t17 (ite (not (not (= t19 0))) t20 t27))))
(define-fun t29 () Bool (ite (not (not (= (ite t3 1 0) 0))) t4 (ite (not (not (= (ite t6 1 0) 0))) t7 (ite (not (not (= (ite t9 1 0) 0))) t10 t28))))
(define-fun t30 () Int (ite (not (not (= t16 0))) t15 (ite (not (not (= t19 0))) t18 (ite (not (not (= t22 0))) t21 (ite (not (= t25 0)) any8 t24)))))
(define-fun t31 () Int (ite (not (not (= (ite t6 1 0) 0))) t5 (ite (not (not (= (ite t9 1 0) 0))) t8 (ite (not (not (= (ite t12 1 0) 0))) t11 t30))))
(define-fun t32 () Bool (and (and (>= t2 0) (<= t2 3)) (and (>= t2 0) (<= t2 3))))
(define-fun t33 () Bool (and (and t32 (and (>= t5 0) (<= t5 3))) (and (>= t5 0) (<= t5 3))))
(define-fun t34 () Bool (and (and t33 (and (>= t8 0) (<= t8 3))) (and (>= t8 0) (<= t8 3))))
(define-fun t35 () Bool (and (and t34 (and (>= t11 0) (<= t11 3))) (and (>= t11 0) (<= t11 3))))
(define-fun t36 () Bool (ite (not t3) t32 (ite (not t6) t33 (ite (not t9) t34 (ite (not t12) t35 (and t35 (and (>= t15 0) (<= t15 3))))))))
(define-fun t37 () Bool (and (and (>= $x 2.0) t36 (<= 0.0 3.0)) (= $pos^ (ite (not t3) t2 (ite (not t6) t5 (ite (not t9) t8 (ite (not t12) t11 t15)))))))
(define-fun t38 () Bool (= (and (and (>= $x 2.0) t29 (<= 0.0 3.0)) (= $pos^ (ite (not (not (= (ite t3 1 0) 0))) t2 t31))) t37))
(assert (and (>= delay 0.0) (and (>= $stop@0 0) (<= $stop@0 1)) (and (>= $stop@1 0) (<= $stop@1 1)) (and (>= $stop@2 0) (<= $stop@2 1)) (and (>= $stop@3 0) (<= $stop@3 1)) (and (>= $pos 0) (<= $pos 3)) (>= $x 0.0) (and t1 (not t38))))
(check-sat)
(pop 1)
