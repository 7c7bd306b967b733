; ---- A whole move of both sides

; Each participant's event. That a move changes only what its movers may write is proved in network-updates.smt2.
(declare-fun event (Process) Event)
(define-fun only-movers-write () Bool
  (forall ((s Side) (c Cell))
    (=> (runs s)
        (or (= (value (view s now) c) (value (result s) c))
            (exists ((p Process)) (and (moves p) (writes p (event p) c)))))))

; ---- A step of the source by a group that is not asked whole. Its edges are answered in the order of their updates.

; `turns`: the update succeeds, and takes these values to those.
(declare-fun turns (Edge Valuation Valuation) Bool)
(declare-fun invariant-reads (Side Process Location Cell) Bool)
(define-fun writes-no-more () Bool
  (forall ((s Side) (p Process) (e Edge) (x Valuation) (y Valuation) (c Cell))
    (=> (and (edge s p (at s p) (event p) e) (turns e x y)) (or (= (value x c) (value y c)) (writes p (event p) c)))))
(define-fun invariants-read-no-more () Bool
  (forall ((p Process) (l Location) (x Valuation) (y Valuation))
    (=> (forall ((c Cell)) (=> (invariant-reads source p l c) (= (value x c) (value y c))))
        (= (enters source p l x) (enters source p l y)))))

; It is the turn of `mover`, after any number of earlier participants and before any number of later ones.
(declare-const mover Process)
(declare-fun earlier (Process) Bool)
(declare-fun later (Process) Bool)
(define-fun written-earlier ((c Cell)) Bool (exists ((q Process)) (and (earlier q) (writes q (event q) c))))
(define-fun written-later ((c Cell)) Bool (exists ((q Process)) (and (later q) (writes q (event q) c))))

; The joint valuation after the earlier edges and their answers, and what the mover's edge makes of the source's view.
(declare-const so-far Joint)
(declare-const handed-on Valuation)
(define-fun framed () Bool (forall ((c Cell)) (or (same now so-far c) (written-earlier c))))

; R4, at the pair that the mover is in, and for that edge and those values.
(define-fun left-out ((s Side) (l Location)) Bool
  (exists ((c Cell)) (and (invariant-reads s mover l c) (written-later c))))
(define-fun possible ((s Side) (e Edge) (out Valuation)) Bool
  (and (leaves s mover (at s mover) (view s now)) (enabled s mover (at s mover) (event mover) e now)
       (turns e (view s so-far) out) (or (left-out s (end e)) (enters s mover (end e) out))))
(define-fun own-steps-R4 () Bool
  (=> (and (lemmas mover (at source mover) (at target mover) now) framed (Gp mover so-far)
           (possible source (taken source mover) handed-on))
      (exists ((f Edge) (w Joint))
        (and (possible target f (view target w)) (= (view source w) handed-on)
             (lemmas mover (end (taken source mover)) (end f) w)))))

; ---- The induction. Between two updates G holds, only earlier participants have written, and each is `settled`.

(define-fun between-updates () Bool (and (G so-far) framed))
(define-fun no-answer-yet () Bool (=> (and related (= so-far now)) between-updates))

; By network-updates.smt2, only what later participants may write changes from `handed-on` to the source's result.
(define-fun next-edge () Bool
  (and related between-updates
       (leaves source mover (at source mover) (view source now))
       (enabled source mover (at source mover) (event mover) (taken source mover) now)
       (turns (taken source mover) (view source so-far) handed-on)
       (enters source mover (end (taken source mover)) (result source))
       (forall ((c Cell)) (or (= (value handed-on c) (value (result source) c)) (written-later c)))))

; The target's edge f goes on from where its earlier ones ended, and w has the values that both sides hand on.
(define-fun answers ((f Edge) (w Joint)) Bool
  (and (enabled target mover (at target mover) (event mover) f now) (turns f (view target so-far) (view target w))
       (= (view source w) handed-on) (lemmas mover (end (taken source mover)) (end f) w)))
(define-fun an-answer () Bool (=> next-edge (exists ((f Edge) (w Joint)) (answers f w))))

; Whichever answer is chosen, the same is true after it, with the mover among the earlier ones.
(declare-const next Joint)
(define-fun next-answer () Bool (and next-edge (answers (taken target mover) next)))
(define-fun one-more-answer () Bool
  (=> next-answer
      (and (G next)
           (forall ((c Cell)) (or (same now next c) (written-earlier c) (writes mover (event mover) c)))
           (=> (or (= one mover) (settled one so-far)) (settled one next)))))

; For a model in which the mover changes a cell that a lemma reads, after another process has had its turn.
(define-fun something-happens () Bool
  (and next-answer (earlier one) (not (= one mover)) (settled one so-far)
       (exists ((g Lemma) (c Cell)) (and (reads g c) (not (same so-far next c))))))
