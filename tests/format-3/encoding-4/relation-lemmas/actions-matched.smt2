; The obligation actions-matched, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 17.
; Strong timed bisimilarity, observing {"integers":[],"labels":false}.
; 3e858f877f342ac54e616cdddd0e5334e1e8dc6bb9feeaf3f4a5bedda7047738  source.tck
; 2194c084213b6aef1ff6dfe8962754c9b556c34e5e384ca2358307774824eae9  target.tck
; 3faa57844954d786acea79d90b021657d49fc5f235ac9330efff62bea5f6dc66  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $source.x is the source's x. It stands for the target's too if the two are equal in the relation.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 10.
; At source location P_1.idle, target location idle, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $source.owner Int)
(define-fun t1 () Bool (and (and (and (= $source.owner 0) (<= 0.0 2.0)) (and (= $source.owner 0) (<= 0.0 2.0))) (= (- 0.0 0.0) 0.0)))
(define-fun t2 () Bool (and (and (= $source.owner 0) (<= 0.0 2.0)) (not t1)))
(assert (and (>= delay 0.0) (and (>= $source.owner (- 32768)) (<= $source.owner 32767)) (or t2 t2)))
(check-sat)
(pop 1)

; Query 2 of 10.
; At source location P_1.asking, target location asking, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_1_x Real)
(declare-const $source.P_1_x Real)
(define-fun t1 () Bool (and (= (- $target.P_1_x $source.P_1_x) 0.0) (or (not (= (- 0.0 0.0) 0.0)) (not (= (- 0.0 0.0) 0.0)))))
(assert (and (>= delay 0.0) (>= $target.P_1_x 0.0) (>= $source.P_1_x 0.0) t1))
(check-sat)
(pop 1)

; Query 3 of 10.
; At source location P_1.waiting, target location waiting, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_1_x Real)
(declare-const $source.P_1_x Real)
(declare-const $source.owner Int)
(declare-const $target.turns Int)
(define-fun t1 () Bool (and (and (and (= $source.owner 0) (<= 0.0 2.0)) (and (= $source.owner 0) (<= 0.0 2.0))) (= (- 0.0 0.0) 0.0)))
(define-fun t2 () Bool (and (and (= $source.owner 0) (<= 0.0 2.0)) (not t1)))
(define-fun t3 () Bool (and (> $source.P_1_x 2.0) (= $source.owner 1)))
(define-fun t4 () Int (ite (< (+ $target.turns 1) 10) (+ $target.turns 1) (- (+ $target.turns 1) 10)))
(define-fun t5 () Bool (and (and (> $target.P_1_x 2.0) (= $source.owner 1)) (and (>= t4 0) (<= t4 9))))
(define-fun t6 () Bool (and (= (- $target.P_1_x $source.P_1_x) 0.0) (or t2 (and t3 (not (and t3 t5))) t2 (and t5 (not (and t3 t5))))))
(assert (and (>= delay 0.0) (>= $target.P_1_x 0.0) (>= $source.P_1_x 0.0) (and (>= $source.owner (- 32768)) (<= $source.owner 32767)) (and (>= $target.turns 0) (<= $target.turns 9)) t6))
(check-sat)
(pop 1)

; Query 4 of 10.
; At source location P_1.critical, target location critical, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 5 of 10.
; At source location P_2.idle, target location idle, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $source.owner Int)
(define-fun t1 () Bool (and (and (and (= $source.owner 0) (<= 0.0 2.0)) (and (= $source.owner 0) (<= 0.0 2.0))) (= (- 0.0 0.0) 0.0)))
(define-fun t2 () Bool (and (and (= $source.owner 0) (<= 0.0 2.0)) (not t1)))
(assert (and (>= delay 0.0) (and (>= $source.owner (- 32768)) (<= $source.owner 32767)) (or t2 t2)))
(check-sat)
(pop 1)

; Query 6 of 10.
; At source location P_2.asking, target location asking, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_2_x Real)
(declare-const $source.P_2_x Real)
(define-fun t1 () Bool (and (= (- $target.P_2_x $source.P_2_x) 0.0) (or (not (= (- 0.0 0.0) 0.0)) (not (= (- 0.0 0.0) 0.0)))))
(assert (and (>= delay 0.0) (>= $target.P_2_x 0.0) (>= $source.P_2_x 0.0) t1))
(check-sat)
(pop 1)

; Query 7 of 10.
; At source location P_2.waiting, target location waiting, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_2_x Real)
(declare-const $source.P_2_x Real)
(declare-const $source.owner Int)
(declare-const $target.turns Int)
(define-fun t1 () Bool (and (and (and (= $source.owner 0) (<= 0.0 2.0)) (and (= $source.owner 0) (<= 0.0 2.0))) (= (- 0.0 0.0) 0.0)))
(define-fun t2 () Bool (and (and (= $source.owner 0) (<= 0.0 2.0)) (not t1)))
(define-fun t3 () Bool (and (> $source.P_2_x 2.0) (= $source.owner 2)))
(define-fun t4 () Int (ite (< (+ $target.turns 1) 10) (+ $target.turns 1) (- (+ $target.turns 1) 10)))
(define-fun t5 () Bool (and (and (> $target.P_2_x 2.0) (= $source.owner 2)) (and (>= t4 0) (<= t4 9))))
(define-fun t6 () Bool (and (= (- $target.P_2_x $source.P_2_x) 0.0) (or t2 (and t3 (not (and t3 t5))) t2 (and t5 (not (and t3 t5))))))
(assert (and (>= delay 0.0) (>= $target.P_2_x 0.0) (>= $source.P_2_x 0.0) (and (>= $source.owner (- 32768)) (<= $source.owner 32767)) (and (>= $target.turns 0) (<= $target.turns 9)) t6))
(check-sat)
(pop 1)

; Query 8 of 10.
; At source location P_2.critical, target location critical, action tau,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 9 of 10.
; At source location P_1.asking, target location asking,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_1_x Real)
(declare-const $source.P_1_x Real)
(define-fun t1 () Bool (not (and (<= $source.P_1_x 2.0) (<= $target.P_1_x 2.0))))
(define-fun t2 () Bool (and (= (- $target.P_1_x $source.P_1_x) 0.0) (or (and (<= $source.P_1_x 2.0) t1) (and (<= $target.P_1_x 2.0) t1))))
(assert (and (>= delay 0.0) (>= $target.P_1_x 0.0) (>= $source.P_1_x 0.0) t2))
(check-sat)
(pop 1)

; Query 10 of 10.
; At source location P_2.asking, target location asking,
; unsat shows that what one of two related states can do, the other can answer so that the lemmas hold.
(push 1)
(declare-const delay Real)
(declare-const $target.P_2_x Real)
(declare-const $source.P_2_x Real)
(define-fun t1 () Bool (not (and (<= $source.P_2_x 2.0) (<= $target.P_2_x 2.0))))
(define-fun t2 () Bool (and (= (- $target.P_2_x $source.P_2_x) 0.0) (or (and (<= $source.P_2_x 2.0) t1) (and (<= $target.P_2_x 2.0) t1))))
(assert (and (>= delay 0.0) (>= $target.P_2_x 0.0) (>= $source.P_2_x 0.0) t2))
(check-sat)
(pop 1)
