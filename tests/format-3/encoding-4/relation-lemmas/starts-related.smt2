; The obligation starts-related, which holds if every query below is unsat.
; Conversion none; baseline source, baseline target; scope reachable; unrolling 17.
; Strong timed bisimilarity, observing {"integers":[],"labels":false}.
; 3e858f877f342ac54e616cdddd0e5334e1e8dc6bb9feeaf3f4a5bedda7047738  source.tck
; 2194c084213b6aef1ff6dfe8962754c9b556c34e5e384ca2358307774824eae9  target.tck
; 3faa57844954d786acea79d90b021657d49fc5f235ac9330efff62bea5f6dc66  relation.json
; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.
; $x^before^ and $x^after^ are what other processes write to x before and after an update.
; $source.x is the source's x. It stands for the target's too if the two are equal in the relation.
; any1, any2 and so on stand for what a loop does beyond the unrolling.
(set-logic ALL)
