// The order of the checks, and the time that each gets.

#include "diff/reviewer.hpp"

#include <fmt/format.h>

#include "diff/effects.hpp"
#include "diff/explanation.hpp"
#include "diff/observation.hpp"
#include "diff/queries.hpp"
#include "diff/version_checker.hpp"
#include "guessing/guess_names.hpp"

namespace tacert {
namespace {

using Clock = Budget::Clock;

std::size_t count_observed(const Claim& claim) {
  return as_stated(claim).observed.integers.size() + observed_locations(claim).size();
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
    review_.commands = {checks_.command({.visibility = review_.visibility})};
    set_whole_effect();

    VersionAnswer whole = decide();
    conclude(whole);
    if (review_.verdict == Verdict::proved) {
      settle(whole);
      return answer_queries(whole);
    }
    if (review_.verdict == Verdict::refuted) settle(whole);
    const bool was_open = review_.verdict == Verdict::unknown;
    find_refinements(whole);
    if (was_open) settle(whole);
    if (list_.edits().size() > 1 && does_map_fit_parts()) find_each_effect();
  }

 private:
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
    const bool means_queries = std::ranges::count(observed_.source, "queries") > 0 &&
                               old_.variables.find("queries") == nullptr && new_.variables.find("queries") == nullptr;
    if (observed_.source.empty() || means_queries) {
      ChosenObservation chosen = default_observation(models(), naming_, loading_);
      if (means_queries) {
        // They are the old file's, whichever side that is.
        std::erase(observed_.target, "queries");
        if (chosen.is_by_queries) std::ranges::move(chosen.names.target, std::back_inserter(observed_.target));
      } else {
        observed_ = std::move(chosen.names);
        review_.observed = std::move(chosen.description);
      }
      if (!chosen.left_out.empty()) {
        review_.warnings.push_back(
            fmt::format("warning: the queries read {}, which the new model lacks or has in another shape. The verdict "
                        "does not cover that",
                        first_names(chosen.left_out, 6)));
      }
    }
    review_.visibility.observe = observed_.source;
    if (hides_by_default()) review_.visibility.hide = default_hiding(models(), naming_, loading_);
  }

  void settle(const VersionAnswer& whole) const {
    task_.settled(*whole.checked, whole.question.visibility, whole.question.source);
  }

  /// For each check after the first. One that is much harder than the first would only starve the others.
  Budget share() const { return loading_.budget.shortened(total_ / 30 + 3 * taken_); }

  VersionAnswer decide() {
    const Clock::time_point start = Clock::now();
    const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(loading_.budget.deadline().value() - start);
    VersionAnswer whole =
        checks_.ask({.visibility = review_.visibility}, new_, Budget(left * 2 / 3, {}), Warnings::sought);
    taken_ = whole.verdict() == Verdict::unknown ? total_ / 60 : Clock::now() - start;
    if (whole.is_refused) throw InputError(whole.reason);
    if (!whole.checked) throw LimitError(whole.reason);
    if (whole.verdict() != Verdict::proved || !review_.visibility.hides()) return whole;
    conclude(whole);
    // What is hidden may never happen.
    VersionAnswer strong = checks_.ask({.visibility = {.observe = observed_.source}}, new_,
                                       loading_.budget.shortened(total_ / 120 + taken_));
    return strong.verdict() == Verdict::proved ? strong : whole;
  }

  void conclude(const VersionAnswer& whole) {
    const auto& [claim, outcome] = *whole.checked;
    const bool is_proved = outcome.verdict() == Verdict::proved && !claim.criterion.simulation;
    review_.verdict = outcome.verdict();
    review_.relation = review_.verdict == Verdict::refuted ? ModelRelation::different : ModelRelation::unknown;
    if (is_proved) review_.relation = claim.hiding ? ModelRelation::same_after_hiding : ModelRelation::same;
    if (is_proved) review_.visibility = whole.question.visibility;
    review_.commands = {checks_.command(whole.question)};
    review_.explanation = is_proved ? Explanation() : explain(*whole.checked, task_.wants_charts);
    if (!claim.criterion.simulation) {
      review_.pairs = claim.names.pairs;
      observed_count_ = count_observed(claim);
    }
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

  /// About the two files, with that side as the source. Names and patterns are looked up in the source, so in the new
  /// model they may find less. Such a proof does not count.
  VersionAnswer ask_from(Side side, bool is_refinement) const {
    Visibility visibility = review_.visibility;
    visibility.observe = observed_[side];
    if (side == Side::target) visibility.hide = reversed_hiding(std::move(visibility.hide));
    VersionAnswer answer = checks_.ask({side, is_refinement, visibility}, new_, share());
    if (answer.verdict() == Verdict::proved && count_observed(answer.checked->claim) < observed_count_) return {};
    return answer;
  }

  void answer_queries(const VersionAnswer& proof) {
    const auto has_no_lost_aborts = [&] {
      const VersionAnswer back = ask_from(Side::target, false);
      return back.verdict() == Verdict::proved && back.checked->claim.criterion.no_new_aborts;
    };
    const Equivalent equivalent{*proof.checked, has_no_lost_aborts};
    review_.queries = query_answers(list_, models(), &equivalent);
    task_.progress(review_, list_);
  }

  void find_refinements(VersionAnswer& whole) {
    std::optional<std::pair<ModelRelation, std::string>> strongest;
    for (const Side side : {Side::target, Side::source}) {
      VersionAnswer result = ask_from(side, true);
      review_.refines[side] = result.verdict();
      if (result.verdict() == Verdict::proved && !strongest)
        strongest.emplace(side == Side::target ? ModelRelation::new_refines_old : ModelRelation::old_refines_new,
                          checks_.command(result.question));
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
    VersionAnswer result;
    try {
      const Network some = list_.old_model_with(edits);
      Visibility visibility = review_.visibility;
      visibility.allows_missing = true;
      if (hides_by_default()) visibility.hide = default_hiding({&old_, &some}, naming_, loading_);
      result = checks_.ask({.visibility = visibility}, some, share());
      // With these edits alone, something that is observed has no partner. A difference in the rest still counts, but a
      // proof would say less than the others.
      if (result.is_refused && task_.visibility.observe.empty()) {
        visibility.observe = default_observation({&old_, &some}, naming_, loading_).names.source;
        if (VersionAnswer less = checks_.ask({.visibility = visibility}, some, share());
            less.verdict() == Verdict::refuted)
          result = std::move(less);
      }
    } catch (const InputError& error) {
      result.is_refused = true;
      result.reason = fmt::format("the old model with just these edits cannot be read ({})", error.what());
    } catch (const LimitError& error) {
      result.reason = error.what();
    }
    if (result.verdict() == Verdict::proved) return {Verdict::proved};
    return {result.verdict(),
            [this, result] {
              const Budget unlimited;
              const Budget::InForce in_force(unlimited);
              return result.checked ? explain(*result.checked, task_.wants_charts)
                                    : Explanation{"Neither proved nor refuted: " + result.reason + "."};
            },
            result.is_refused};
  }

  /// A map that swaps names is about the new model alone: under it, the old model differs even from itself.
  bool does_map_fit_parts() {
    return !task_.map || (!checks_.reuses_names(new_) && try_edits({}).verdict != Verdict::refuted);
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
  std::size_t observed_count_ = 0;
  std::set<std::string> warned_;
  Review review_;
  const VersionChecker checks_{checker_, task_, old_, review_.pairs};
};

}  // namespace

void review_edits(Checker& checker, const ReviewTask& task, const Loading& loading) {
  Reviewer(checker, task, loading).run();
}

}  // namespace tacert
