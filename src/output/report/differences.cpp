#include "report/differences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "interpreter/replay.hpp"
#include "report/phrases.hpp"

namespace tacert {
namespace {

std::string contrast(const std::string& name, const std::string& ours, const std::string& theirs) {
  return fmt::format("{} is {} in the source but {} in the target", name, ours, theirs);
}

std::string contrast(const Claim& claim, const State& source, const State& target) {
  const Variables& variables = claim.source->variables;
  std::vector<std::string> parts;
  for (std::size_t slot = 0; slot < variables.integers().size(); ++slot) {
    const Integer ours = source.valuation.integers[slot];
    const Integer theirs = target.valuation.integers[slot];
    if (ours != theirs)
      parts.push_back(contrast(variables.integers()[slot].name(), std::to_string(ours), std::to_string(theirs)));
  }
  for (std::size_t slot = 0; slot < variables.clocks().size(); ++slot) {
    const Rational& ours = source.valuation.clocks[slot];
    const Rational& theirs = target.valuation.clocks[slot];
    if (ours != theirs) parts.push_back(contrast(variables.clocks()[slot].name(), ours.get_str(), theirs.get_str()));
  }
  const auto image = Replayer(claim).image(source);
  for (const ProcessId id : claim.processes()) {
    if (!image || image->locations[id] == target.locations[id]) continue;
    parts.push_back(contrast(claim.is_flat() ? "the location" : "the location of " + claim.source->process_names[id],
                             claim.source->location(id, source.locations[id]).name,
                             claim.target->location(id, target.locations[id]).name));
  }
  constexpr std::size_t most = 3;
  const std::string more = parts.size() > most ? fmt::format(", and {} more differ", parts.size() - most) : "";
  parts.resize(std::min(parts.size(), most));
  return fmt::format("{}{}", fmt::join(parts, ", "), more);
}

std::string labels_text(const Location& location) {
  return location.labels.empty() ? "none" : fmt::format("{}", fmt::join(location.labels, ","));
}

}  // namespace

std::string different_ends(const Claim& claim, const Counterexample& found, const Obstacle* nearest) {
  const auto said = [&](const char* when, Side side, const State& own, const State& others) {
    const std::string text = side == Side::source ? contrast(claim, own, others) : contrast(claim, others, own);
    return text.empty() ? text : when + text;
  };
  if (found.witness.obligation == Obligation::initial_states && found.initial_states.size() == 1)
    return said("at the start, ", found.witness.side, found.witness.state, found.initial_states[0]);
  if (!found.mismatch || nearest == nullptr || nearest->kind != Obstacle::Kind::elsewhere || !nearest->reached)
    return "";
  return said("after this step, ", found.mismatch->side, found.mismatch->step.reached, *nearest->reached);
}

std::string different_labels(const Claim& claim) {
  std::string first;
  std::size_t count = 0;
  for (const ProcessId process : claim.processes()) {
    for (const LocationId id : claim.map[process].ids()) {
      const Location& ours = claim.source->location(process, id);
      for (const MapCase& each : claim.map[process][id]) {
        if (!each.image) continue;
        const Location& theirs = claim.target->location(process, *each.image);
        if (have_same_labels(ours, theirs) || count++ > 0) continue;
        first =
            fmt::format("the source's {} has {} and the target's {} has {}", location_text(*claim.source, process, id),
                        labels_text(ours), location_text(*claim.target, process, *each.image), labels_text(theirs));
      }
    }
  }
  if (count == 0) return "";
  return fmt::format(
      "Related locations carry different labels: {}{}. Labels are not compared, so a search for one may get different "
      "answers.",
      first, count == 1 ? "" : fmt::format(", and {}", counted(count - 1, "more pair differs", "more pairs differ")));
}

std::string different_names(const NameMatch& names) {
  const bool in_actions = names.differs_in(NameKind::action);
  if (!in_actions && !names.differs_in(NameKind::process)) return "";
  return fmt::format("Each side has {} that the other lacks, so they may differ in names only. {}",
                     in_actions ? "actions" : "processes", unmatched_names(names));
}

std::string unmatched_names(const NameMatch& names) {
  return fmt::format("Without a partner are the {}. If they stand for each other, {}.",
                     fmt::join(names.unmatched_lists(), "; the "), names.remedy());
}

}  // namespace tacert
