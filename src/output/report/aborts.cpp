#include "report/aborts.hpp"

#include <fmt/format.h>

#include "interpreter/invalid_evaluations.hpp"
#include "report/phrases.hpp"
#include "report/strategy_branch.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

/// A longer term comes of a function that was lowered, and would not be recognised.
constexpr std::size_t largest_term_shown = 12;

std::string range_text(Interval range) {
  if (range.min == -Interval::unbounded) return fmt::format("at most {}", range.max);
  return range.max == Interval::unbounded ? fmt::format("at least {}", range.min)
                                          : fmt::format("{} to {}", range.min, range.max);
}

/// The label at fault. In a product it is one of those that the processes have of its kind.
std::vector<Origin::Part> labels_at_fault(const Header& model, const Abort& abort) {
  std::vector<Origin::Part> labels;
  for (const OriginId id : origins_in(model, abort.origin)) {
    const Origin& origin = model.origins[id];
    const Position position = abort.part == Abort::Part::update ? origin.update_at : origin.condition_at;
    if (position.line > 0) labels.push_back({origin.parts.at(0).process, position});
  }
  const bool may_be_channel =
      abort.part == Abort::Part::guard && labels.size() < model.origins[abort.origin].parts.size();
  return labels.empty() || may_be_channel ? model.origins[abort.origin].parts : labels;
}

std::string warning_at(const Header& model, const std::vector<Origin::Part>& parts, const std::string& text) {
  if (parts.size() > 1) return place_text(parts, model) + ": warning: " + text;
  return located(model.file, parts.empty() ? Position() : parts[0].position, "warning: " + text);
}

/// The reader puts the index of a channel in the guard.
bool may_be_index_of_channel(const Claim& claim, const Network& network, const Abort& abort) {
  const auto is_in_array = [](const ChannelEnd& end) { return end.channel.find('[') != std::string::npos; };
  if (abort.part != Abort::Part::guard) return false;
  if (abort.edge && !claim.is_flat()) {
    const ChannelEnd* end = channel_end(network.edge(*abort.edge).action, claim);
    return end != nullptr && is_in_array(*end);
  }
  return std::ranges::any_of(network.channel_ends, [&](const auto& each) { return is_in_array(each.second); });
}

const char* what_tool_does(const Header& model) {
  return model.format == ModelFormat::uppaal ? "UPPAAL aborts there, where tacert only disables the step"
                                             : "TChecker's manual disables the step, but tck-reach aborts there";
}

/// For one that `steps` lead to. `contrast` is said of the other side.
std::string warning_after(std::size_t steps, const Claim& claim, Side side, const Abort& abort,
                          std::string_view contrast) {
  const Network& network = claim.network(side);
  const std::string when = steps == 0 ? "at the start" : "after " + counted(steps, "step", "steps");
  return warning_at(network, labels_at_fault(network, abort),
                    fmt::format("{}, the {} has an invalid evaluation{}: {}. {}", when, claim.nouns[side], contrast,
                                abort_text(claim, side, abort), what_tool_does(network)));
}

std::string cause_text(const Cause& cause) {
  const std::string value = cause.value.get_str();
  const auto term = [&] { return cause.term->size <= largest_term_shown ? to_text(cause.term) : "a value"; };
  switch (cause.kind) {
    case Cause::Kind::index:
      return fmt::format("has the index {}, but {} has the cells 0 to {}", value, cause.term.variable()->name,
                         cause.term.variable()->size - 1);
    case Cause::Kind::assignment: {
      const Variable variable = cause.term.variable();
      return fmt::format("gives {}={}, {}", to_text(cause.term), value,
                         variable.is_clock() ? "but a clock cannot be negative"
                                             : fmt::format("outside its range [{},{}]", variable->min, variable->max));
    }
    case Cause::Kind::range:
      return fmt::format("needs {} to be {}, but it is {}", term(), range_text(cause.range), value);
    case Cause::Kind::division: return "divides by zero";
    case Cause::Kind::rate:
      return fmt::format("gives {} the rate {}, but only 0 and 1 have a meaning", to_text(cause.term), value);
    case Cause::Kind::conflict: return fmt::format("leaves {} with two rates, 0 and 1", to_text(cause.term));
    case Cause::Kind::test: break;
  }
  return "fails an assert, divides by zero, or has a value or an index out of range";
}

}  // namespace

std::string abort_text(const Claim& claim, Side side, const Abort& abort) {
  constexpr std::array parts{"guard", "update", "invariant"};
  const Network& network = claim.network(side);
  const std::string written =
      abort.part == Abort::Part::update ? update_in(network, abort.origin) : condition_in(network, abort.origin);
  // Such an array has several dimensions in the file, or a first index other than 0.
  const bool is_renumbered =
      abort.cause.kind <= Cause::Kind::assignment &&
      network.fuller_names.contains({NameKind::variable, Cell{abort.cause.term.variable(), 0}.name()});
  return fmt::format("the {}{}{} {}{}", parts.at(static_cast<std::size_t>(abort.part)),
                     written.empty() ? "" : " `" + written + "`",
                     may_be_index_of_channel(claim, network, abort) ? " or the index of the channel" : "",
                     cause_text(abort.cause), is_renumbered ? " (cells count from 0, row by row)" : "");
}

Position position_of(const Header& model, const Abort& abort) {
  const std::vector<Origin::Part> labels = labels_at_fault(model, abort);
  return labels.empty() ? Position() : labels[0].position;
}

std::string reason_of_abort(const Claim& claim, Side side, const std::string& name, const Abort& abort) {
  const std::string place = place_text(labels_at_fault(claim.network(side), abort), claim.network(side));
  return fmt::format("{}{}in {}, {}", place, place.empty() ? "" : ": ", name, abort_text(claim, side, abort));
}

std::string warning_of_new_abort(const Claim& claim, const Outcome& outcome) {
  const Side side = claim.criterion.aborting();
  const std::string only = fmt::format(" and the {} has none", claim.nouns[other(side)]);
  if (const Counterexample* found = outcome.counterexample())
    return warning_after(found->witness.run.value().steps.size(), claim, side, found->abort.value(), only);
  const Replayer sides(claim);
  // The two are related but for aborts, so that is how the run ends, or some branch.
  if (const UnmatchedRun* unmatched = outcome.unmatched_run())
    return warning_after(unmatched->run.steps.size(), claim, side,
                         abort_in(sides.system(side), unmatched->run.last()).value(), only);
  const std::vector<Round>& rounds = outcome.strategy()->rounds;
  std::vector<std::size_t> depths(rounds.size());
  for (std::size_t index = 0;; ++index) {
    if (const auto abort = abort_ending(sides, rounds.at(index)))
      return warning_after(depths[index], claim, side, *abort, only);
    for (const std::size_t each : rounds[index].answers) depths[each] = depths[index] + 1;
  }
}

std::string warning_of_open_abort(const Claim& claim, OriginId origin) {
  const Side side = claim.criterion.aborting();
  const Network& network = claim.network(side);
  return warning_at(network, network.origins[origin].parts,
                    fmt::format("the {} may have an invalid evaluation{} where the {} has none; that is "
                                "neither shown nor ruled out. If so, {}",
                                claim.nouns[side], origin == OriginId() && claim.hiding ? "" : " here",
                                claim.nouns[other(side)], what_tool_does(network)));
}

std::string warning_of_abort(const Claim& claim, Side side, const Run& run, const Abort& abort) {
  return warning_after(run.steps.size(), claim, side, abort, "");
}

}  // namespace tacert
