; The obligation delays-matched, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 512.
; Weak timed simulation, observing {"integers":[],"labels":false}.
; Hiding {"actions":["test"],"channels":null,"locations":[],"processes":[]}.
; a2d57e01bc023b7d46c05a3d9760b67555de36b06371fe328ff37c9096fdb088  source.tck
; 9c825973f585957881afa3b26916b7ad2da5fe12be09aa3d6b9ebf64085ad5f0  target.tck
; a2960cdcd8e8b089798ad5997ca268687e7001d585a41dcc616ce089341ca40d  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $source.x is the source's x. The integers that the relation lists are numbers here, case by case.
(set-logic ALL)

; Query 1 of 2.
; At source location In, target location In,
; unsat shows that related states allow the same positive delays, and stay related.
(push 1)
(declare-const delay Real)
(declare-const $source.age Real)
(define-fun t1 () Bool (not (= (- (+ $source.age delay) (+ $source.age delay)) 0.0)))
(assert (and (>= delay 0.0) (>= $source.age 0.0) (and (> delay 0.0) (and (= (- $source.age $source.age) 0.0) (and t1 t1)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location Out, target location Out,
; unsat shows that related states allow the same positive delays, and stay related.
(push 1)
(declare-const delay Real)
(declare-const $source.age Real)
(define-fun t1 () Bool (and (<= $source.age 3.0) (<= (+ $source.age delay) 3.0)))
(define-fun t2 () Bool (= (- (+ $source.age delay) (+ $source.age delay)) 0.0))
(define-fun t3 () Bool (and (> delay 0.0) (and (= (- $source.age $source.age) 0.0) (and (and t1 (not (and t1 t2))) (not (and t1 t1 t2))))))
(assert (and (>= delay 0.0) (>= $source.age 0.0) t3))
(check-sat)
(pop 1)
