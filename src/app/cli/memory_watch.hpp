#pragma once

namespace tacert {

/// From now on, the process exits with `code` as soon as any thread fails to get memory. To go on would not be safe:
/// Z3 may crash or be left in any state, GMP aborts, and a stream drops text without a word.
void exit_when_memory_runs_out(int code);

}  // namespace tacert
