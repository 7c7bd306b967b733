; The obligation no-new-aborts, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 03273f095190a8017d26e344871d094544850f8a34dd79db1a6474179b3072d9  source.tck
; 48bdc4ed4703c7e52e24b91e9e4edf9797d8a5d34ddf8fcef8b35eb384efb8d8  target.tck
; 7674a9c48720f3cad655fef18a95e7d4f323f0c1f45f4c6d1467ad9523bc123e  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 1.
; At source location Counting,
; unsat shows that where this evaluation of the target is invalid, so is one of the source.
(push 1)
(declare-const delay Real)
(declare-const $n Int)
(define-fun t1 () Bool (not (and (>= (+ $n 1) 0) (<= (+ $n 1) 3))))
(assert (and (>= delay 0.0) (and (>= $n 0) (<= $n 3)) (and t1 (not (and (< $n 3) t1)))))
(check-sat)
(pop 1)
