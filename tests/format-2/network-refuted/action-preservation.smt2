; The obligation action-preservation, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 0dffcef05a72d87a03f9113ddb35b31a54efcd2163ee6b3886f6ee34e9552d7c  source.tck
; 2c839e7ac5a7bcf610b79dfcac21b6cad609a41b672900304aa654dfc277f7e9  target.tck
; 85dc0c2e0ba8237120e80ffa6e64f1da34b48d7fe24c2ac365a1e6a3966459de  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 2.
; At source location P.l0, action s,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(assert (and (>= delay 0.0) (not (= (<= 0.0 2.0) (<= 0.0 2.0)))))
(check-sat)
(pop 1)

; Query 2 of 2.
; At source location P.l1, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (<= $x 2.0) (not (= (>= $x 1.0) (>= $x 0.0))))))
(check-sat)
(pop 1)
