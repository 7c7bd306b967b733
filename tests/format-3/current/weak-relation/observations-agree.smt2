; The obligation observations-agree, which holds if every query below is unsat.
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
; unsat shows that related states agree on all that is observed.
(push 1)
(assert false)
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location Out, target location Out,
; unsat shows that related states agree on all that is observed.
(push 1)
(assert false)
(check-sat)
(pop 1)
