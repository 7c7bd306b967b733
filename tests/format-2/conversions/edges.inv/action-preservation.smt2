; The obligation action-preservation, which holds if every query below is unsat.
; Conversion inv; permissive source, baseline target; scope reachable; unrolling 0.
; 3ec75ecf1a96e44c854090f8492ff8442841b0266b4f63b7b3c47b14e31af1df  source.tck
; 7eefd5741b61f52d7141a53a699b9ba15f5e22c30134b9a165b99ea33b7f0bba  target.tck
; a24dff61b33ccadb3172866a1630be246b6a6b7aa95af785497449dc496c9e00  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 2.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(define-fun t1 () Bool (and (and (>= $x 2.0) (<= $x 3.0)) (<= $x 40.0)))
(define-fun t2 () Bool (and (and (>= $x 4.0) (<= $x 5.0)) (<= $x 40.0)))
(define-fun t3 () Bool (and (and (>= $x 6.0) (<= $x 7.0)) (<= $x 40.0)))
(define-fun t4 () Bool (and (and (>= $x 8.0) (<= $x 9.0)) (<= $x 40.0)))
(define-fun t5 () Bool (and (and (>= $x 10.0) (<= $x 11.0)) (<= $x 40.0)))
(define-fun t6 () Bool (and (and (>= $x 12.0) (<= $x 13.0)) (<= $x 40.0)))
(define-fun t7 () Bool (and (and (>= $x 14.0) (<= $x 15.0)) (<= $x 40.0)))
(define-fun t8 () Bool (and (and (>= $x 16.0) (<= $x 17.0)) (<= $x 40.0)))
(define-fun t9 () Bool (and (and (>= $x 18.0) (<= $x 19.0)) (<= $x 40.0)))
(define-fun t10 () Bool (and (and (>= $x 20.0) (<= $x 21.0)) (<= $x 40.0)))
(define-fun t11 () Bool (and (and (>= $x 22.0) (<= $x 23.0)) (<= $x 40.0)))
(define-fun t12 () Bool (and (and (>= $x 24.0) (<= $x 25.0)) (<= $x 40.0)))
(define-fun t13 () Bool (and (and (>= $x 26.0) (<= $x 27.0)) (<= $x 40.0)))
(define-fun t14 () Bool (and (and (>= $x 28.0) (<= $x 29.0)) (<= $x 40.0)))
(define-fun t15 () Bool (and (and (>= $x 30.0) (<= $x 31.0)) (<= $x 40.0)))
(define-fun t16 () Bool (and (and (>= $x 32.0) (<= $x 33.0)) (<= $x 40.0)))
(define-fun t17 () Bool (and (and (>= $x 34.0) (<= $x 35.0)) (<= $x 40.0)))
(define-fun t18 () Bool (and (and (>= $x 36.0) (<= $x 37.0)) (<= $x 40.0)))
(define-fun t19 () Bool (and (and (>= $x 38.0) (<= $x 39.0)) (<= $x 40.0)))
(define-fun t20 () Bool (or (and (and (>= $x 0.0) (<= $x 1.0)) (<= $x 40.0)) t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19 (and (and (>= $x 40.0) (<= $x 41.0)) (<= $x 40.0)) (and (and (>= $x 42.0) (<= $x 43.0)) (<= $x 40.0)) (and (and (>= $x 44.0) (<= $x 45.0)) (<= $x 40.0)) (and (and (>= $x 46.0) (<= $x 47.0)) (<= $x 40.0)) (and (and (>= $x 48.0) (<= $x 49.0)) (<= $x 40.0)) (and (and (>= $x 50.0) (<= $x 51.0)) (<= $x 40.0)) (and (and (>= $x 52.0) (<= $x 53.0)) (<= $x 40.0)) (and (and (>= $x 54.0) (<= $x 55.0)) (<= $x 40.0)) (and (and (>= $x 56.0) (<= $x 57.0)) (<= $x 40.0)) (and (and (>= $x 58.0) (<= $x 59.0)) (<= $x 40.0)) (and (and (>= $x 60.0) (<= $x 61.0)) (<= $x 40.0)) (and (and (>= $x 62.0) (<= $x 63.0)) (<= $x 40.0)) (and (and (>= $x 64.0) (<= $x 65.0)) (<= $x 40.0)) (and (and (>= $x 66.0) (<= $x 67.0)) (<= $x 40.0)) (and (and (>= $x 68.0) (<= $x 69.0)) (<= $x 40.0)) (and (and (>= $x 70.0) (<= $x 71.0)) (<= $x 40.0)) (and (and (>= $x 72.0) (<= $x 73.0)) (<= $x 40.0)) (and (and (>= $x 74.0) (<= $x 75.0)) (<= $x 40.0)) (and (and (>= $x 76.0) (<= $x 77.0)) (<= $x 40.0)) (and (and (>= $x 78.0) (<= $x 79.0)) (<= $x 40.0))))
(define-fun t21 () Bool (or (and (<= $x 1.0) (<= $x 40.0)) t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19 (and (and (>= $x 40.0) (<= $x 40.0)) (<= $x 40.0))))
(assert (and (>= delay 0.0) (>= $x 0.0) (not (= t20 t21))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(define-fun t1 () Bool (or (and (and (>= $x 0.0) (<= $x 1.0)) (> $x 40.0)) (and (and (>= $x 2.0) (<= $x 3.0)) (> $x 40.0)) (and (and (>= $x 4.0) (<= $x 5.0)) (> $x 40.0)) (and (and (>= $x 6.0) (<= $x 7.0)) (> $x 40.0)) (and (and (>= $x 8.0) (<= $x 9.0)) (> $x 40.0)) (and (and (>= $x 10.0) (<= $x 11.0)) (> $x 40.0)) (and (and (>= $x 12.0) (<= $x 13.0)) (> $x 40.0)) (and (and (>= $x 14.0) (<= $x 15.0)) (> $x 40.0)) (and (and (>= $x 16.0) (<= $x 17.0)) (> $x 40.0)) (and (and (>= $x 18.0) (<= $x 19.0)) (> $x 40.0)) (and (and (>= $x 20.0) (<= $x 21.0)) (> $x 40.0)) (and (and (>= $x 22.0) (<= $x 23.0)) (> $x 40.0)) (and (and (>= $x 24.0) (<= $x 25.0)) (> $x 40.0)) (and (and (>= $x 26.0) (<= $x 27.0)) (> $x 40.0)) (and (and (>= $x 28.0) (<= $x 29.0)) (> $x 40.0)) (and (and (>= $x 30.0) (<= $x 31.0)) (> $x 40.0)) (and (and (>= $x 32.0) (<= $x 33.0)) (> $x 40.0)) (and (and (>= $x 34.0) (<= $x 35.0)) (> $x 40.0)) (and (and (>= $x 36.0) (<= $x 37.0)) (> $x 40.0)) (and (and (>= $x 38.0) (<= $x 39.0)) (> $x 40.0)) (and (and (>= $x 40.0) (<= $x 41.0)) (> $x 40.0)) (and (and (>= $x 42.0) (<= $x 43.0)) (> $x 40.0)) (and (and (>= $x 44.0) (<= $x 45.0)) (> $x 40.0)) (and (and (>= $x 46.0) (<= $x 47.0)) (> $x 40.0)) (and (and (>= $x 48.0) (<= $x 49.0)) (> $x 40.0)) (and (and (>= $x 50.0) (<= $x 51.0)) (> $x 40.0)) (and (and (>= $x 52.0) (<= $x 53.0)) (> $x 40.0)) (and (and (>= $x 54.0) (<= $x 55.0)) (> $x 40.0)) (and (and (>= $x 56.0) (<= $x 57.0)) (> $x 40.0)) (and (and (>= $x 58.0) (<= $x 59.0)) (> $x 40.0)) (and (and (>= $x 60.0) (<= $x 61.0)) (> $x 40.0)) (and (and (>= $x 62.0) (<= $x 63.0)) (> $x 40.0)) (and (and (>= $x 64.0) (<= $x 65.0)) (> $x 40.0)) (and (and (>= $x 66.0) (<= $x 67.0)) (> $x 40.0)) (and (and (>= $x 68.0) (<= $x 69.0)) (> $x 40.0)) (and (and (>= $x 70.0) (<= $x 71.0)) (> $x 40.0)) (and (and (>= $x 72.0) (<= $x 73.0)) (> $x 40.0)) (and (and (>= $x 74.0) (<= $x 75.0)) (> $x 40.0)) (and (and (>= $x 76.0) (<= $x 77.0)) (> $x 40.0)) (and (and (>= $x 78.0) (<= $x 79.0)) (> $x 40.0))))
(define-fun t2 () Bool (or (and (<= $x 41.0) (> $x 40.0)) (and (>= $x 42.0) (<= $x 43.0)) (and (>= $x 44.0) (<= $x 45.0)) (and (>= $x 46.0) (<= $x 47.0)) (and (>= $x 48.0) (<= $x 49.0)) (and (>= $x 50.0) (<= $x 51.0)) (and (>= $x 52.0) (<= $x 53.0)) (and (>= $x 54.0) (<= $x 55.0)) (and (>= $x 56.0) (<= $x 57.0)) (and (>= $x 58.0) (<= $x 59.0)) (and (>= $x 60.0) (<= $x 61.0)) (and (>= $x 62.0) (<= $x 63.0)) (and (>= $x 64.0) (<= $x 65.0)) (and (>= $x 66.0) (<= $x 67.0)) (and (>= $x 68.0) (<= $x 69.0)) (and (>= $x 70.0) (<= $x 71.0)) (and (>= $x 72.0) (<= $x 73.0)) (and (>= $x 74.0) (<= $x 75.0)) (and (>= $x 76.0) (<= $x 77.0)) (and (>= $x 78.0) (<= $x 79.0))))
(assert (and (>= delay 0.0) (>= $x 0.0) (not (= t1 t2))))
(check-sat)
(pop 1)
