#include "support/read_pair.hpp"

#include <algorithm>

#include "loading/loading.hpp"

namespace tacert::test {

ReadPair::ReadPair(SmallPair pair, bool is_weak)
    : small(std::move(pair)),
      source(load_network({"source", small.source.text()})),
      target(load_network({"target", small.target.text()})),
      criterion{.source = small.source.semantics,
                .target = small.target.semantics,
                .bisimilarity = true,
                .simulation = small.is_simulation} {
  if (is_weak) naming.visibility = {.hide = {"h", "P.h*"}, .allows_missing = true};
  if (small.observes_integer) naming.visibility.observe.emplace_back("i");
  if (small.observes_labels) naming.visibility.observe.emplace_back("labels");
}

Verdict ReadPair::truth() const {
  const std::optional<bool> found = related_on_regions(small);
  if (!found) return Verdict::unknown;
  return *found ? Verdict::proved : Verdict::refuted;
}

std::vector<Tactic> tactics_named(const std::vector<std::string_view>& names) {
  std::vector<Tactic> tactics = all_tactics();
  std::erase_if(tactics, [&](const Tactic& each) { return std::ranges::count(names, each.name) == 0; });
  if (tactics.size() != names.size()) throw std::logic_error("no tactic has such a name");
  return tactics;
}

}  // namespace tacert::test
