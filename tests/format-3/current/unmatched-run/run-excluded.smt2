; The obligation run-excluded, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 512.
; Weak timed simulation, observing {"integers":[],"labels":false}.
; Hiding {"actions":[],"channels":[["tick","tick"]],"locations":[],"processes":[]}.
; 4394f72514afcd750e7c1fa13d48a91f5580c8544c74c707e5edf89bbf94f26a  source.tck
; f74784e3b441684a89de1ac075ce102da05f3a58a2e727a2230e35546f5e14e6  target.tck
; cca70356b2cbb631841e4620f48f60a0c5dc723ad323ee32e9ac717fdbc4ca8e  run.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $source.x is the source's x, and $target.x the target's.
; $run.clock@i is the time since the i-th visible step. The set's integers are numbers here.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)

; Query 1 of 3.
; At target location a,
; unsat shows that the set contains the initial state of these locations.
(push 1)
(declare-const delay Real)
(declare-const $target.x Real)
(declare-const $run.clock Real)
(declare-const $run.position Int)
(define-fun t1 () Bool (and (and (<= $target.x 1.0) (<= (- $target.x $run.clock) 0.0) (<= (- $run.clock $target.x) 0.0)) (= $run.position 0)))
(assert (and (>= delay 0.0) (>= $target.x 0.0) (>= $run.clock 0.0) (and (>= $run.position 0) (<= $run.position 0)) (and (= $target.x 0.0) (= $run.clock 0.0) (= $run.position 0) (not t1))))
(check-sat)
(pop 1)

; Query 2 of 3.
; At target location a,
; unsat shows that no delay and no action leaves the set from these states.
(push 1)
(declare-const delay Real)
(declare-const $target.x Real)
(declare-const $run.clock Real)
(define-fun t1 () Bool (and (<= (+ $target.x delay) 1.0) (<= (- (+ $target.x delay) (+ $run.clock delay)) 0.0) (<= (- (+ $run.clock delay) (+ $target.x delay)) 0.0)))
(define-fun t2 () Bool (and (and (= $target.x 1.0) (<= 0.0 2.0)) (not (and (<= 0.0 2.0) (<= (- 0.0 $run.clock) (- 1.0)) (<= (- $run.clock 0.0) 1.0)))))
(define-fun t3 () Bool (and (and (<= $target.x 1.0) (<= (- $target.x $run.clock) 0.0) (<= (- $run.clock $target.x) 0.0)) (or (and (and (<= $target.x 1.0) (<= (+ $target.x delay) 1.0)) (not t1)) t2 (= $run.clock 4.0))))
(assert (and (>= delay 0.0) (>= $target.x 0.0) (>= $run.clock 0.0) t3))
(check-sat)
(pop 1)

; Query 3 of 3.
; At target location b,
; unsat shows that no delay and no action leaves the set from these states.
(push 1)
(declare-const delay Real)
(declare-const $target.x Real)
(declare-const $run.clock Real)
(define-fun t1 () Bool (and (<= (+ $target.x delay) 2.0) (<= (- (+ $target.x delay) (+ $run.clock delay)) (- 1.0)) (<= (- (+ $run.clock delay) (+ $target.x delay)) 1.0)))
(define-fun t2 () Bool (and (and (<= $target.x 2.0) (<= (- $target.x $run.clock) (- 1.0)) (<= (- $run.clock $target.x) 1.0)) (or (and (and (<= $target.x 2.0) (<= (+ $target.x delay) 2.0)) (not t1)) (= $run.clock 4.0))))
(assert (and (>= delay 0.0) (>= $target.x 0.0) (>= $run.clock 0.0) t2))
(check-sat)
(pop 1)
