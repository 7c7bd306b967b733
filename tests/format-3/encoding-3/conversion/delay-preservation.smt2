; The obligation delay-preservation, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; e23ddb46ffb8abb82ee33ce71e9f7e00fc358f872a4e8d2e6f666136bbd919b2  source.tck
; e6b9d02ac2bb35a2f71c78e5baccd5458739876dfb483581cd425372c3a951a3  target.tck
; f3642565cbd5e8eb6c2f69605373ed40da71506f4c376dd66306c6911c43a824  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 3.
; At source location l0,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location l1,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Bool (and (or (not (<= $x 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= $x 5.0) (<= ($v $i) 2))))
(define-fun t2 () Bool (and (or (not (<= (+ $x delay) 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= (+ $x delay) 5.0) (<= ($v $i) 2))))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) (and t1 (or (and t1 t2) (and t1 t2)) (not (and (and t1 t2) (and t1 t2) t2)))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location l1,
; unsat shows that a state and its image allow the same delays, and the map gives the same location after them.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(declare-const $i Int)
(declare-fun $v (Int) Int)
(define-fun t1 () Bool (and (or (not (<= $x 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= $x 5.0) (<= ($v $i) 2))))
(define-fun t2 () Bool (and (or (not (<= (+ $x delay) 5.0)) (and (>= $i 0) (<= $i 19))) (and (<= (+ $x delay) 5.0) (<= ($v $i) 2))))
(assert (and (>= delay 0.0) (>= $x 0.0) (and (>= $i 0) (<= $i 19)) (and (>= ($v $i) 0) (<= ($v $i) 3)) (and (not t1) (and t1 t2))))
(check-sat)
(pop 1)
