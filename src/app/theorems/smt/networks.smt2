; ---- Two arbitrary networks over the same processes and variables, each under any of the three semantics

(declare-datatype Side ((source) (target)))
(declare-sort Process 0)
(declare-sort Location 0)
(declare-sort Valuation 0)
(declare-sort Delay 0)
(declare-sort Event 0)
(declare-sort Edge 0)
(declare-sort Sync 0)
(declare-const v0 Valuation)
(declare-fun plus (Valuation Delay) Valuation)

; What a side's semantics asks of one process in one location: to start, to wait, and before and after any action.
(declare-fun starts (Side Process Location) Bool)
(declare-fun waits (Side Process Location Valuation Delay) Bool)
(declare-fun leaves (Side Process Location Valuation) Bool)
(declare-fun enters (Side Process Location Valuation) Bool)
(declare-fun committed (Side Process Location) Bool)

; The edges of a process from a location with an event. `turns`: the update succeeds, and takes these values to those.
(declare-fun edge (Side Process Location Event Edge) Bool)
(declare-fun guard (Edge Valuation) Bool)
(declare-fun turns (Edge Valuation Valuation) Bool)
(declare-fun end (Edge) Location)

; A sync of both sides has the same participants and order there. An event taken alone is a sync of one, in which
; that one counts as strong.
(declare-fun has (Side Sync) Bool)
(declare-fun has-urgent (Side Sync) Bool)
(declare-fun strong (Sync Process) Bool)
(declare-fun weak (Sync Process) Bool)
(declare-fun event (Sync Process) Event)
(define-fun ready ((s Side) (p Process) (l Location) (v Valuation) (m Sync)) Bool
  (exists ((e Edge)) (and (edge s p l (event m p) e) (guard e v))))

; f_p, where it is defined, and R_p
(declare-fun f (Process Location Valuation) Location)
(declare-fun defined (Process Location Valuation) Bool)
(declare-fun R (Process Location Valuation) Bool)

; The values that the local queries try, for the writes of others: before p's update, after it, and while p stands by.
(declare-fun may-precede (Sync Process Valuation Valuation) Bool)
(declare-fun may-follow (Sync Process Valuation Valuation) Bool)
(declare-fun may-disturb (Process Location Valuation Valuation) Bool)

; p's share of a step from v to w: an edge from l to n, whose update takes the values `in` to `out`.
(define-fun takes ((s Side) (p Process) (l Location) (v Valuation) (m Sync) (in Valuation) (out Valuation)
                   (n Location) (w Valuation)) Bool
  (exists ((e Edge))
    (and (leaves s p l v) (edge s p l (event m p) e) (guard e v) (turns e in out) (= (end e) n) (enters s p n w))))

; ---- The local conditions, numbered as in docs/networks.md. Each speaks of one process p.

(define-fun asked ((p Process) (l Location) (v Valuation)) Bool (and (R p l v) (defined p l v)))
(define-fun image ((s Side) (p Process) (l Location) (v Valuation)) Location (ite (= s source) l (f p l v)))
(define-fun ready-alike ((p Process) (m Sync)) Bool
  (forall ((l Location) (v Valuation)) (=> (asked p l v) (= (ready source p l v m) (ready target p (f p l v) v m)))))
(define-fun never-ready ((s Side) (m Sync)) Bool
  (exists ((p Process))
    (and (strong m p) (forall ((l Location) (v Valuation)) (=> (asked p l v) (not (ready s p (image s p l v) v m)))))))
(define-fun all-start ((s Side)) Bool (forall ((q Process)) (exists ((n Location)) (starts s q n))))

(define-fun total-1 () Bool (forall ((p Process) (l Location) (v Valuation)) (=> (R p l v) (defined p l v))))
(define-fun one-to-one-1 () Bool
  (forall ((p Process) (l Location) (n Location) (v Valuation))
    (=> (and (defined p l v) (defined p n v) (= (f p l v) (f p n v))) (= l n))))
(define-fun starts-2 () Bool
  (forall ((p Process) (l Location))
    (and (=> (and (starts source p l) (all-start source))
             (and (defined p l v0) (starts target p (f p l v0))))
         (=> (and (starts target p l) (all-start target))
             (exists ((n Location)) (and (starts source p n) (defined p n v0) (= (f p n v0) l)))))))
(define-fun delays-3 () Bool
  (forall ((p Process) (l Location) (v Valuation) (d Delay))
    (=> (asked p l v) (and (= (waits source p l v d) (waits target p (f p l v) v d))
                           (=> (waits source p l v d) (= (f p l (plus v d)) (f p l v)))))))
(define-fun urgent-syncs-4 () Bool
  (forall ((s Side) (m Sync))
    (=> (has-urgent s m)
        (or (never-ready s m)
            (exists ((n Sync))
              (and (has-urgent (ite (= s source) target source) n)
                   (forall ((p Process))
                     (and (= (strong m p) (strong n p))
                          (=> (strong m p) (and (= (event m p) (event n p)) (ready-alike p m)))))))))))
(define-fun before-actions-5 () Bool
  (forall ((p Process) (l Location) (v Valuation))
    (=> (asked p l v) (and (= (committed source p l) (committed target p (f p l v)))
                           (= (leaves source p l v) (leaves target p (f p l v) v))))))

; 6 to 10 are taken for one arbitrary sync, of a meeting that is not joint.
(declare-const sync Sync)
(define-fun tried ((p Process) (v Valuation) (in Valuation) (out Valuation) (w Valuation)) Bool
  (and (may-precede sync p v in) (may-follow sync p out w)))
(define-fun own-steps-6 () Bool
  (forall ((p Process) (l Location) (v Valuation) (in Valuation) (out Valuation) (n* Location) (w Valuation))
    (=> (and (asked p l v) (tried p v in out w))
        (= (takes target p (f p l v) v sync in out n* w)
           (exists ((n Location)) (and (takes source p l v sync in out n w) (= (f p n w) n*)))))))
(define-fun attendance-7 () Bool
  (or (forall ((s Side)) (=> (has s sync) (never-ready s sync)))
      (and (has source sync) (has target sync) (forall ((p Process)) (=> (weak sync p) (ready-alike p sync))))))
(define-fun standing-by-9 () Bool
  (forall ((p Process) (l Location) (v Valuation) (w Valuation))
    (=> (and (asked p l v) (may-disturb p l v w))
        (and (= (enters source p l w) (enters target p (f p l v) w))
             (=> (enters source p l w) (= (f p l w) (f p l v)))))))
(define-fun closed-10 () Bool
  (forall ((p Process) (l Location) (v Valuation) (d Delay) (in Valuation) (out Valuation) (n Location) (w Valuation))
    (and (=> (and (starts source p l) (all-start source)) (R p l v0))
         (=> (and (R p l v) (waits source p l v d)) (R p l (plus v d)))
         (=> (and (R p l v) (tried p v in out w) (takes source p l v sync in out n w)) (R p n w))
         (=> (and (R p l v) (may-disturb p l v w) (enters source p l w)) (R p l w)))))

; ---- The products, at an arbitrary state (at, now) of the source and at its image

(declare-fun at (Process) Location)
(declare-const now Valuation)
(define-fun in-R () Bool (forall ((p Process)) (R p (at p) now)))
(define-fun place ((s Side) (p Process)) Location (image s p (at p) now))

(declare-const delay Delay)
(define-fun all-wait ((s Side)) Bool
  (and (forall ((p Process)) (waits s p (place s p) now delay))
       (forall ((m Sync))
         (=> (has-urgent s m) (exists ((p Process)) (and (strong m p) (not (ready s p (place s p) now m))))))))

; An arbitrary action of `sync`, which ends with the values `then`. Each mover is handed values and hands others on.
; The order is left open. That both sides may take the same rests on network-updates.smt2, by an argument on paper.
(declare-fun moves (Process) Bool)
(declare-fun handed (Process) Valuation)
(declare-fun handed-on (Process) Valuation)
(declare-const then Valuation)
(declare-fun next (Process) Location)
(define-fun mover ((s Side) (p Process) (n Location)) Bool
  (takes s p (place s p) now sync (handed p) (handed-on p) n then))
(define-fun attend ((s Side)) Bool
  (and (has s sync)
       (forall ((p Process))
         (ite (moves p) (or (strong sync p) (weak sync p))
              (and (not (strong sync p)) (=> (weak sync p) (not (ready s p (place s p) now sync))))))))
; A step is a move that the whole network allows.
(define-fun move ((s Side)) Bool (and (attend s) (forall ((p Process)) (=> (moves p) (mover s p (next p))))))
(define-fun allowed ((s Side)) Bool
  (and (or (exists ((p Process)) (and (moves p) (committed s p (place s p))))
           (forall ((p Process)) (not (committed s p (place s p)))))
       (forall ((p Process))
         (and (leaves s p (place s p) now) (=> (not (moves p)) (enters s p (place s p) then))))))

; The values of a real move are among those tried. That rests on network-updates.smt2, by an argument on paper.
(define-fun movers-tried () Bool (forall ((p Process)) (=> (moves p) (tried p now (handed p) (handed-on p) then))))
(define-fun bystanders-tried () Bool (forall ((p Process)) (=> (not (moves p)) (may-disturb p (at p) now then))))

; ---- The obligations for the products. `one` is any process, and the rest are any number of others.

(declare-const one Process)
(define-fun map-total () Bool (=> in-R (defined one (at one) now)))
(define-fun injective () Bool
  (=> (forall ((p Process))
        (and (defined p (at p) now) (defined p (next p) now) (= (f p (at p) now) (f p (next p) now))))
      (= (at one) (next one))))
(define-fun initial-states () Bool
  (and (=> (forall ((p Process)) (starts source p (at p)))
           (and (defined one (at one) v0) (starts target one (f one (at one) v0))))
       (=> (forall ((p Process)) (starts target p (at p)))
           (exists ((l Location)) (and (starts source one l) (defined one l v0) (= (f one l v0) (at one)))))))
(define-fun delay-preservation () Bool
  (=> in-R (and (= (all-wait source) (all-wait target))
                (=> (all-wait source) (= (f one (at one) (plus now delay)) (place target one))))))
; action-preservation has two halves. A move of either side is one of the other, with related ends. For a joint meeting,
; that is condition 8 itself.
(define-fun same-moves () Bool
  (=> in-R
      (and (=> (move source) (and (attend target) (=> (moves one) (mover target one (f one (next one) then)))))
           (=> (move target)
               (and (attend source)
                    (=> (moves one)
                        (exists ((n Location)) (and (mover source one n) (= (f one n then) (next one))))))))))
; So the source has the move, joint or not. Both networks allow it or neither, and who stands by keeps its image.
(define-fun same-bystanders () Bool
  (=> in-R (and (= (allowed source) (allowed target))
                (=> (and (allowed source) (not (moves one))) (= (f one (at one) then) (place target one))))))
(define-fun reachable-invariant () Bool
  (and (=> (forall ((p Process)) (starts source p (at p))) (R one (at one) v0))
       (=> (and in-R (all-wait source)) (R one (at one) (plus now delay)))
       (=> (and in-R (move source) (allowed source)) (R one (ite (moves one) (next one) (at one)) then))))

; For a model of the conditions in which each process starts, time passes, and one moves while another stands by.
(define-fun something-happens () Bool
  (and (forall ((p Process)) (starts source p (at p))) in-R (all-wait source)
       (move source) (allowed source) (moves one) (exists ((p Process)) (not (moves p)))))
