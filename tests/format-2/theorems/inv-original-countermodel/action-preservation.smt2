; The obligation action-preservation, which holds if every query below is unsat.
; Conversion inv-original; permissive source, baseline target; scope reachable; unrolling 0.
; debaa9dfb63f5156b0288878ca477eec39500320725936152a19beb629601526  source.tck
; dc2870bad98d230fdcd1db07acc53ff4146150474ed75d5bfe2f3144614fc179  target.tck
; 1b5a18164aeaf06364fc685ee90d78e568351aba52968b87109f06b3b2adee38  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
(set-logic ALL)

; Query 1 of 4.
; At source location l0, action a0,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (> $x 1.0) (not (= (> $x 1.0) (and (> $x 1.0) (> $x 1.0)))))))
(check-sat)
(pop 1)

; Query 2 of 4.
; At source location l0, action a0,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (> $x 1.0) (not (= (<= $x 1.0) (<= $x 1.0))))))
(check-sat)
(pop 1)

; Query 3 of 4.
; At source location l0, action a0,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (<= $x 1.0) (not (= (> $x 1.0) (and (> $x 1.0) (> $x 1.0)))))))
(check-sat)
(pop 1)

; Query 4 of 4.
; At source location l0, action a0,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $x Real)
(assert (and (>= delay 0.0) (>= $x 0.0) (and (<= $x 1.0) (not (= (<= $x 1.0) (<= $x 1.0))))))
(check-sat)
(pop 1)
