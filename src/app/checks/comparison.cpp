#include "checks/comparison.hpp"

#include "checks/aborts.hpp"
#include "checks/claims.hpp"
#include "checks/warnings.hpp"

namespace tacert {

Checked check_against_file(Checker& checker, Claim claim, const Loading& loading) {
  Afterwards afterwards(loading.budget);
  Checked checked = checked_as_written(checker, std::move(claim), loading);
  check_aborts(checker, checked, loading, afterwards);
  warn_of_source(checked, afterwards);
  return checked;
}

}  // namespace tacert
