; ---- Starts, delays and syncs, as in networks.smt2. A delay is positive.

(declare-sort Delay 0)
(declare-sort Sync 0)
(declare-const v0 Joint)
(declare-fun plus (Joint Delay) Joint)
(declare-fun starts (Side Process Location) Bool)
(declare-fun waits (Side Process Location Valuation Delay) Bool)
(declare-fun committed (Side Process Location) Bool)

(declare-fun has (Side Sync) Bool)
(declare-fun has-urgent (Side Sync) Bool)
(declare-fun strong (Sync Process) Bool)
(declare-fun weak (Sync Process) Bool)
(declare-fun event (Sync Process) Event)
(define-fun ready ((s Side) (p Process) (l Location) (v Joint) (m Sync)) Bool
  (exists ((e Edge)) (enabled s p l (event m p) e v)))

; What is observed: the integers of a valuation, and the labels of a location.
(declare-fun same-integers (Valuation Valuation) Bool)
(declare-fun same-labels (Process Location Location) Bool)

; The processes of whose locations a global lemma may speak.
(declare-fun located (Process) Bool)

; ---- The conditions on one process. R4 is in relation-updates.smt2, and R5 further down.

(define-fun starts-R1 () Bool
  (forall ((p Process) (l Location))
    (=> (starts source p l) (exists ((k Location)) (and (starts target p k) (lemmas p l k v0))))))

(define-fun located-wait ((v Joint) (d Delay)) Bool
  (forall ((q Process))
    (=> (located q)
        (exists ((l Location) (k Location))
          (and (R q l k v) (or (waits source q l (view source v) d) (waits target q k (view target v) d)))))))
(define-fun delays-R2 () Bool
  (forall ((p Process) (l Location) (k Location) (v Joint) (d Delay))
    (=> (and (lemmas p l k v) (located-wait v d) (waits source p l (view source v) d))
        (and (waits target p k (view target v) d) (lemmas p l k (plus v d))))))

(define-fun ready-alike ((p Process) (m Sync)) Bool
  (forall ((l Location) (k Location) (v Joint))
    (=> (lemmas p l k v) (= (ready source p l v m) (ready target p k v m)))))
(define-fun never-ready ((s Side) (m Sync)) Bool
  (exists ((p Process))
    (and (strong m p)
         (forall ((l Location) (k Location) (v Joint))
           (=> (lemmas p l k v) (not (ready s p (ite (= s source) l k) v m)))))))
(define-fun urgent-syncs-R3 () Bool
  (forall ((m Sync))
    (=> (has-urgent target m)
        (or (never-ready target m)
            (exists ((n Sync))
              (and (has-urgent source n)
                   (forall ((p Process))
                     (and (= (strong m p) (strong n p))
                          (=> (strong m p) (and (= (event m p) (event n p)) (ready-alike p m)))))))))))
(define-fun before-actions-R3 () Bool
  (forall ((p Process) (l Location) (k Location) (v Joint))
    (=> (lemmas p l k v)
        (and (= (committed source p l) (committed target p k))
             (= (leaves source p l (view source v)) (leaves target p k (view target v)))))))
; For one arbitrary sync of the source, if its group is not asked whole.
(declare-const sync Sync)
(define-fun attendance-R3 () Bool
  (or (never-ready source sync)
      (and (has target sync) (forall ((p Process)) (=> (weak sync p) (ready-alike p sync))))))

(define-fun standing-by-R6 () Bool
  (forall ((p Process) (l Location) (k Location) (v Joint) (w Joint))
    (=> (and (lemmas p l k v) (Gp p w) (by-others p v w) (enters source p l (view source w)))
        (and (enters target p k (view target w)) (R p l k w)))))

(define-fun observed-R7 () Bool
  (forall ((p Process) (l Location) (k Location) (v Joint))
    (=> (lemmas p l k v) (and (same-integers (view source v) (view target v)) (same-labels p l k)))))

; ---- The products

(declare-const delay Delay)
(define-fun all-wait ((s Side)) Bool
  (and (forall ((p Process)) (waits s p (at s p) (view s now) delay))
       (forall ((m Sync))
         (=> (has-urgent s m) (exists ((p Process)) (and (strong m p) (not (ready s p (at s p) now m))))))))

; The source acts by `sync`. Where its group is asked whole, the target may answer by `another` sync of that group.
(declare-const another Sync)
(define-fun attend ((s Side) (m Sync)) Bool
  (and (has s m)
       (forall ((p Process))
         (ite (moves p) (or (strong m p) (weak m p))
              (and (not (strong m p)) (=> (weak m p) (not (ready s p (at s p) now m))))))))
(define-fun edges-taken ((s Side)) Bool
  (forall ((p Process)) (=> (moves p) (enabled s p (at s p) (event sync p) (taken s p) now))))
; A step is a move that the whole network allows.
(define-fun move ((s Side) (m Sync)) Bool
  (and (attend s m) (edges-taken s) (runs s)
       (forall ((p Process)) (=> (moves p) (enters s p (end (taken s p)) (result s))))))
(define-fun allowed ((s Side)) Bool
  (and (or (exists ((p Process)) (and (moves p) (committed s p (at s p))))
           (forall ((p Process)) (not (committed s p (at s p)))))
       (forall ((p Process))
         (and (leaves s p (at s p) (view s now)) (=> (not (moves p)) (enters s p (at s p) (result s)))))))
(define-fun a-step () Bool (and related (move source sync) (allowed source)))

; R5, at the pairs that the participants are in and for the source's move. The target's `taken`, `another` and `then`
; name the answer. tacert reads off one side which locations are committed, whichever side moves.
(declare-const read-off Side)
(define-fun takes-part ((p Process)) Bool (or (strong sync p) (weak sync p)))
(define-fun located-allow () Bool
  (forall ((q Process))
    (=> (located q)
        (exists ((l Location) (k Location))
          (and (R q l k now)
               (=> (committed read-off q (ite (= read-off source) l k))
                   (exists ((p Process)) (and (takes-part p) (committed read-off p (at read-off p))))))))))
(define-fun whole-steps-R5 () Bool
  (=> (and (forall ((p Process)) (=> (takes-part p) (lemmas p (at source p) (at target p) now))) located-allow
           (move source sync) (forall ((p Process)) (=> (moves p) (leaves source p (at source p) (view source now)))))
      (and (move target another) both-end
           (forall ((p Process)) (=> (moves p) (lemmas p (end (taken source p)) (end (taken target p)) then))))))

; For another group, the induction of relation-updates.smt2 ends with this.
(define-fun answered-in-order () Bool
  (and (edges-taken target) both-end (G then)
       (forall ((p Process)) (=> (moves p) (settled p then)))))

; ---- The obligations for the products

(define-fun starts-related () Bool
  (=> (forall ((p Process)) (starts source p (at source p)))
      (and (G v0) (exists ((k Location)) (and (starts target one k) (R one (at source one) k v0))))))
(define-fun delays-matched () Bool
  (=> (and related (all-wait source))
      (and (all-wait target) (G (plus now delay)) (R one (at source one) (at target one) (plus now delay)))))
; actions-matched has two halves. First the movers have an answer, whether their group is asked whole or not.
(define-fun answered ((m Sync)) Bool
  (and (move target m) both-end (G then)
       (forall ((p Process)) (=> (moves p) (R p (end (taken source p)) (end (taken target p)) then)))))
(define-fun whole-answered () Bool (=> a-step (answered another)))
(define-fun parts-answered () Bool (=> (and a-step answered-in-order) (answered sync)))
; Then the target allows that answer, by whichever sync, and those who stand by keep their lemmas.
(define-fun bystanders-related () Bool
  (=> (and a-step (answered another))
      (and (allowed target) (=> (not (moves one)) (R one (at source one) (at target one) then)))))
(define-fun observations-agree () Bool
  (=> related
      (and (same-integers (view source now) (view target now)) (same-labels one (at source one) (at target one)))))

; For a model of the conditions in which each process starts, time passes, and one moves while another stands by.
; The last two lines only shorten the search.
(define-fun something-happens () Bool
  (and (forall ((p Process)) (starts source p (at source p))) (all-wait source) a-step answered-in-order
       (moves one) (exists ((p Process)) (not (moves p)))
       (= another sync) (forall ((s Side) (m Sync)) (not (has-urgent s m))) (forall ((p Process)) (not (located p)))
       (forall ((s Side) (p Process) (l Location)) (not (committed s p l)))))
