#pragma once

namespace tacert {

/// From now on, the process exits with `code` as soon as any thread fails to get memory. To go on would not be safe:
/// Z3 may crash or be left in any state, GMP aborts, and a stream drops text without a word.
void exit_when_memory_runs_out(int code);

/// Most of the time of a small check goes to the kernel, in zeroing the 17 MiB that a Z3 context touches at once.
/// This asks for those pages as huge ones, from a second thread, while the model is being read. It is only a
/// hint, and does nothing where the system lacks the means.
void warm_heap();

}  // namespace tacert
