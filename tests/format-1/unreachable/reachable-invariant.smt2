; The obligation reachable-invariant, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; f8ed9320f8943ff74f493e0009f3526112bba97b7e94d263ce7207bab1f0fe5d  source.tck
; 1d3d60281acaaf819ee1fbcce4136549c0a1ebdaca4a1634cfb3710af86711e3  target.tck
; 5d4397b9f346c8de7f1f82e93864a6b1c9a9ffbd401a9addd9aeb92012ab8b7a  states.map
; $x is the clock or integer x, $a@2 is a[2], and $x^ is x after the step.
(set-logic ALL)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0)))

; Query 1 of 5.
; At source location l0,
; unsat shows that the set contains the initial state of the location.
(push 1)
(assert (and (= $x 0.0) (not (<= $x 2.0))))
(check-sat)
(pop 1)

; Query 2 of 5.
; At source location l0,
; unsat shows that no delay in the location leaves the set.
(push 1)
(assert (and (<= $x 2.0) (and (<= $x 2.0) (<= (+ $x delay) 2.0)) (not (<= (+ $x delay) 2.0))))
(check-sat)
(pop 1)

; Query 3 of 5.
; At source location l1,
; unsat shows that no delay in the location leaves the set.
(push 1)
(assert (and (and (>= $x 1.0) (<= $x 3.0)) (and (<= $x 3.0) (<= (+ $x delay) 3.0)) (not (and (>= (+ $x delay) 1.0) (<= (+ $x delay) 3.0)))))
(check-sat)
(pop 1)

; Query 4 of 5.
; At source location l0, edge a to l1,
; unsat shows that the edge does not leave the set.
(push 1)
(assert (and (<= $x 2.0) (and (>= $x 1.0) (<= $x 3.0)) (not (and (>= $x 1.0) (<= $x 3.0)))))
(check-sat)
(pop 1)

; Query 5 of 5.
; At source location l1, edge b to l0,
; unsat shows that the edge does not leave the set.
(push 1)
(assert (and (and (>= $x 1.0) (<= $x 3.0)) (<= 0.0 2.0) (not (<= 0.0 2.0))))
(check-sat)
(pop 1)
