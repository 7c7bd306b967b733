; ---- The relation, at an arbitrary pair of states

; R_p is false where two locations are no pair. G is all the G_p, since each global lemma is in one of them.
(declare-fun R (Process Location Location Joint) Bool)
(define-fun G ((v Joint)) Bool (forall ((p Process)) (Gp p v)))
(define-fun lemmas ((p Process) (l Location) (k Location) (v Joint)) Bool (and (R p l k v) (Gp p v)))
(declare-fun at (Side Process) Location)
(declare-const now Joint)
(define-fun related () Bool (forall ((p Process)) (lemmas p (at source p) (at target p) now)))

; In an action, each process that `moves` has `taken` an edge. A side `runs` if its updates succeed in the order of the
; sync, and then has a `result`. `one` is any process, and the rest are any number of others.
(declare-fun moves (Process) Bool)
(declare-fun taken (Side Process) Edge)
(declare-fun runs (Side) Bool)
(declare-fun result (Side) Valuation)
(declare-const then Joint)
(declare-const one Process)
(define-fun both-end () Bool (forall ((s Side)) (and (runs s) (= (view s then) (result s)))))

; relation-updates.smt2 proves these two, and relations.smt2 assumes them.
(define-fun other-lemmas-kept () Bool
  (=> (and both-end (G now) (forall ((p Process)) (=> (moves p) (Gp p then)))) (G then)))
(define-fun bystanders-tried () Bool
  (=> both-end (forall ((p Process)) (or (moves p) (by-others p now then)))))

; The mover p and its answer end in a pair whose lemmas held after their updates. Since then only others have written.
(define-fun settled ((p Process) (v Joint)) Bool
  (exists ((u Joint)) (and (lemmas p (end (taken source p)) (end (taken target p)) u) (by-others p u v))))
