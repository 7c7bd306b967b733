#include "hunt/hunt.hpp"

#include <sstream>

#include "driver/claims.hpp"
#include "formats/loading.hpp"
#include "formats/tchecker.hpp"
#include "hunt/random_models.hpp"
#include "hunt/shrink.hpp"
#include "io/process.hpp"

namespace tacert {
namespace {

/// How many more models are tried for a failure that has a distinguishing word.
constexpr std::size_t patience = 100;

/// In order of how much they tell.
enum class Failing : std::uint8_t { no, by_complaint, by_map, by_word };

Failing failing(const Trial& trial) {
  if (!trial.complaint.empty()) return Failing::by_complaint;
  if (trial.outcome.verdict != Verdict::refuted) return Failing::no;
  return trial.outcome.distinguishing ? Failing::by_word : Failing::by_map;
}

Trial try_model(Checker& checker, const HuntPlan& plan, const Automaton& automaton) {
  std::ostringstream text;
  write_tchecker_exactly(text, automaton);
  Trial trial{text.str()};
  // Read back, so that the report has the lines of the text.
  const auto source = std::make_shared<const Automaton>(load_model({plan.file_name, trial.model}));
  if (plan.command.empty()) {
    trial.claim = conversion_claim(checker, plan.conversion, source);
    trial.outcome = checker.check(trial.claim);
    return trial;
  }
  const ProcessResult result = run_process({"/bin/sh", "-c", plan.command}, trial.model, plan.time_limit);
  if (!result.succeeded()) {
    trial.complaint = "the converter " + result.complaint();
    return trial;
  }
  try {
    trial.claim = foreign_claim(plan.conversion, as_network(*source), load_network({"converted", result.out}));
  } catch (const InputError& error) {
    trial.complaint = std::string("the converter's output cannot be checked: ") + error.what();
    return trial;
  }
  trial.outcome = checker.check(trial.claim, Budget(plan.time_limit, {}));
  return trial;
}

}  // namespace

HuntResult hunt(Checker& checker, const HuntPlan& plan, const Budget::Progress& progress) {
  const auto tell = [&](std::string_view task, std::size_t done, std::size_t total) {
    if (progress) progress(task, done, total);
  };
  Random random(plan.seed);
  HuntResult result;
  Automaton model;
  while (result.tried < plan.count && !result.failure) {
    tell("hunting", result.tried++, plan.count);
    model = random_automaton(random);
    Trial trial = try_model(checker, plan, model);
    if (failing(trial) != Failing::no) {
      result.failure = std::move(trial);
    } else if (trial.outcome.verdict == Verdict::unknown) {
      ++result.unknown;
    }
  }
  // A converter that hangs would cost its time limit at each step of shrinking.
  if (!result.failure || failing(*result.failure) == Failing::by_complaint) return result;

  Trial& best = *result.failure;
  std::size_t steps = 0;
  const auto no_worse = [&](const Automaton& candidate, Failing least) {
    tell("shrinking", ++steps, 0);
    Trial trial = try_model(checker, plan, candidate);
    if (failing(trial) < least) return false;
    best = std::move(trial);
    return true;
  };
  for (std::size_t more = 0; more < patience && failing(best) != Failing::by_word; ++more) {
    if (Automaton other = random_automaton(random); no_worse(other, Failing::by_word)) model = std::move(other);
  }
  shrink(model, [&](const Automaton& candidate) { return no_worse(candidate, failing(best)); });
  return result;
}

}  // namespace tacert
