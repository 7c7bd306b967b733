; The obligation action-preservation, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; f8ed9320f8943ff74f493e0009f3526112bba97b7e94d263ce7207bab1f0fe5d  source.tck
; 96afd0b7987621090f61658e8094015372f27c10c5a839e214d8721bf2a3dea7  target.tck
; 5d4397b9f346c8de7f1f82e93864a6b1c9a9ffbd401a9addd9aeb92012ab8b7a  states.map
; $x is the clock or integer x, $a@2 is a[2], and $x^ is x after the step.
(set-logic ALL)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0)))

; Query 1 of 2.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(assert (not (= (and (>= $x 1.0) (<= $x 3.0)) (or (and (= $x 1.0) (<= $x 3.0)) (and (>= $x 2.0) (<= $x 3.0))))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(assert (not (= (<= 0.0 2.0) (<= 0.0 2.0))))
(check-sat)
(pop 1)
