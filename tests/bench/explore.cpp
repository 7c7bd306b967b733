// For scripts/bench: the search over zones alone, on a source and a target. It prints the symbolic states that it
// keeps.

#include <fmt/core.h>

#include "checks/claims.hpp"
#include "tactics/work.hpp"

int main(int count, char** arguments) {
  using namespace tacert;
  if (count != 3) {
    fmt::print(stderr, "usage: tacert_explore SOURCE TARGET\n");
    return 2;
  }
  const Claim claim =
      comparison_claim({}, load_for_claim(load_text(arguments[1])), load_for_claim(load_text(arguments[2])));
  Checker checker;
  const Loading loading;
  Work work(checker, claim, loading);
  RunSearch search(work.replayer(), work.suspects());
  const std::set sought{Obligation::map_total, Obligation::delay_preservation, Obligation::action_preservation};
  while (!search.explorations().is_over() && search.explorations().has_room()) {
    if (search.go_on(sought, work.effort(), loading.budget, false)) return 1;
  }
  const ZoneGraph* graph = search.explorations().closed_graph();
  if (graph == nullptr) return 3;
  fmt::print("{}\n", graph->size());
  return 0;
}
