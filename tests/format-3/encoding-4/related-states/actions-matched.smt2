; The obligation actions-matched, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 512.
; Strong timed bisimilarity, observing {"integers":[],"labels":false}.
; 13155538f09f80d18f6d063c0b78336f30fe3e6114ef31bc83963b559bb32c06  source.tck
; 7667571d265ee6cfce69068c00e2400a3bafec034560a38f2bae6735cc62ec21  target.tck
; bfc05b179f3660d2e826013a52cc24f506c4e410a48c7485cf01f90cae90e885  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $source.x is the source's x. The integers that the relation lists are numbers here, case by case.
(set-logic ALL)

; Query 1 of 6.
; At source location Modem.idle, target location idle,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(define-fun t1 () Bool (and (and (<= 0.0 4.0) (<= 0.0 3.0)) (and (= (- 0.0 0.0) 0.0) (= (- 0.0 0.0) 0.0) (= (- 0.0 0.0) 0.0))))
(define-fun t2 () Bool (and (and (<= 0.0 4.0) (<= 0.0 3.0)) (not t1)))
(assert (and (>= delay 0.0) (or t2 t2)))
(check-sat)
(pop 1)

; Query 2 of 6.
; At source location Modem.waiting, target location first,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(declare-const $source.Modem_x Real)
(define-fun t1 () Bool (and (= $source.Modem_x 4.0) (and (<= 0.0 4.0) (<= 0.0 3.0))))
(define-fun t2 () Bool (and (= $source.Modem_x 4.0) (and (<= $source.Modem_x 8.0) (<= 0.0 3.0))))
(define-fun t3 () Bool (and (= (- 0.0 0.0) 0.0) (= (- 0.0 0.0) 0.0) (not (and (> $source.Modem_x 8.0) (<= 0.0 4.0))) (not (and (< (- 0.0 $source.Modem_x) (- 4.0)) (<= $source.Modem_x 8.0))) (not (and (<= 0.0 4.0) (< (- $source.Modem_x 0.0) 4.0))) (not (and (> 0.0 4.0) (<= $source.Modem_x 8.0)))))
(define-fun t4 () Bool (and (= (- $source.Modem_x $source.Modem_x) 0.0) (or (and t1 (not (and t2 t3))) (and t2 (not (and t1 t3))))))
(assert (and (>= delay 0.0) (>= $source.Modem_x 0.0) t4))
(check-sat)
(pop 1)

; Query 3 of 6.
; At source location Modem.waiting, target location second,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(declare-const $target.Modem_x Real)
(declare-const $source.Modem_x Real)
(define-fun t1 () Bool (and (not (and (> $target.Modem_x 8.0) (< $source.Modem_x 4.0))) (not (and (< (- $source.Modem_x $target.Modem_x) (- 4.0)) (<= $target.Modem_x 8.0))) (not (and (> $source.Modem_x 4.0) (< $target.Modem_x 8.0))) (not (and (<= $source.Modem_x 4.0) (< (- $target.Modem_x $source.Modem_x) 4.0))) (not (and (>= $source.Modem_x 4.0) (> $target.Modem_x 8.0) (<= $source.Modem_x 4.0))) (not (and (> $source.Modem_x 4.0) (>= $target.Modem_x 8.0) (<= $target.Modem_x 8.0)))))
(define-fun t2 () Bool (or (and (= $source.Modem_x 4.0) (not (= $target.Modem_x 8.0))) (and (= $target.Modem_x 8.0) (not (= $source.Modem_x 4.0)))))
(assert (and (>= delay 0.0) (>= $target.Modem_x 0.0) (>= $source.Modem_x 0.0) (and t1 t2)))
(check-sat)
(pop 1)

; Query 4 of 6.
; At source location Modem.waiting, target location first,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(declare-const $source.Modem_x Real)
(define-fun t1 () Bool (= (- $source.Modem_x $source.Modem_x) 0.0))
(define-fun t2 () Bool (and (<= $source.Modem_x 4.0) (not (and (<= $source.Modem_x 4.0) t1))))
(define-fun t3 () Bool (and (>= $source.Modem_x 2.0) (not (>= $source.Modem_x 2.0))))
(assert (and (>= delay 0.0) (>= $source.Modem_x 0.0) (and (and t1 t1 t1) (or t2 t3 t2 t3))))
(check-sat)
(pop 1)

; Query 5 of 6.
; At source location Modem.waiting, target location second,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(declare-const $source.Modem_x Real)
(declare-const $target.Modem_x Real)
(define-fun t1 () Bool (= (- $source.Modem_x $source.Modem_x) 0.0))
(define-fun t2 () Bool (not (and (< (- $source.Modem_x $target.Modem_x) (- 4.0)) (<= $target.Modem_x 8.0))))
(define-fun t3 () Bool (not (and (<= $source.Modem_x 4.0) (< (- $target.Modem_x $source.Modem_x) 4.0))))
(define-fun t4 () Bool (and t1 t1 (not (and (> $target.Modem_x 8.0) (<= $source.Modem_x 4.0))) t2 t3 (not (and (> $source.Modem_x 4.0) (<= $target.Modem_x 8.0)))))
(define-fun t5 () Bool (and (not (and (> $target.Modem_x 8.0) (< $source.Modem_x 4.0))) t2 (not (and (> $source.Modem_x 4.0) (< $target.Modem_x 8.0))) t3 (not (and (>= $source.Modem_x 4.0) (> $target.Modem_x 8.0) (<= $source.Modem_x 4.0))) (not (and (> $source.Modem_x 4.0) (>= $target.Modem_x 8.0) (<= $target.Modem_x 8.0)))))
(define-fun t6 () Bool (and (>= $source.Modem_x 2.0) (not (>= $source.Modem_x 2.0))))
(define-fun t7 () Bool (or (and (= $source.Modem_x 4.0) (<= $source.Modem_x 3.0)) (and (<= $source.Modem_x 4.0) (not (and (<= $target.Modem_x 8.0) t5))) t6 (and (= $target.Modem_x 8.0) (<= $source.Modem_x 3.0)) (and (<= $target.Modem_x 8.0) (not (and (<= $source.Modem_x 4.0) t5))) t6))
(assert (and (>= delay 0.0) (>= $source.Modem_x 0.0) (>= $target.Modem_x 0.0) (and t4 t7)))
(check-sat)
(pop 1)

; Query 6 of 6.
; At source location Modem.failed, target location failed,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(assert false)
(check-sat)
(pop 1)
