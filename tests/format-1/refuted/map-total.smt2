; The obligation map-total, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; f8ed9320f8943ff74f493e0009f3526112bba97b7e94d263ce7207bab1f0fe5d  source.tck
; 96afd0b7987621090f61658e8094015372f27c10c5a839e214d8721bf2a3dea7  target.tck
; 5d4397b9f346c8de7f1f82e93864a6b1c9a9ffbd401a9addd9aeb92012ab8b7a  states.map
; $x is the clock or integer x, $a@2 is a[2], and $x^ is x after the step.
(set-logic ALL)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0)))

; Query 1 of 1.
; At source location l0 (and 1 more with the same formula),
; unsat shows that the map is defined on every state of the location.
(push 1)
(assert false)
(check-sat)
(pop 1)
