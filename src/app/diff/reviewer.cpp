// The order of the checks, and the time that each gets.

#include "diff/reviewer.hpp"

#include <fmt/format.h>

#include "checks/comparison.hpp"
#include "diff/effects.hpp"
#include "diff/explanation.hpp"
#include "diff/observation.hpp"
#include "diff/queries.hpp"
#include "guessing/guess_names.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

using Clock = Budget::Clock;

/// A map file with the same pairs for the two the other way round.
std::string reversed_map(const std::vector<NamePair>& pairs) {
  std::map<std::string, std::string> processes;
  std::string text;
  for (NamePair each : pairs) {
    if (each.kind == NameKind::process) processes.emplace(each.source, each.target);
    const std::size_t mark = each.kind == NameKind::action     ? each.source.find('@')
                             : each.kind == NameKind::location ? each.source.find('.')
                                                               : std::string::npos;
    if (mark != std::string::npos) {
      const std::string owner = each.source.substr(0, mark);
      each.target.insert(0, (processes.contains(owner) ? processes.at(owner) : owner) + each.source[mark]);
      each.source.erase(0, mark + 1);
    }
    std::swap(each.source, each.target);
    if (each.cause == NamePair::Cause::map) text += each.line() + "\n";
  }
  return text;
}

/// `source:P.l` is `target:P.l` with the sides exchanged.
std::vector<std::string> reversed_hiding(std::vector<std::string> names) {
  for (std::string& name : names) {
    if (const auto side = word_named<Side>(name.substr(0, name.find(':'))); side && name.find(':') != std::string::npos)
      name.replace(0, name.find(':'), name_of(other(*side)));
  }
  return names;
}

class Reviewer {
 public:
  Reviewer(Checker& checker, const ReviewTask& task, const Loading& loading)
      : checker_(checker), task_(task), loading_(loading) {}

  void run() {
    review_.files = {task_.texts.source->name(), task_.texts.target->name()};
    for (const Network* model : {&new_, &old_}) add_warnings(model->verdict_warnings, review_.warnings);
    for (const Network* model : {&new_, &old_}) add_warnings(model->warnings, review_.remarks);
    std::ranges::for_each(review_.remarks, loading_.warn);
    choose_flags();
    review_.explanation.summary = "Neither proved nor refuted: the time limit was reached.";
    review_.queries = query_answers(list_, models(), nullptr);
    review_.commands = {command(Side::source, false, review_.visibility)};
    set_whole_effect();

    Result whole = decide();
    conclude(whole);
    if (review_.verdict == Verdict::proved) {
      task_.settled(*whole.checked, whole.visibility, whole.source);
      return answer_queries(whole);
    }
    if (review_.verdict == Verdict::refuted) task_.settled(*whole.checked, whole.visibility, whole.source);
    const bool was_open = review_.verdict == Verdict::unknown;
    find_refinements(whole);
    if (was_open) task_.settled(*whole.checked, whole.visibility, whole.source);
    if (list_.edits().size() > 1) find_each_effect();
  }

 private:
  struct Result {
    /// Null if a limit came before the claim.
    std::shared_ptr<const Checked> checked;
    Side source{};
    Visibility visibility;
    std::string command;
    std::string limit{};
    /// The flags do not fit the models.
    bool is_refused = false;

    Verdict verdict() const { return checked ? checked->outcome.verdict() : Verdict::unknown; }
  };

  Network load(Side side) const {
    try {
      return load_network(*task_.texts[side], {.budget = loading_.budget});
    } catch (const InputError& error) {
      if (task_.texts.source->name() != task_.texts.target->name()) throw;
      throw InputError(fmt::format("{} (in the {} version)", error.what(), side == Side::source ? "old" : "new"));
    }
  }

  BySide<const Network*> models() const { return {&old_, &new_}; }
  bool hides_by_default() const { return !task_.visibility.hides(); }

  /// What both versions give cause for is said once.
  void add_warnings(const std::vector<std::string>& lines, std::vector<std::string>& list) {
    for (const std::string& each : lines) {
      if (warned_.insert(each.substr(each.find(": warning: ") + 1)).second) list.push_back(each);
    }
  }

  void choose_flags() {
    review_.visibility = task_.visibility;
    observed_ = {task_.visibility.observe, task_.visibility.observe};
    review_.observed = fmt::to_string(fmt::join(observed_.source, ", "));
    const bool means_queries = std::ranges::count(observed_.source, "queries") > 0;
    if (observed_.source.empty() || means_queries) {
      ChosenObservation chosen = default_observation(models(), naming_, loading_);
      if (means_queries) {
        // They are the old file's, whichever side that is.
        std::erase(observed_.target, "queries");
        std::ranges::move(chosen.names.target, std::back_inserter(observed_.target));
      } else {
        observed_ = std::move(chosen.names);
        review_.observed = std::move(chosen.description);
      }
      if (!chosen.left_out.empty()) {
        review_.warnings.push_back(
            fmt::format("warning: the queries read {}, which the new model lacks or has in another size. The verdict "
                        "does not cover that",
                        first_names(chosen.left_out, 6)));
      }
    }
    review_.visibility.observe = observed_.source;
    if (hides_by_default()) review_.visibility.hide = default_hiding(models(), naming_, loading_);
  }

  std::string command(Side source, bool is_refinement, const Visibility& visibility) const {
    std::string text =
        fmt::format("tacert {} {} {} --source-semantics strict --target-semantics strict --guess-names",
                    is_refinement ? "refines" : "equiv", task_.arguments[source], task_.arguments[other(source)]);
    for (const auto& [flag, names] : {std::pair("observe", &visibility.observe), std::pair("hide", &visibility.hide),
                                      std::pair("keep", &visibility.keep)}) {
      if (!names->empty()) text += fmt::format(" --{} {}", flag, shell_word(fmt::to_string(fmt::join(*names, ","))));
    }
    if (task_.map) text += source == Side::source ? " --map " + shell_word(task_.map->name()) : " --map REVERSED-MAP";
    return text;
  }

  /// `now` is the new model, or the old one with some of the edits.
  Result check(Side source, bool is_refinement, const Network& now, const Visibility& visibility, const Budget& budget,
               Warnings warnings = Warnings::not_sought) {
    Result result{nullptr, source, visibility, command(source, is_refinement, visibility)};
    std::optional<SourceText> map = task_.map;
    if (map && source == Side::target) map.emplace(task_.map->name(), reversed_map(review_.pairs));
    GivenNaming naming(std::move(map), true, visibility);
    naming.nouns = with_other(source, old_and_new().source, old_and_new().target);
    const auto sides = with_other(source, &old_, &now);
    const Criterion criterion{.source = Semantics::strict, .target = Semantics::strict, .simulation = is_refinement};
    const Budget::InForce in_force(budget);
    try {
      result.checked = std::make_shared<const Checked>(
          check_equivalence(checker_, criterion, *sides.source, *sides.target, naming,
                            {.max_product = loading_.max_product, .budget = budget}, warnings));
    } catch (const LimitError& error) {
      result.limit = error.what();
    } catch (const InputError& error) {
      // Only the question that the user has asked can be the user's fault.
      if (warnings == Warnings::sought) throw;
      result.is_refused = true;
      result.limit = error.what();
    }
    return result;
  }

  /// For each check after the first. One that is much harder than the first would only starve the others.
  Budget share() const { return loading_.budget.shortened(total_ / 30 + 3 * taken_); }

  Result decide() {
    const Clock::time_point start = Clock::now();
    const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(loading_.budget.deadline().value() - start);
    Result whole = check(Side::source, false, new_, review_.visibility, Budget(left * 2 / 3, {}), Warnings::sought);
    taken_ = whole.verdict() == Verdict::unknown ? total_ / 60 : Clock::now() - start;
    if (!whole.checked) throw LimitError(whole.limit);
    if (whole.verdict() != Verdict::proved || !review_.visibility.hides()) return whole;
    conclude(whole);
    // What is hidden may never happen.
    Result strong = check(Side::source, false, new_, {.observe = observed_.source},
                          loading_.budget.shortened(total_ / 120 + taken_));
    return strong.verdict() == Verdict::proved ? strong : whole;
  }

  void conclude(const Result& whole) {
    const auto& [claim, outcome] = *whole.checked;
    const bool is_proved = outcome.verdict() == Verdict::proved && !claim.criterion.simulation;
    review_.verdict = outcome.verdict();
    review_.relation = review_.verdict == Verdict::refuted ? ModelRelation::different : ModelRelation::unknown;
    if (is_proved) review_.relation = claim.hiding ? ModelRelation::same_after_hiding : ModelRelation::same;
    if (is_proved) review_.visibility = whole.visibility;
    review_.commands = {whole.command};
    review_.explanation = is_proved ? Explanation() : explain(*whole.checked, task_.wants_charts);
    if (!claim.criterion.simulation) review_.pairs = claim.names.pairs;
    add_warnings(claim.verdict_warnings(), review_.warnings);
    if (review_.verdict == Verdict::refuted && list_.edits().empty()) list_.count_as_one_edit();
    set_whole_effect();
  }

  /// Until they are told apart, the edits are one group.
  void set_whole_effect() {
    review_.edits = list_.edits();
    review_.findings.clear();
    if (const std::vector<EditId> all = list_.edits().ids().all(); review_.verdict != Verdict::proved && !all.empty())
      review_.findings.push_back({{all.begin(), all.end()}, effect_of(review_.verdict), review_.explanation});
    task_.progress(review_, list_);
  }

  /// With that side as the source.
  Visibility visibility_from(Side side) const {
    Visibility visibility = review_.visibility;
    visibility.observe = observed_[side];
    if (side == Side::target) visibility.hide = reversed_hiding(std::move(visibility.hide));
    return visibility;
  }

  void answer_queries(const Result& proof) {
    const auto has_no_lost_aborts = [&] {
      const Result back = check(Side::target, false, new_, visibility_from(Side::target), share());
      return back.verdict() == Verdict::proved && back.checked->claim.criterion.no_new_aborts;
    };
    const Equivalent equivalent{*proof.checked, has_no_lost_aborts};
    review_.queries = query_answers(list_, models(), &equivalent);
    task_.progress(review_, list_);
  }

  void find_refinements(Result& whole) {
    std::optional<std::pair<ModelRelation, std::string>> strongest;
    for (const Side side : {Side::target, Side::source}) {
      Result result = check(side, true, new_, visibility_from(side), share());
      review_.refines[side] = result.verdict();
      if (result.verdict() == Verdict::proved && !strongest)
        strongest.emplace(side == Side::target ? ModelRelation::new_refines_old : ModelRelation::old_refines_new,
                          result.command);
      // A bisimulation is a simulation both ways, but it lets the old model abort where the new one does not. And the
      // two directions may guess other pairs of names.
      if (review_.verdict == Verdict::unknown && result.verdict() == Verdict::refuted &&
          (side == Side::target ? review_.pairs.empty() && result.checked->claim.names.pairs.empty()
                                : !result.checked->claim.criterion.no_new_aborts)) {
        conclude(whole = std::move(result));
      }
      if (strongest) {
        review_.relation = strongest->first;
        review_.commands = {review_.commands[0], strongest->second};
      }
      task_.progress(review_, list_);
    }
  }

  EditTrial try_edits(const EditSet& edits) {
    Result result;
    try {
      const Network some = list_.old_model_with(edits);
      Visibility visibility = review_.visibility;
      visibility.allows_missing = true;
      if (hides_by_default()) visibility.hide = default_hiding({&old_, &some}, naming_, loading_);
      result = check(Side::source, false, some, visibility, share());
      // With these edits alone, something that is observed has no partner. A difference in the rest still counts, but a
      // proof would say less than the others.
      if (result.is_refused && task_.visibility.observe.empty()) {
        visibility.observe = default_observation({&old_, &some}, naming_, loading_).names.source;
        if (Result less = check(Side::source, false, some, visibility, share()); less.verdict() == Verdict::refuted)
          result = std::move(less);
      }
    } catch (const InputError& error) {
      result.is_refused = true;
      result.limit = fmt::format("the old model with just these edits cannot be read ({})", error.what());
    } catch (const LimitError& error) {
      result.limit = error.what();
    }
    if (result.verdict() == Verdict::proved) return {Verdict::proved};
    return {result.verdict(),
            [this, result] {
              const Budget unlimited;
              const Budget::InForce in_force(unlimited);
              return result.checked ? explain(*result.checked, task_.wants_charts)
                                    : Explanation{"Neither proved nor refuted: " + result.limit + "."};
            },
            result.is_refused};
  }

  void find_each_effect() {
    std::map<EditSet, bool> readable;
    const auto is_model = [&](const EditSet& edits) {
      const auto [entry, is_new] = readable.try_emplace(edits, true);
      try {
        if (is_new) list_.old_model_with(edits);
      } catch (const InputError&) {
        entry->second = false;
      }
      return entry->second;
    };
    const auto report = [&](std::vector<Finding> findings) {
      review_.findings = std::move(findings);
      task_.progress(review_, list_);
    };
    // The findings are still to be told after the last check.
    const Budget budget(std::chrono::duration_cast<std::chrono::milliseconds>(loading_.budget.deadline().value() -
                                                                              Clock::now() - total_ / 30),
                        {});
    find_effects(list_, {review_.verdict, [this] { return review_.explanation; }},
                 {is_model, [this](const EditSet& edits) { return try_edits(edits); }, report}, budget);
  }

  Checker& checker_;
  const ReviewTask& task_;
  const Loading& loading_;
  const Budget::InForce in_force_{loading_.budget};
  Clock::duration total_ = loading_.budget.deadline().value() - Clock::now();
  /// By the first check.
  Clock::duration taken_{};
  const Network old_ = load(Side::source);
  const Network new_ = load(Side::target);
  EditList list_{task_.texts};
  const GivenNaming naming_{task_.map, true};
  /// For `--observe`, by the side that is the source.
  BySide<std::vector<std::string>> observed_;
  std::set<std::string> warned_;
  Review review_;
};

}  // namespace

void review_edits(Checker& checker, const ReviewTask& task, const Loading& loading) {
  Reviewer(checker, task, loading).run();
}

}  // namespace tacert
