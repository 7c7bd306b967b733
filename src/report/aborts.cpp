#include "report/aborts.hpp"

#include <fmt/format.h>

#include "formats/printer.hpp"
#include "interpreter/replay.hpp"
#include "report/phrases.hpp"
#include "report/strategy_story.hpp"
#include "report/written.hpp"

namespace tacert {
namespace {

/// A longer term comes of a function that was lowered, and would not be recognised.
constexpr std::size_t largest_term_shown = 12;

std::string range_text(Interval range) {
  if (range.min == -Interval::unbounded) return fmt::format("at most {}", range.max);
  return range.max == Interval::unbounded ? fmt::format("at least {}", range.min)
                                          : fmt::format("{} to {}", range.min, range.max);
}

std::string warning_at(const Header& model, OriginId origin, const std::string& text) {
  return model.origins[origin].parts.size() > 1 ? place_text(origin, model) + ": warning: " + text
                                                : located(model.file, model.position(origin), "warning: " + text);
}

std::string when_text(std::size_t steps) {
  return steps == 0 ? "at the start" : "after " + counted(steps, "step", "steps");
}

const char* what_tool_does(const Header& model) {
  return model.format == ModelFormat::uppaal ? "UPPAAL aborts there, where tacert only disables the step"
                                             : "TChecker's manual disables the step, but tck-reach aborts there";
}

}  // namespace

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
    case Cause::Kind::test: break;
  }
  return "fails an assert, divides by zero, or has a value or an index out of range";
}

std::string abort_text(const Claim& claim, Side side, const Abort& abort) {
  constexpr std::array parts{"guard", "update", "invariant"};
  const Network& network = claim.network(side);
  const std::string written =
      abort.part == Abort::Part::update ? update_in(network, abort.origin) : condition_in(network, abort.origin);
  const bool is_on_channel = abort.part == Abort::Part::guard && !network.channel_ends.empty();
  // The reader puts the index of a channel in the guard.
  return fmt::format("the {}{}{} {}", parts.at(static_cast<std::size_t>(abort.part)),
                     written.empty() ? "" : " `" + written + "`", is_on_channel ? " or the index of the channel" : "",
                     cause_text(abort.cause));
}

std::string reason_of_abort(const Claim& claim, const Abort& abort) {
  const std::string place = place_text(abort.origin, *claim.target);
  return fmt::format("{}{}in the target, {}", place, place.empty() ? "" : ": ", abort_text(claim, Side::target, abort));
}

std::string warning_of_new_abort(const Claim& claim, const Outcome& outcome) {
  std::optional<Abort> abort;
  std::size_t steps = 0;
  if (const Counterexample* found = outcome.counterexample()) {
    abort = found->abort;
    steps = found->witness.run.value().steps.size();
  } else {
    // The two are bisimilar, so some branch ends in an abort.
    const Strategy& strategy = outcome.strategy.value();
    const Replayer sides(claim);
    std::vector<std::size_t> depths(strategy.rounds.size());
    for (std::size_t index = 0; index < depths.size() && !abort; ++index) {
      for (const std::size_t each : strategy.rounds[index].answers) depths[each] = depths[index] + 1;
      abort = abort_ending(sides, strategy.rounds[index]);
      steps = depths[index];
    }
  }
  return warning_at(
      *claim.target, abort.value().origin,
      fmt::format("{}, the target has an invalid evaluation and the source has none: {}. {}", when_text(steps),
                  abort_text(claim, Side::target, *abort), what_tool_does(*claim.target)));
}

std::string warning_of_open_abort(const Network& target, OriginId origin) {
  return warning_at(target, origin,
                    fmt::format("the target may have an invalid evaluation here where the source has none; that is "
                                "neither shown nor ruled out. If so, {}",
                                what_tool_does(target)));
}

std::string warning_of_source_abort(const Claim& claim, const Run& run, const Abort& abort) {
  return warning_at(*claim.source, abort.origin,
                    fmt::format("{}, the source has an invalid evaluation: {}. {}", when_text(run.steps.size()),
                                abort_text(claim, Side::source, abort), what_tool_does(*claim.source)));
}

}  // namespace tacert
