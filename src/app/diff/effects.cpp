#include "diff/effects.hpp"

#include "diff/groups.hpp"

namespace tacert {
namespace {

/// Of sets that are tried in the hope that their edits make up for each other. It covers all sets of four groups.
constexpr std::size_t most_sets_tried = 12;

EditSet joined(EditSet edits, const EditSet& more) {
  edits.insert(more.begin(), more.end());
  return edits;
}

class EffectFinder {
 public:
  EffectFinder(const EditList& list, const EditTrial& whole, const EditTrials& trials, const Budget& budget)
      : list_(list), trials_(trials), budget_(budget), groups_(list, trials.is_model) {
    for (const EditId id : list.edits().ids()) all_.insert(id);
    tried_.emplace(all_, whole);
  }

  void run() {
    accept_unused_declarations();
    add_one_by_one();
    for (const Tie& each : list_.ties()) {
      if (!harmless_.contains(each.first) && !harmless_.contains(each.second)) groups_.tie(each.first, each.second);
    }
    add_one_by_one();
    report();
    if (add_combinations()) add_one_by_one();
    tie_to_what_they_need();
    // The last word on each is with all the harmless edits.
    while (add_one_by_one()) {
    }
    report();
  }

 private:
  std::vector<EditSet> remaining() const {
    std::vector<EditSet> left = groups_.groups();
    std::erase_if(left, [&](const EditSet& each) { return harmless_.contains(*each.begin()); });
    return left;
  }

  const EditTrial& trial_of(const EditSet& edits) {
    static const EditTrial untried;
    if (const auto found = tried_.find(edits); found != tried_.end()) return found->second;
    return budget_.is_spent() ? untried : tried_.emplace(edits, trials_.run(edits)).first->second;
  }

  /// Makes them the harmless ones, if they are more and are proved.
  bool accept(const EditSet& edits) {
    if (edits.size() <= harmless_.size() || trial_of(edits).verdict != Verdict::proved) return false;
    harmless_ = edits;
    return true;
  }

  /// A real commit often has many, and one check serves for all.
  void accept_unused_declarations() {
    const auto is_addition = [&](EditId id) {
      return list_.edits()[id].element == Element::Kind::declaration && !list_.edits()[id].versions.source;
    };
    EditSet additions;
    for (const EditSet& group : remaining()) {
      if (const EditSet needed = groups_.with_needs(group); std::ranges::all_of(needed, is_addition))
        additions = joined(std::move(additions), needed);
    }
    accept(additions);
  }

  /// Whether it has found another harmless edit.
  bool add_one_by_one() {
    const std::size_t before = harmless_.size();
    for (const EditSet& group : remaining()) {
      // One that has used up its time would do so again.
      if (latest_.contains(group) && latest_.at(group)->has_run_out()) continue;
      const EditSet edits = groups_.with_needs(joined(harmless_, group));
      if (edits == harmless_ || accept(edits)) continue;
      // A refutation with fewer harmless edits still shows what the group does.
      const EditTrial& trial = trial_of(edits);
      if (!trial.explain) continue;
      const EditTrial*& known = latest_[group];
      if (known == nullptr || known->is_refused || trial.verdict == Verdict::refuted) known = &trial;
    }
    return harmless_.size() > before;
  }

  bool add_combinations() {
    const std::size_t before = harmless_.size();
    limit_ = tried_.size() + most_sets_tried;
    for (const std::vector<EditSet>& related : by_shared_names(list_, remaining())) {
      for (std::size_t left_out = 0; left_out < 2 && left_out + 1 < related.size(); ++left_out) {
        if (try_without(harmless_, related, left_out)) break;
      }
    }
    limit_ = tried_.size() + most_sets_tried;
    const std::vector<EditSet> groups = groups_.groups();
    for (std::size_t left_out = 1; left_out < remaining().size(); ++left_out) try_without({}, groups, left_out);
    return harmless_.size() > before;
  }

  /// Tries `base` with all but `count` of the groups, until one such set is accepted.
  bool try_without(const EditSet& base, std::span<const EditSet> groups, std::size_t count) {
    if (tried_.size() >= limit_ || budget_.is_spent() || count > groups.size() || ++choices_ > most_choices)
      return false;
    if (groups.empty()) {
      const EditSet edits = groups_.with_needs(base);
      const std::size_t before = tried_.size();
      if (accept(edits)) return true;
      // The others of this kind would take as long.
      if (tried_.size() > before && tried_.at(edits).has_run_out()) limit_ = 0;
      return false;
    }
    return (count > 0 && try_without(base, groups.subspan(1), count - 1)) ||
           try_without(joined(base, groups[0]), groups.subspan(1), count);
  }

  /// The removal of a variable has no effect of its own where the edits of its uses have one.
  void tie_to_what_they_need() {
    for (const EditSet& group : remaining()) {
      for (const EditId each : groups_.with_needs(group)) {
        if (!harmless_.contains(each)) groups_.tie(*group.begin(), each);
      }
    }
  }

  void report() const {
    std::vector<Finding> findings;
    for (const EditSet& group : remaining()) {
      const auto found = latest_.find(group);
      const EditTrial* trial =
          found != latest_.end() && std::ranges::includes(joined(harmless_, group), groups_.with_needs(group))
              ? found->second
              : nullptr;
      findings.push_back(trial != nullptr ? Finding{group, effect_of(trial->verdict), trial->explain()}
                                          : Finding{group, EditEffect::open, {"No time was left to check this."}});
    }
    trials_.report(std::move(findings));
  }

  /// Most choices of groups give too few edits to be worth a check, and there are exponentially many.
  static constexpr std::size_t most_choices = 5'000;

  const EditList& list_;
  const EditTrials& trials_;
  const Budget& budget_;
  EditGroups groups_;
  EditSet all_;
  /// Proved together.
  EditSet harmless_;
  std::map<EditSet, EditTrial> tried_;
  /// For a group that is not harmless, the trial that says most of it.
  std::map<EditSet, const EditTrial*> latest_;
  std::size_t limit_ = 0;
  std::size_t choices_ = 0;
};

}  // namespace

void find_effects(const EditList& list, const EditTrial& whole, const EditTrials& trials, const Budget& budget) {
  EffectFinder(list, whole, trials, budget).run();
}

}  // namespace tacert
