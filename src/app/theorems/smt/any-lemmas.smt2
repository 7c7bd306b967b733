; G_p, and that two joint valuations differ only in cells that others than p may write. relation-updates.smt2 has cells.
(declare-fun Gp (Process Joint) Bool)
(declare-fun by-others (Process Joint Joint) Bool)
