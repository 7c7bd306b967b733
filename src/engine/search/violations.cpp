#include "search/violations.hpp"

#include <algorithm>

namespace tacert {
namespace {

/// A part of a state's zone, and the constraints that have cut it out.
struct Region {
  Zone zone;
  Constraints cuts{};
};

/// A step, cut down to where it has one end in the target's terms.
struct Landing {
  Side side;
  Constraints condition;
  ClockSets sets;

  bool operator==(const Landing&) const = default;
  std::size_t hash() const { return hash_of(side, condition, sets); }
};

/// Where `other` is possible too and gives the clocks the values that `own` does, if anywhere.
std::optional<Constraints> where_matched(const Landing& own, const Landing& other) {
  Constraints all = other.condition;
  for (const Landing* setter : {&own, &other}) {
    for (const auto& each : setter->sets.all()) {
      const Shift a = own.sets[each.first];
      const Shift b = other.sets[each.first];
      if (!add_constraint(all, {a.from, b.from, Bound::at_most(b.offset - a.offset)}) ||
          !add_constraint(all, {b.from, a.from, Bound::at_most(a.offset - b.offset)}))
        return std::nullopt;
    }
  }
  return all;
}

}  // namespace

class Violations::InState {
 public:
  InState(Violations& all, const SymbolicState& state, const Visit& visit)
      : all_(all), source_(*all.sides_.source), target_(*all.sides_.target), state_(state), visit_(visit) {}

  bool search(const std::set<Obligation>& suspected, const StepFilter& filter) {
    return for_each_image(state_.discrete, {}, {state_.zone}, [&](const Region& region, const Discrete* image) {
      if (image == nullptr)
        return !suspected.contains(Obligation::map_total) || visit_({Obligation::map_total, {region.cuts}});
      return (!suspected.contains(Obligation::no_new_aborts) || compare_aborts(region, *image)) &&
             (!suspected.contains(Obligation::action_preservation) || compare_steps(region, *image, filter)) &&
             (!suspected.contains(Obligation::delay_preservation) || compare_delays(region, *image));
    });
  }

 private:
  /// The image is null where the map is undefined.
  using VisitImage = std::function<bool(const Region&, const Discrete*)>;

  std::optional<Region> within(Region region, const Constraints& constraints) const {
    source_.spend(16 + region.zone.bytes() / 8 * (1 + constraints.size() / 4));
    if (!state_.rows.constrain(region.zone, constraints)) return std::nullopt;
    region.cuts.insert(region.cuts.end(), constraints.begin(), constraints.end());
    return region;
  }

  std::vector<Region> outside(const std::vector<Region>& regions, const Constraints& constraints) const {
    std::vector<Region> parts;
    for (const Region& region : regions) {
      Budget::poll();
      if (!within(region, constraints)) {
        parts.push_back(region);
        continue;
      }
      Region rest = region;
      for (const Difference each : constraints) {
        const Difference own = state_.rows.of(each);
        const bool is_active = own.row != Rows::none && own.column != Rows::none;
        if (is_active ? rest.zone.satisfies(own) : std::ranges::count(rest.cuts, each) > 0) continue;
        if (auto part = within(rest, {each.complement()})) parts.push_back(std::move(*part));
        state_.rows.constrain(rest.zone, each);
        rest.cuts.push_back(each);
      }
    }
    return parts;
  }

  /// Splits `region` by the image that `discrete` has after `sets`.
  bool for_each_image(const Discrete& discrete, const ClockSets& sets, const Region& region, const VisitImage& visit) {
    Discrete image = discrete;
    const auto from = [&](const auto& again, ProcessId process, const Region& part) -> bool {
      for (; all_.pieces_.has(process); ++process.index) {
        const std::vector<Piece>& pieces = all_.pieces_[process].of(location_in(discrete, process));
        if (pieces.size() > 1 || !pieces[0].image) break;
        image[process.index] = static_cast<std::int32_t>(pieces[0].image.value_or(LocationId()).index);
      }
      if (!all_.pieces_.has(process)) return visit(part, &image);
      for (const Piece& piece : all_.pieces_[process].of(location_in(discrete, process))) {
        for (const Programs::Term* each : source_.programs().cases(piece.where)) {
          Budget::poll();
          const std::optional<Region> smaller = where_holds(each, discrete, sets, part);
          if (!smaller) continue;
          image[process.index] = static_cast<std::int32_t>(piece.image.value_or(LocationId()).index);
          if (!(piece.image ? again(again, ProcessId(process.index + 1), *smaller) : visit(*smaller, nullptr)))
            return false;
        }
      }
      return true;
    };
    source_.spend(2 * discrete.size());
    return from(from, ProcessId(), region);
  }

  std::optional<Region> where_holds(const Programs::Term* formula, const Discrete& discrete, const ClockSets& sets,
                                    const Region& region) {
    Constraints after;
    Constraints before;
    if (!source_.programs().require(formula, source_.integers(discrete), after) ||
        !std::ranges::all_of(after, [&](Difference each) { return add_constraint(before, sets.before(each)); }))
      return std::nullopt;
    return within(region, before);
  }

  StepFilter from(const Region& region, StepFilter filter) const {
    filter.may_hold = [&](const Constraints& guards) { return guards.empty() || within(region, guards); };
    return filter;
  }

  bool compare_steps(const Region& region, const Discrete& image, const StepFilter& filter) {
    // By action and end. The end is empty where the map is undefined.
    std::map<std::pair<Events, Discrete>, std::vector<Landing>> groups;
    for (const Side side : both_sides) {
      SymbolicSteps& steps = *all_.sides_[side];
      const Discrete& start = side == Side::source ? state_.discrete : image;
      steps.for_each_step(start, from(region, filter), [&](const SymbolicStep& step) {
        const std::optional<Constraints> condition = steps.condition(start, step);
        const std::optional<Region> enabled = condition ? within({region.zone}, *condition) : std::nullopt;
        const VisitImage add = [&](const Region& part, const Discrete* end) {
          groups[{steps.action_of(step), end != nullptr ? *end : Discrete()}].push_back({side, part.cuts, step.sets});
          return true;
        };
        return !enabled ||
               (side == Side::source ? for_each_image(step.end, step.sets, *enabled, add) : add(*enabled, &step.end));
      });
    }
    return std::ranges::all_of(groups,
                               [&](const auto& group) { return compare(region, group.first.first, group.second); });
  }

  bool compare(const Region& region, const Events& action, const std::vector<Landing>& landings) {
    const std::unordered_set<Landing, Hash> known(landings.begin(), landings.end());
    for (const Landing& own : landings) {
      source_.spend(64);
      if (known.contains({other(own.side), own.condition, own.sets})) continue;
      std::vector<Region> unmatched;
      if (auto enabled = within(region, own.condition)) unmatched.push_back(std::move(*enabled));
      for (const Landing& each : landings) {
        if (each.side == own.side) continue;
        if (const auto matched = where_matched(own, each)) unmatched = outside(unmatched, *matched);
      }
      for (const Region& each : unmatched) {
        if (!visit_({Obligation::action_preservation, {each.cuts}, action})) return false;
      }
    }
    return true;
  }

  bool compare_delays(const Region& region, const Discrete& image) {
    const BySide<std::optional<Constraints>> waits{source_.waits(state_.discrete), target_.waits(image)};
    const BySide<Stopped> stopped{source_.stopped(state_.discrete), target_.stopped(image)};
    const auto delay_fails = [&](const Region& now, const Constraints& later, bool is_positive,
                                 Side side = Side::source) {
      return visit_({Obligation::delay_preservation, {now.cuts, later, is_positive, stopped[side]}});
    };
    std::vector<Region> only_one;
    std::optional<Region> both = region;
    for (const Side side : both_sides) {
      const std::optional<Constraints>& own = waits[side];
      const std::optional<Constraints>& theirs = waits[other(side)];
      both = both && own ? within(*both, *own) : std::nullopt;
      const std::optional<Region> can = own ? within(region, *own) : std::nullopt;
      if (!own || !can) continue;
      // Under other rates, any delay ends elsewhere.
      if (stopped.source != stopped.target && within(*can, with_room(*own, stopped[side])) &&
          !delay_fails(*can, *own, true, side))
        return false;
      for (const Region& each : theirs ? outside({*can}, *theirs) : std::vector{*can}) {
        if (!delay_fails(each, *own, true, side)) return false;
        only_one.push_back(each);
      }
    }
    if (both && waits.source && waits.target) {
      Region later{both->zone};
      later.zone.let_time_pass(state_.rows.of(stopped.source));
      for (const Region& each : where_delays_part(later, {*waits.source, *waits.target}, image)) {
        if (!delay_fails(*both, each.cuts, true)) return false;
      }
    }
    // A difference in a positive delay says more than one in the delay 0.
    return std::ranges::all_of(only_one, [&](const Region& each) { return delay_fails(each, {}, false); });
  }

  /// Just one side can wait until there, or the image is another.
  std::vector<Region> where_delays_part(const Region& later, const BySide<Constraints>& waits, const Discrete& image) {
    std::vector<Region> found;
    for (const Side side : both_sides) {
      const std::optional<Region> can = within(later, waits[side]);
      if (!can) continue;
      std::ranges::move(outside({*can}, waits[other(side)]), std::back_inserter(found));
      if (side == Side::target) continue;
      for_each_image(state_.discrete, {}, *can, [&](const Region& part, const Discrete* end) {
        if (end == nullptr || *end != image) found.push_back(part);
        return true;
      });
    }
    return found;
  }

  bool compare_aborts(const Region& region, const Discrete& image) {
    std::optional<std::vector<AbortingZone>> excuses;
    for (const AbortingZone& each : target_.aborts(image, from(region, {}))) {
      std::optional<Region> aborting = within(region, each.clocks);
      if (!aborting) continue;
      if (!excuses) excuses = source_.aborts(state_.discrete, from(region, {}));
      std::vector<Region> rest{std::move(*aborting)};
      for (const AbortingZone& excuse : *excuses) rest = outside(rest, excuse.clocks);
      for (const Region& part : rest) {
        if (!visit_({Obligation::no_new_aborts, {part.cuts}})) return false;
      }
    }
    return true;
  }

  Violations& all_;
  SymbolicSteps& source_;
  SymbolicSteps& target_;
  const SymbolicState& state_;
  const Visit& visit_;
};

Violations::Violations(const Question& question, BySide<SymbolicSteps*> sides, const Suspects& suspects)
    : sides_(sides), suspects_(suspects) {
  for (const ProcessId id : question.processes())
    pieces_.emplace_back(question.map[id], question.process(Side::target, id));
}

bool Violations::for_each(const SymbolicState& state, const std::set<Obligation>& sought, const Visit& visit) {
  std::set<Obligation> suspected;
  std::vector<Event> events;
  bool is_about_all_steps = false;
  sides_.source->spend(4 * suspects_.places.size());
  for (const auto& [process, places] : suspects_.places) {
    const auto here = places.find(location_in(state.discrete, process));
    if (here == places.end()) continue;
    std::ranges::set_intersection(here->second.obligations, sought, std::inserter(suspected, suspected.end()));
    for (const ActionId action : here->second.actions) events.emplace_back(process, action);
    is_about_all_steps |= here->second.is_about_all_steps;
  }
  if (suspected.empty()) return true;
  const std::size_t before = sides_.target->work();
  const bool goes_on = InState(*this, state, visit).search(suspected, {is_about_all_steps ? nullptr : &events});
  sides_.source->spend(SymbolicSteps::operations_per_work * (sides_.target->work() - before));
  return goes_on;
}

}  // namespace tacert
