; ---- Arbitrary updates on cells

(declare-sort Valuation 0)
(declare-sort Cell 0)
(declare-sort Value 0)
(declare-sort Update 0)
(declare-fun value (Valuation Cell) Value)
(declare-fun succeeds (Update Valuation) Bool)
(declare-fun after (Update Valuation) Valuation)

; The footprint that tacert reads off the text of an update: the cells that it may write, and those that it uses at all.
(declare-fun writes (Update Cell) Bool)
(declare-fun uses (Update Cell) Bool)
(define-fun writes-no-more () Bool
  (forall ((u Update) (v Valuation) (c Cell)) (=> (not (writes u c)) (= (value (after u v) c) (value v c)))))
(define-fun uses-no-more () Bool
  (forall ((u Update) (v Valuation) (w Valuation) (c Cell))
    (=> (forall ((b Cell)) (=> (uses u b) (= (value v b) (value w b))))
        (and (= (succeeds u v) (succeeds u w))
             (=> (writes u c) (= (value (after u v) c) (value (after u w) c)))))))

; ---- Between two points of a step, only those cells change that the movers in between may write
; From the start to a mover that is `may-precede` of networks.smt2, from a mover to the end `may-follow`, and from the
; start to the end `may-disturb`. By induction on the later point.

; The i-th mover is handed (chain i), and runs (mover i).
(declare-fun chain (Int) Valuation)
(declare-fun mover (Int) Update)
(declare-const first Int)
(declare-const last Int)
(declare-const cell Cell)
(define-fun framed ((to Int)) Bool
  (or (= (value (chain to) cell) (value (chain first) cell))
      (exists ((i Int)) (and (<= first i) (< i to) (writes (mover i) cell)))))
(define-fun no-mover () Bool (framed first))
(define-fun next-mover () Bool
  (and (<= first last) (framed last) (= (chain (+ last 1)) (after (mover last) (chain last)))))
(define-fun one-more-mover () Bool (=> next-mover (framed (+ last 1))))

; ---- Two updates may change places if neither writes what the other uses. Only so do the orders of alike syncs differ.

(declare-const u1 Update)
(declare-const u2 Update)
(declare-const start Valuation)
(define-fun keeps-clear ((u Update) (other Update)) Bool
  (forall ((c Cell)) (=> (writes u c) (not (or (uses other c) (writes other c))))))
(define-fun commuting () Bool
  (=> (and (keeps-clear u1 u2) (keeps-clear u2 u1))
      (and (= (and (succeeds u1 start) (succeeds u2 (after u1 start)))
              (and (succeeds u2 start) (succeeds u1 (after u2 start))))
           (= (value (after u2 (after u1 start)) cell) (value (after u1 (after u2 start)) cell)))))

; For a model in which such an update changes something.
(define-fun something-happens () Bool
  (and (keeps-clear u1 u2) (keeps-clear u2 u1) (not (= (value (after u1 start) cell) (value start cell)))))
