; The obligation delay-preservation, which holds if every query below is unsat.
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
; At source location l0,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(assert (and (or (and (> $x 1.0) (> (+ $x delay) 1.0)) (and (> $x 1.0) (> (+ $x delay) 1.0))) (not (and (and (> $x 1.0) (> (+ $x delay) 1.0)) (and (> $x 1.0) (> (+ $x delay) 1.0))))))
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location l1,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(define-fun t1 () Bool (and (and (<= $c@0 (to_real (+ $i 2))) (< (- $x $c@1) 3.0)) (and (<= (+ $c@0 delay) (to_real (+ $i 2))) (< (- (+ $x delay) (+ $c@1 delay)) 3.0))))
(assert (and (or t1 t1) (not (and t1 t1))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location l2,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(assert false)
(check-sat)
(pop 1)
