#include "hunt/trial.hpp"

#include <algorithm>

#include "checks/comparison.hpp"
#include "checks/equivalence.hpp"

namespace tacert {
namespace {

using End = Trial::End;

End end_of(const Outcome& outcome) {
  if (outcome.verdict() == Verdict::refuted) return outcome.word() ? End::by_word : End::by_map;
  return outcome.verdict() == Verdict::proved ? End::proved : End::unknown;
}

Checked check_output(Checker& checker, const Subject& subject, const Network& source, const Network& target,
                     const Loading& loading) {
  if (subject.equiv) return check_equivalence(checker, {}, source, target, subject.naming, loading);
  Claim claim = subject.conversion ? foreign_claim(*subject.conversion, source, target, subject.naming, loading)
                                   : comparison_claim({}, source, target, subject.naming, loading);
  return check_as_written(checker, std::move(claim), loading);
}

/// The obligation, and whether the step is lacking on one side or only ends elsewhere.
std::optional<std::pair<Obligation, std::optional<Side>>> symptom(const Trial& trial) {
  if (const auto* strategy = trial.outcome.strategy()) {
    if (strategy->rounds.empty() || !strategy->rounds.back().challenge)
      return {{Obligation::starts_related, strategy->side}};
    const auto& [side, step] = *strategy->rounds.back().challenge;
    return {{step.edges.empty() ? Obligation::delays_matched : Obligation::actions_matched, side}};
  }
  const Counterexample* found = trial.outcome.counterexample();
  if (found == nullptr) return std::nullopt;
  const auto ends_elsewhere = [](const Obstacle& each) { return each.kind == Obstacle::Kind::elsewhere; };
  const auto& mismatch = found->mismatch;
  const bool is_lacking =
      mismatch && std::none_of(mismatch->obstacles.begin(), mismatch->obstacles.end(), ends_elsewhere);
  return {{found->witness.obligation, is_lacking ? std::optional(mismatch->side) : std::nullopt}};
}

/// The first clause of a complaint, without the names and numbers that belong to one model.
std::string gist(const std::string& complaint) {
  std::string text;
  bool is_quoted = false;
  char previous = ' ';
  for (const char c : complaint.substr(0, complaint.find_first_of(";\n"))) {
    if (c == '\'' && (is_quoted || previous == ' ')) is_quoted = !is_quoted;
    if (!is_quoted && is_letter(c)) text += c;
    previous = c;
  }
  return text;
}

}  // namespace

Trial judged(Checker& checker, const Subject& subject, Sample model, Tool::Answer answer,
             const std::string& file_name) {
  Trial trial{std::move(model), std::move(answer), End::refused};
  if (!trial.answer.complaint.empty()) return trial;
  // Read back, so that the report has the lines of the text.
  const SourceText text(file_name, trial.model.text);
  if (subject.conversion && subject.command.empty()) {
    trial.claim = conversion_claim(checker, *subject.conversion, load_model(text));
    trial.outcome = checker.check(trial.claim);
  } else {
    const Network source = load_network(text);
    const Loading loading{.budget = Budget(subject.time_limit, {})};
    try {
      const Network target = load_network({"converted", trial.answer.output}, loading);
      Checked checked = check_output(checker, subject, source, target, loading);
      trial.claim = std::move(checked.claim);
      trial.outcome = std::move(checked.outcome);
    } catch (const InputError& error) {
      trial.answer.complaint = std::string("the converter's output cannot be checked: ") + error.what();
      if (!subject.conversion && dynamic_cast<const VariablesDiffer*>(&error) != nullptr)
        trial.answer.complaint += "\nIf the tool may change the variables, give --equiv.";
      if (!trial.answer.remark.empty()) trial.answer.complaint += "\nBefore that, " + trial.answer.remark;
      trial.end = End::unreadable;
      return trial;
    } catch (const LimitError& error) {
      trial.outcome.reason = error.what();
    }
  }
  trial.end = end_of(trial.outcome);
  return trial;
}

bool repeats(const Trial& later, const Trial& earlier) {
  const Features& more = later.model.features;
  const Features& fewer = earlier.model.features;
  return symptom(later) == symptom(earlier) && gist(later.answer.complaint) == gist(earlier.answer.complaint) &&
         std::includes(more.begin(), more.end(), fewer.begin(), fewer.end());
}

}  // namespace tacert
