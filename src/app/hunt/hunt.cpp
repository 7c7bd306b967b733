#include "hunt/hunt.hpp"

#include <algorithm>
#include <sstream>

#include "checks/comparison.hpp"
#include "hunt/random_models.hpp"
#include "hunt/random_networks.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert {
namespace {

using End = Trial::End;

/// How many more automata are tried for a failure that has a distinguishing word.
constexpr std::size_t patience = 100;
/// Failures are held back for this many models, so that the simplest of each kind is the one that is reported.
constexpr std::size_t batch = 20;
constexpr std::size_t most_remembered = 50'000;
constexpr std::size_t most_remembered_bytes = std::size_t{64} << 20U;

Sample sample_of(const Automaton& automaton) {
  std::ostringstream text;
  write_tchecker_exactly(text, automaton);
  return {text.str(), 1, automaton.edges.size()};
}

void require_sense(const HuntPlan& plan) {
  const Subject& subject = plan.subject;
  if (!subject.conversion && subject.command.empty())
    throw InputError("tacert: hunt same needs --exec COMMAND, the tool to test");
  if (subject.conversion && (plan.format != ModelFormat::tchecker || !plan.without.empty()))
    throw InputError("tacert: --format uppaal and --without are for hunt same; a conversion gets TChecker automata");
  if (!plan.with.empty() && (subject.conversion || plan.format != ModelFormat::uppaal))
    throw InputError("tacert: --with is for hunt same --format uppaal, since only UPPAAL has those features");
  if (subject.conversion && subject.asks_for_relation()) {
    throw InputError(std::string("tacert: ") + (subject.equiv ? "--equiv is" : "--refines, --hide and --observe are") +
                     " for hunt same; a conversion's theorem is about its map");
  }
  if (subject.equiv && subject.refines) throw InputError("tacert: give --equiv or --refines, not both");
  for (const std::string& each : subject.naming.visibility.hide) NamePattern("--hide", each);
  for (const std::string& each : subject.naming.visibility.observe) NamePattern("--observe", each);
  if (subject.command.empty() && (subject.naming.guess || subject.naming.map != nullptr))
    throw InputError("tacert: --guess-names and --map need --exec, since tacert's own conversion has no other names");
  if (subject.naming.map != nullptr) subject.naming.map->require_only_patterns();
}

End end_of(const Outcome& outcome) {
  if (outcome.verdict() == Verdict::refuted) return outcome.word() ? End::by_word : End::by_map;
  return outcome.verdict() == Verdict::proved ? End::proved : End::unknown;
}

Checked check_output(Checker& checker, const Subject& subject, const Network& source, const Network& target,
                     const Loading& loading) {
  if (subject.asks_for_relation()) {
    Naming naming = subject.naming;
    naming.visibility.allows_missing = true;
    return check_equivalence(checker, {.simulation = subject.refines}, source, target, naming, loading);
  }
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
  if (const auto* unmatched = trial.outcome.unmatched_run()) return {{Obligation::run_excluded, unmatched->side}};
  const Counterexample* found = trial.outcome.counterexample();
  if (found == nullptr) return std::nullopt;
  const auto& mismatch = found->mismatch;
  const bool is_lacking = mismatch && mismatch->answers.steps.empty();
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

/// Checks a tool's answer, or without a command tacert's own conversion. Reports call the model `file_name`.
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

/// Whether a failure looks like the same fault as an `earlier` one: it fails in the same way, and its model has all the
/// features of that one's.
bool repeats(const Trial& later, const Trial& earlier) {
  return symptom(later) == symptom(earlier) && gist(later.answer.complaint) == gist(earlier.answer.complaint) &&
         std::ranges::includes(later.model.features, earlier.model.features);
}

class Hunter {
 public:
  Hunter(Checker& checker, const HuntPlan& plan, const HuntWatcher& watcher)
      : checker_(checker),
        plan_(plan),
        watcher_(watcher),
        tool_(plan.subject.command, plan.format, plan.subject.time_limit),
        random_(plan.seed) {}

  HuntResult run() {
    while (result_.tried < plan_.count && (plan_.keep_going || held_.empty())) {
      tell("hunting", result_.tried++, plan_.count);
      if (plan_.subject.conversion) {
        try_automaton();
      } else {
        try_network();
      }
      if (result_.tried % batch == 0 && plan_.keep_going) report_held();
    }
    report_held();
    return std::move(result_);
  }

 private:
  void tell(std::string_view task, std::size_t done, std::size_t total) const {
    if (watcher_.progress) watcher_.progress(task, done, total);
  }

  Trial trial_of(const Sample& model) {
    return judged(checker_, plan_.subject, model,
                  plan_.subject.command.empty() ? Tool::Answer() : tool_.run(model.text), "<model>");
  }

  /// Counts the trial. If it is worth shrinking, it is the last that is held.
  bool holds(Trial trial) {
    if (trial.end == End::unknown && ++result_.unknown == 1)
      result_.first_unknown = {result_.tried, trial.outcome.reason};
    result_.has_observed |= !trial.claim.observed.is_empty();
    result_.has_hidden |= !hidden_names(trial.claim).empty();
    if (trial.end < End::refused) return false;
    ++(trial.end == End::refused ? result_.refused : result_.failed);
    if (trial.end == End::refused && result_.refused > 1) return false;
    held_.push_back({std::move(trial), result_.tried});
    // A tool that hangs would cost its time limit at each step of shrinking.
    return !held_.back().answer.over_limit;
  }

  /// If the model ends from `least` to `most`, it takes the place of the last that is held.
  bool fails(const Sample& model, End least, End most) {
    if (!plan_.keep_going) tell("shrinking", ++steps_, 0);
    // Shrinking comes to the same few models again and again.
    if (remembered_.size() > most_remembered || remembered_bytes_ > most_remembered_bytes) {
      remembered_.clear();
      remembered_bytes_ = 0;
    }
    auto known = remembered_.find(model.text);
    if (known == remembered_.end()) {
      Trial trial = trial_of(model);
      trial.claim = {};
      remembered_bytes_ += trial.answer.output.size() + trial.answer.complaint.size();
      known = remembered_.emplace(model.text, std::move(trial)).first;
    }
    const Trial& trial = known->second;
    if (trial.end < least || trial.end > most || trial.answer.over_limit) return false;
    static_cast<Trial&>(held_.back()) = trial;
    return true;
  }

  void try_automaton() {
    Automaton model = random_automaton(random_);
    if (!holds(trial_of(sample_of(model))) || !held_.back().is_refuted()) return;
    const auto has_word = [&] { return held_.back().end == End::by_word; };
    for (std::size_t more = 0; more < patience && !plan_.keep_going && !has_word(); ++more) {
      if (Automaton other = random_automaton(random_); fails(sample_of(other), End::by_word, End::by_word))
        model = std::move(other);
    }
    shrink(model, [&](const Automaton& each) { return fails(sample_of(each), held_.back().end, End::by_word); });
  }

  void try_network() {
    Sketch sketch(plan_.format == ModelFormat::uppaal ? random_uppaal : random_tchecker, random_.below(SIZE_MAX),
                  plan_.without, plan_.with);
    if (!holds(trial_of(sketch.sample()))) return;
    // An integer that ends up different is fault enough, and needs no edge that reads it.
    const End end = std::min(held_.back().end, End::by_map);
    sketch.shrink([&](const Sample& each) { return fails(each, end, end == End::by_map ? End::by_word : end); });
  }

  void report_held() {
    const auto size = [](const HuntFailure& each) {
      return std::tuple(each.model.features.size(), each.end != End::by_word, each.model.edges, each.model.text.size());
    };
    std::ranges::stable_sort(held_, {}, size);
    std::vector<HuntFailure>& failures = result_.failures;
    for (HuntFailure& each : std::exchange(held_, {})) {
      if (each.end == End::refused && plan_.keep_going) {
        result_.first_refusal = std::move(each);
        continue;
      }
      if (std::ranges::any_of(failures, [&](const HuntFailure& old) { return repeats(each, old); })) continue;
      const std::string name = watcher_.file_name();
      if (each.is_refuted()) {
        Trial again = judged(checker_, plan_.subject, each.model, each.answer, name);
        // Only the clock can make the second check end differently.
        if (!again.is_refuted()) throw LimitError("the time limit passed while a failure was checked again");
        static_cast<Trial&>(each) = std::move(again);
      }
      watcher_.found(failures.emplace_back(std::move(each)));
    }
  }

  Checker& checker_;
  const HuntPlan& plan_;
  const HuntWatcher& watcher_;
  Tool tool_;
  Random random_;
  std::size_t steps_ = 0;
  /// By the model's text, and without their claims.
  std::unordered_map<std::string, Trial> remembered_;
  std::size_t remembered_bytes_ = 0;
  std::vector<HuntFailure> held_;
  HuntResult result_;
};

}  // namespace

HuntResult hunt(Checker& checker, const HuntPlan& plan, const HuntWatcher& watcher) {
  require_sense(plan);
  return Hunter(checker, plan, watcher).run();
}

}  // namespace tacert
