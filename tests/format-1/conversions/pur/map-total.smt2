; The obligation map-total, which holds if every query below is unsat.
; Conversion pur; baseline source, baseline target; scope reachable; unrolling 2.
; a1c69d0222c6bfdd21d51cd1a0f9d162bfdfbad33357ab6761ec3e862ee10647  source.tck
; 4dae14425c4b781cecbadbb6d0ada06adc936a30bf338ab7e9494cd21d822ad4  target.tck
; 0604f644128e8a1896b2dd8d2e47b043a157bc226df211b9716c461c7949852b  states.map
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

; Query 1 of 2.
; At source location l0,
; unsat shows that the map is defined on every state of the location.
(push 1)
(define-fun t1 () Bool (and (= $x 0.0) (= $c@0 0.0) (= $c@1 0.0) (= $i 0) (= $v@0 0) (= $v@1 0)))
(assert (not (or t1 (not t1))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location l1 (and 1 more with the same formula),
; unsat shows that the map is defined on every state of the location.
(push 1)
(assert false)
(check-sat)
(pop 1)
