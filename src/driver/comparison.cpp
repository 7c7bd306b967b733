#include "driver/comparison.hpp"

#include "driver/aborts.hpp"
#include "driver/claims.hpp"
#include "driver/warnings.hpp"

namespace tacert {

Checked check_against_file(Checker& checker, Claim claim, const Loading& loading) {
  Afterwards afterwards(loading.budget);
  Checked checked = checked_as_written(checker, std::move(claim), loading);
  check_aborts(checker, checked, loading, afterwards);
  warn_of_source(checked, afterwards);
  return checked;
}

}  // namespace tacert
