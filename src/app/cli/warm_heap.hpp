#pragma once

namespace tacert {

/// Most of the time of a small check goes to the kernel, in zeroing the 17 MiB that a Z3 context touches at once.
/// This asks for those pages as huge ones, from a second thread, while the model is being read. It is only a
/// hint, and does nothing where the system lacks the means.
void warm_heap();

}  // namespace tacert
