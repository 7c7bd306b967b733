; ---- Two arbitrary networks over the same processes, each under any of the three semantics
; The source moves and the target answers. Each condition is asked in both directions, so the names can be swapped.

(declare-datatype Side ((source) (target)))
(declare-sort Process 0)
(declare-sort Location 0)
(declare-sort Event 0)
(declare-sort Edge 0)

; A joint valuation gives a valuation to each side. Two valuations have one just if they agree on the equal variables.
(declare-sort Valuation 0)
(declare-sort Joint 0)
(declare-fun view (Side Joint) Valuation)

; What a side's semantics asks of one process before and after any action, and its edges from a location with an event.
(declare-fun leaves (Side Process Location Valuation) Bool)
(declare-fun enters (Side Process Location Valuation) Bool)
(declare-fun edge (Side Process Location Event Edge) Bool)
(declare-fun guard (Edge Valuation) Bool)
(declare-fun end (Edge) Location)
(define-fun enabled ((s Side) (p Process) (l Location) (a Event) (e Edge) (v Joint)) Bool
  (and (edge s p l a e) (guard e (view s v))))
