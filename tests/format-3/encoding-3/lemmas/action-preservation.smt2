; The obligation action-preservation, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 0.
; 60289ced0f4f688c6be265aa0892efb7d8d5f3abe7a0351cbec37c73e1fc3b17  source.tck
; 965310bc4884b4bf2c5a7084e82adf0ec2cb64a451fc068ea19e9aec145acd54  target.tck
; b46bff4e390309aab62d8fb8ef572281e72744dc6658be0811bf3f7b792520d1  states.map
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $at.P is the index of the location of P, and $by.P that of the edge which it takes.
(set-logic ALL)

; Query 1 of 3.
; At source location P.l0, action a,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $at.P Int)
(declare-const $at.Q Int)
(declare-const $x Real)
(define-fun t1 () Bool (and (and (= $at.P 0) (not (and (= $at.Q 1) (< $x 1.0))) (= $at.Q 0)) (not (= (>= $x 1.0) (>= $x 1.0)))))
(assert (and (>= delay 0.0) (and (>= $at.P 0) (<= $at.P 1)) (and (>= $at.Q 0) (<= $at.Q 1)) (>= $x 0.0) t1))
(check-sat)
(pop 1)

; Query 2 of 3.
; At source location Q.l0, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $at.Q Int)
(declare-const $x Real)
(declare-const $i Int)
(define-fun t1 () Bool (and (< $i 999999) (and (>= (+ $i 1) 0) (<= (+ $i 1) 999999))))
(assert (and (>= delay 0.0) (and (>= $at.Q 0) (<= $at.Q 1)) (>= $x 0.0) (and (>= $i 0) (<= $i 999999)) (and (and (= $at.Q 0) (not (and (= $at.Q 1) (< $x 1.0)))) (not (= t1 t1)))))
(check-sat)
(pop 1)

; Query 3 of 3.
; At source location Q.l1, action b,
; unsat shows that with this action, the images of a state's successors in one target location are exactly the successors of its image there.
(push 1)
(declare-const delay Real)
(declare-const $at.Q Int)
(declare-const $x Real)
(assert (and (>= delay 0.0) (and (>= $at.Q 0) (<= $at.Q 1)) (>= $x 0.0) (and (and (= $at.Q 1) (not (and (= $at.Q 1) (< $x 1.0)))) (not (= false (< $x 1.0))))))
(check-sat)
(pop 1)
