#include "loading/tchecker.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "terms/overflow.hpp"
#include "terms/printer.hpp"

namespace tacert {

Network read_tchecker(const SourceText& source, const Warn& warn) {
  source.refuse_stray_return_after("#");
  std::unordered_set<Expr, Hash> overflowing;
  Network network = parse_tchecker(source, warn, [&](std::variant<Expr, Update> read, std::string_view text) {
    const auto term = std::visit([](auto each) { return overflowing_term(each); }, read);
    if (!term || !overflowing.insert(*term).second) return;
    warn(located(source.name(), source.position(source.offset_of(text)),
                 fmt::format("warning: '{}' can overflow 32 bits, by the ranges of its variables; tacert computes it "
                             "exactly, and TChecker does not",
                             to_text(*term, Syntax::tchecker))));
  });
  for (const Sync* sync : syncs_sensitive_to_order(network)) {
    warn(located(source.name(), network.position(sync->origin),
                 "warning: the order of these updates may matter. They run in the order of this line, as "
                 "in 'tck-reach'; the product of 'tck-syntax -p' runs them in another, and so may differ"));
  }
  network.verdict_warnings = warnings_on_dead_edges(network);
  for (const std::string& warning : network.verdict_warnings) warn(warning);
  return network;
}

std::vector<std::string> tchecker_names(const Variables& variables) {
  std::vector<NameWish> wishes;
  wishes.reserve(variables.declarations().size());
  for (const Declaration& each : variables.declarations()) wishes.push_back(dotless(each.variable->name));
  return distinct_names(wishes);
}

}  // namespace tacert
