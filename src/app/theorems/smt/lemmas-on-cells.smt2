; ---- Cells, and the global lemmas that read them

; A joint valuation takes a cell from its owner, which for an equal variable is either side.
(declare-sort Cell 0)
(declare-sort Value 0)
(declare-fun owner (Cell) Side)
(declare-fun value (Valuation Cell) Value)
(define-fun same ((v Joint) (w Joint) (c Cell)) Bool (= (value (view (owner c) v) c) (value (view (owner c) w) c)))

; The cells that the edges of a process or its partner with an event may write.
(declare-fun writes (Process Event Cell) Bool)
(define-fun by-others ((p Process) (v Joint) (w Joint)) Bool
  (forall ((c Cell)) (or (same v w c) (exists ((q Process) (a Event)) (and (not (= q p)) (writes q a c))))))

; G_p is the lemmas that p is `given`.
(declare-sort Lemma 0)
(declare-fun holds (Lemma Joint) Bool)
(declare-fun reads (Lemma Cell) Bool)
(declare-fun given (Process Lemma) Bool)
(define-fun Gp ((p Process) (v Joint)) Bool (forall ((g Lemma)) (=> (given p g) (holds g v))))
(define-fun lemmas-read-no-more () Bool
  (forall ((g Lemma) (v Joint) (w Joint))
    (=> (forall ((c Cell)) (=> (reads g c) (same v w c))) (= (holds g v) (holds g w)))))
(define-fun given-to-writers () Bool
  (forall ((p Process) (a Event) (c Cell) (g Lemma)) (=> (and (writes p a c) (reads g c)) (given p g))))
