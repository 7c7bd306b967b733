#pragma once

#include <memory>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/vocabulary.hpp"

namespace z3 {
class expr;
}

namespace tacert {

class Encoder;

/// A place in the source or the target of which a query speaks.
struct Site {
  Side side = Side::source;
  ProcessId process;
  LocationId location;
  std::optional<EdgeId> edge{};
  std::optional<ActionId> action{};
  /// The target's location, where a relation pairs it with this one.
  std::optional<LocationId> partner{};
  /// For `no-new-aborts`: the target's edge or location that may abort.
  OriginId aborting{};
  /// The query is about all locations of the process.
  bool is_anywhere = false;
};

/// A formula to be shown unsatisfiable, and all the sites that come down to it.
class Query {
 public:
  virtual ~Query() = default;

  /// What `unsat` shows, in words.
  virtual std::string_view statement() const = 0;
  /// Satisfied exactly by the valuations (and delays) at which the claim fails.
  virtual z3::expr violation(Encoder& encoder) const = 0;

  std::vector<Site> sites;
};

using Queries = std::vector<std::unique_ptr<Query>>;

/// A goal is a plain value without locations, from which alone its formula is built; so goals that compare equal, field
/// by field, have the very same formula.
template <class Goal>
class GoalQuery final : public Query {
 public:
  explicit GoalQuery(Goal its_goal) : goal(std::move(its_goal)) {}
  std::string_view statement() const override { return Goal::statement; }
  auto violation(Encoder& encoder) const -> decltype(std::declval<Goal>().violation(encoder)) override {
    return goal.violation(encoder);
  }

  const Goal goal;
};

/// Gathers one query for each distinct goal.
template <class Goal>
class Distinct {
 public:
  Distinct(Queries& queries, const Budget& budget) : queries_(queries), budget_(budget) {}

  void add(const Goal& goal, const Site& site) {
    budget_.tick("deriving queries", ++added_);
    const auto [entry, is_new] = known_.try_emplace(goal, queries_.size());
    if (is_new) queries_.push_back(std::make_unique<GoalQuery<Goal>>(goal));
    queries_[entry->second]->sites.push_back(site);
  }

 private:
  Queries& queries_;
  const Budget& budget_;
  std::size_t added_ = 0;
  std::unordered_map<Goal, std::size_t, Hash> known_;
};

}  // namespace tacert
