; The obligation surjective, which holds if every query below is unsat.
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

; Query 1 of 1.
; At target location l0 (and 2 more with the same formula),
; unsat shows that every state of the location is the image of a source state.
(push 1)
(assert false)
(check-sat)
(pop 1)
