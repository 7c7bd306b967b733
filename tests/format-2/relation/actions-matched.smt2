; The obligation actions-matched, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 512.
; Strong timed bisimilarity, observing {"integers":[{"source":"n","target":"n"}],"labels":true}.
; f303ad8f37f11f5a5d333d991c7b061f52151974f1469f47ab754de0f7faa41b  source.tck
; 5ab5ab4833c5e758169a998c50d6dfc6f149cc645dbe2f09095093870958907e  target.tck
; c9d8332f2bf0a3fd7b54b6c05e81afb8bc08b29784f513cc49282c61a5cf6878  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $source.x is the source's x. The integers that the relation lists are numbers here, case by case.
(set-logic ALL)

; Query 1 of 3.
; At source location p0, target location p0,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(declare-const delay Real)
(declare-const $source.t Real)
(define-fun t1 () Bool (or (and (>= $source.t 1.0) (not (and (>= $source.t 1.0) (<= 0.0 0.0)))) (and (and (>= $source.t 1.0) (<= 0.0 0.0)) (not (>= $source.t 1.0)))))
(assert (and (>= delay 0.0) (>= $source.t 0.0) (and (= (- $source.t $source.t) 0.0) t1)))
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location p1, target location p1,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location p2, target location p2,
; unsat shows that each edge that one of two related states can take has an answer after which they are related.
(push 1)
(assert false)
(check-sat)
(pop 1)
