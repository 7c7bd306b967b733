#include "hunt/hunt.hpp"

#include <algorithm>
#include <sstream>

#include "hunt/random_models.hpp"
#include "hunt/random_networks.hpp"
#include "hunt/shrink.hpp"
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
  if (subject.conversion && subject.equiv)
    throw InputError("tacert: --equiv is for hunt same; a conversion's theorem is about its map");
  if (subject.command.empty() && (subject.naming.guess || subject.naming.map != nullptr))
    throw InputError("tacert: --guess-names and --map need --exec, since tacert's own conversion has no other names");
  if (subject.naming.map != nullptr) subject.naming.map->require_only_patterns();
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
    if (trial.end == End::unknown) ++result_.unknown;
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
                  plan_.without);
    if (!holds(trial_of(sketch.sample()))) return;
    // An integer that ends up different is fault enough, and needs no edge that reads it.
    const End end = std::min(held_.back().end, End::by_map);
    sketch.shrink([&](const Sample& each) { return fails(each, end, end == End::by_map ? End::by_word : end); });
  }

  void report_held() {
    const auto size = [](const HuntFailure& each) {
      return std::tuple(each.model.features.size(), each.end != End::by_word, each.model.edges, each.model.text.size());
    };
    std::stable_sort(held_.begin(), held_.end(),
                     [&](const HuntFailure& a, const HuntFailure& b) { return size(a) < size(b); });
    std::vector<HuntFailure>& failures = result_.failures;
    for (HuntFailure& each : std::exchange(held_, {})) {
      if (each.end == End::refused && plan_.keep_going) {
        result_.first_refusal = std::move(each);
        continue;
      }
      if (std::any_of(failures.begin(), failures.end(), [&](const HuntFailure& old) { return repeats(each, old); }))
        continue;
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
