; The obligation injective, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 0dffcef05a72d87a03f9113ddb35b31a54efcd2163ee6b3886f6ee34e9552d7c  source.tck
; 5bd50a012e9c1eb3e6ccfa4327491306898ca020444835d0f693fe25a1653755  target.tck
; 85dc0c2e0ba8237120e80ffa6e64f1da34b48d7fe24c2ac365a1e6a3966459de  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
(set-logic ALL)

; Query 1 of 1.
; At target location P.l0 (and 2 more with the same formula),
; unsat shows that no state of the location is the image of two source states.
(push 1)
(assert false)
(check-sat)
(pop 1)
