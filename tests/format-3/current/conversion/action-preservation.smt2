; The obligation action-preservation, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; e23ddb46ffb8abb82ee33ce71e9f7e00fc358f872a4e8d2e6f666136bbd919b2  source.tck
; e6b9d02ac2bb35a2f71c78e5baccd5458739876dfb483581cd425372c3a951a3  target.tck
; f3642565cbd5e8eb6c2f69605373ed40da71506f4c376dd66306c6911c43a824  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 4.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Int (ite (< (+ $i 1) 20) (+ $i 1) (- (+ $i 1) 20)))
(define-fun t2 () Bool (and (and (>= $i 0) (<= $i 19)) (and (>= t1 0) (<= t1 19))))
(define-fun t3 () Bool (and (or (not (<= $x 5.0)) (and (>= t1 0) (<= t1 19))) (and (<= $x 5.0) (<= (ite (= t1 $i) 1 ($v t1)) 2))))
(define-fun t4 () Bool (and (and (and (or (not (>= $x 1.0)) (and (>= $i 0) (<= $i 19))) (and (>= $x 1.0) (= ($v $i) 0))) t2) t3))
(define-fun t5 () Bool (and (and (>= $i 0) (<= $i 19)) (or (not (= ($v $i) 0)) (or (not (<= $x 5.0)) (ite (= t1 $i) true (and (>= t1 0) (<= t1 19)))))))
(define-fun t6 () Bool (and (or (not (>= $x 1.0)) t5) (and (>= $x 1.0) (= ($v $i) 0) (<= $x 5.0) (<= (ite (= t1 $i) 1 ($v t1)) 2))))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) (and (>= ($v t1) 0) (<= ($v t1) 3)) (not (= t4 (and t6 t2 t3)))))
(check-sat)
(pop 1)

; Query 2 of 4.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Int (ite (< (+ $i 1) 20) (+ $i 1) (- (+ $i 1) 20)))
(define-fun t2 () Bool (and (and (>= $i 0) (<= $i 19)) (and (>= t1 0) (<= t1 19))))
(define-fun t3 () Bool (and (or (not (<= $x 5.0)) (and (>= t1 0) (<= t1 19))) (and (<= $x 5.0) (<= (ite (= t1 $i) 1 ($v t1)) 2))))
(define-fun t4 () Bool (and (and (and (or (not (>= $x 1.0)) (and (>= $i 0) (<= $i 19))) (and (>= $x 1.0) (= ($v $i) 0))) t2) (not t3)))
(define-fun t5 () Bool (and (and (>= $i 0) (<= $i 19)) (or (not (= ($v $i) 0)) (ite (= t1 $i) true (and (>= t1 0) (<= t1 19))))))
(define-fun t6 () Bool (and (and (or (not (>= $x 1.0)) t5) (and (>= $x 1.0) (= ($v $i) 0) (> (ite (= t1 $i) 1 ($v t1)) 2))) t2))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) (and (>= ($v t1) 0) (<= ($v t1) 3)) (not (= t4 (or (and (and (and (>= $i 0) (<= $i 19)) (and (= ($v $i) 0) (> $x 5.0))) t2) t6)))))
(check-sat)
(pop 1)

; Query 3 of 4.
; At source location l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Bool (and (and (or (not (<= $x 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= $x 5.0) (<= ($v $i) 2))) (not (= true true))))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) t1))
(check-sat)
(pop 1)

; Query 4 of 4.
; At source location l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Bool (and (not (and (or (not (<= $x 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= $x 5.0) (<= ($v $i) 2)))) (not (= true true))))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) t1))
(check-sat)
(pop 1)
