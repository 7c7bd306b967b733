; The obligation action-preservation, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 2.
; a1c69d0222c6bfdd21d51cd1a0f9d162bfdfbad33357ab6761ec3e862ee10647  source.tck
; 2391f4ae5b0cad2f274623623c89c2a2da6956b07dbfc28c9c697debf87d5caf  target.tck
; 764fb5b612702e1416d252c7d452a3c0bd3dcc0411c6fdc87deccfc53189370f  states.map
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

; Query 1 of 8.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Int (ite (>= (ite (= $i 0) $v@0 $v@1) 0) (mod (ite (= $i 0) $v@0 $v@1) 2) (- (mod (- (ite (= $i 0) $v@0 $v@1)) 2))))
(define-fun t2 () Int (ite (>= $i 0) (div $i 2) (- (div (- $i) 2))))
(define-fun t3 () Bool (and (and (>= t2 0) (<= t2 2)) (and (>= t2 0) (<= t2 2))))
(define-fun t4 () Bool (and (<= $c@0 (to_real (+ $i 2))) (< (- 0.0 $c@1) 3.0)))
(define-fun t5 () Bool (= (and (and (and (and (>= $i 0) (<= $i 1)) (= t1 0)) t3) t4) (and (and (and (>= $i 0) (<= $i 1)) (and (= t1 0) (<= $c@0 (to_real (+ $i 2))))) t3 t4)))
(assert (and (> $x 1.0) (not t5)))
(check-sat)
(pop 1)

; Query 2 of 8.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Int (ite (>= (ite (= $i 0) $v@0 $v@1) 0) (mod (ite (= $i 0) $v@0 $v@1) 2) (- (mod (- (ite (= $i 0) $v@0 $v@1)) 2))))
(define-fun t2 () Int (ite (>= $i 0) (div $i 2) (- (div (- $i) 2))))
(define-fun t3 () Bool (and (and (>= t2 0) (<= t2 2)) (and (>= t2 0) (<= t2 2))))
(define-fun t4 () Bool (and (and (and (and (>= $i 0) (<= $i 1)) (= t1 0)) t3) (not (and (<= $c@0 (to_real (+ $i 2))) (< (- 0.0 $c@1) 3.0)))))
(assert (and (> $x 1.0) (not (= t4 (and (and (and (>= $i 0) (<= $i 1)) (and (= t1 0) (> $c@0 (to_real (+ $i 2))))) t3)))))
(check-sat)
(pop 1)

; Query 3 of 8.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Int (ite (>= (ite (= $i 0) $v@0 $v@1) 0) (mod (ite (= $i 0) $v@0 $v@1) 2) (- (mod (- (ite (= $i 0) $v@0 $v@1)) 2))))
(define-fun t2 () Int (ite (>= $i 0) (div $i 2) (- (div (- $i) 2))))
(define-fun t3 () Bool (and (and (>= t2 0) (<= t2 2)) (and (>= t2 0) (<= t2 2))))
(define-fun t4 () Bool (and (<= $c@0 (to_real (+ $i 2))) (< (- 0.0 $c@1) 3.0)))
(define-fun t5 () Bool (= (and (and (and (and (>= $i 0) (<= $i 1)) (= t1 0)) t3) t4) (and (and (and (>= $i 0) (<= $i 1)) (and (= t1 0) (<= $c@0 (to_real (+ $i 2))))) t3 t4)))
(assert (and (<= $x 1.0) (not t5)))
(check-sat)
(pop 1)

; Query 4 of 8.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Int (ite (>= (ite (= $i 0) $v@0 $v@1) 0) (mod (ite (= $i 0) $v@0 $v@1) 2) (- (mod (- (ite (= $i 0) $v@0 $v@1)) 2))))
(define-fun t2 () Int (ite (>= $i 0) (div $i 2) (- (div (- $i) 2))))
(define-fun t3 () Bool (and (and (>= t2 0) (<= t2 2)) (and (>= t2 0) (<= t2 2))))
(define-fun t4 () Bool (and (and (and (and (>= $i 0) (<= $i 1)) (= t1 0)) t3) (not (and (<= $c@0 (to_real (+ $i 2))) (< (- 0.0 $c@1) 3.0)))))
(assert (and (<= $x 1.0) (not (= t4 (and (and (and (>= $i 0) (<= $i 1)) (and (= t1 0) (> $c@0 (to_real (+ $i 2))))) t3)))))
(check-sat)
(pop 1)

; Query 5 of 8.
; At source location l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Bool (ite (> $i 0) (and (and (>= (- $i 1) 0) (<= (- $i 1) 1)) (>= (+ $x 1.0) 0.0)) (and (>= (* $i 2) (- 2)) (<= (* $i 2) 3))))
(assert (and (and (<= $c@0 (to_real (+ $i 2))) (< (- $x $c@1) 3.0)) (not (= t1 t1))))
(check-sat)
(pop 1)

; Query 6 of 8.
; At source location l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Bool (ite (> $i 0) (and (and (>= (- $i 1) 0) (<= (- $i 1) 1)) (>= (+ $x 1.0) 0.0)) (and (>= (* $i 2) (- 2)) (<= (* $i 2) 3))))
(assert (and (not (and (<= $c@0 (to_real (+ $i 2))) (< (- $x $c@1) 3.0))) (not (= t1 t1))))
(check-sat)
(pop 1)

; Query 7 of 8.
; At source location l2, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Bool (and (>= (+ $i 1) (- 2)) (<= (+ $i 1) 3)))
(define-fun t2 () Bool (and (<= $c@0 (to_real (+ (+ $i 1) 2))) (< (- $x $c@1) 3.0)))
(assert (not (= (and t1 t2) (and (and (<= $c@0 (to_real (+ $i 3))) (< (- $x $c@1) 3.0)) t1 t2))))
(check-sat)
(pop 1)

; Query 8 of 8.
; At source location l2, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(define-fun t1 () Bool (and (>= (+ $i 1) (- 2)) (<= (+ $i 1) 3)))
(define-fun t2 () Bool (= (and t1 (not (and (<= $c@0 (to_real (+ (+ $i 1) 2))) (< (- $x $c@1) 3.0)))) (or (and (> $c@0 (to_real (+ $i 3))) t1) (and (>= (- $x $c@1) 3.0) t1))))
(assert (not t2))
(check-sat)
(pop 1)
