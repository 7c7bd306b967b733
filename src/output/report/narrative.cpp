#include "report/narrative.hpp"

#include <fmt/format.h>

#include "report/carried_over.hpp"
#include "report/phrases.hpp"
#include "report/reasons.hpp"
#include "report/relation_story.hpp"
#include "report/run_story.hpp"
#include "report/strategy_story.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

std::string what_word_shows(const DistinguishingWord& found, const Claim& claim, const SideNames& names) {
  const std::string& can = names[found.accepted_by];
  const std::string& cannot = names[other(found.accepted_by)];
  if (found.word.empty())
    return fmt::format("the behaviour differs: {} has an initial state and {} has none", can, cannot);
  const Word before(found.word.begin(), found.word.end() - 1);
  Rational time = 0;
  for (const Label& label : before) time += duration_of(label);
  return fmt::format("the behaviour differs{}: {}{} can {} at time {} and {} cannot",
                     is_zero_delay(found.word.back()) ? " in a delay of length 0" : "",
                     before.empty() ? "" : fmt::format("after {}, ", counted(before.size(), "step", "steps")), can,
                     doing_text(found.word.back(), claim), time.get_str(), cannot);
}

/// `at the start, got is 1 in the source but 0 in the target`, or empty if the states are related.
std::string contrast(const std::string& when, const Claim& claim, const SideNames& names, const BySide<State>& states) {
  constexpr std::size_t most = 3;
  const auto& [source, target] = states;
  const Variables& variables = claim.source->variables;
  std::vector<std::string> parts;
  const auto add = [&](const std::string& name, const std::string& ours, const std::string& theirs) {
    parts.push_back(fmt::format("{} is {} in {} but {} in {}", name, ours, names.source, theirs, names.target));
  };
  for (const Cell each : different_cells(source.valuation, target.valuation, variables))
    add(each.name(), value_text(each, source.valuation, variables), value_text(each, target.valuation, variables));
  const auto image = Replayer(claim).image(source);
  for (const ProcessId id : claim.processes()) {
    if (!image || image->locations[id] == target.locations[id]) continue;
    add(claim.is_flat() ? "the location" : "the location of " + claim.source->process_names[id],
        claim.source->location(id, source.locations[id]).name, claim.target->location(id, target.locations[id]).name);
  }
  const std::string more = parts.size() > most ? fmt::format(", and {} more differ", parts.size() - most) : "";
  return parts.empty() ? "" : fmt::format("{}, {}{}", when, fmt::join(first_few(parts, most), ", "), more);
}

class Narrator {
 public:
  Narrator(const Claim& claim, const SideNames& names, const Counterexample& found, const Focus& focus)
      : claim_(claim), names_(names), focus_(focus), found_(found) {}

  std::string summary() const {
    const std::string here = state(witness_.side, witness_.state);
    switch (witness_.obligation) {
      case Obligation::map_total:
        return fmt::format("{} {} {}, to which the map gives no state of {}", names_.source,
                           witness_.run ? "reaches" : "has the state", here, names_.target);
      case Obligation::injective:
        return fmt::format("the map sends both {} and {} to {}", state(Side::source, found_.related[0]),
                           state(Side::source, found_.related[1]), here);
      case Obligation::surjective:
        return fmt::format("{} has the state {}, to which the map sends none", names_.target, here);
      case Obligation::initial_states: return wrong_start(here);
      case Obligation::no_new_aborts:
        return fmt::format("in {}, {} has an invalid evaluation, on which UPPAAL aborts, and {} has none", here,
                           names_.target, names_.source);
      default: break;
    }
    if (!found_.mismatch) return fmt::format("{} starts in {}, where its invariant is false", names_.target, here);
    const Mismatch& mismatch = *found_.mismatch;
    const std::string step =
        fmt::format("{} can {} and reach {}", names_[mismatch.side], doing_text(mismatch.step.label, claim_),
                    state(mismatch.side, mismatch.step.reached));
    const std::string image = location(Side::target, found_.related[0]);
    const std::string mapped =
        image == location(Side::source, witness_.state) ? "" : ", which the map sends to " + image;
    if (const std::string ends = different_ends(); !ends.empty())
      return fmt::format("{}. The step starts in {}{}", ends, here, mapped);
    const bool is_invalid = !nearest_.empty() && nearest_[0].cause;
    return fmt::format("{} {}{}, {}, but {} {}", is_invalid ? "the cause is an invalid evaluation. In" : "in", here,
                       mapped, step, names_[other(mismatch.side)],
                       goes_elsewhere() ? "has no such step to the matching state" : "cannot");
  }

  std::string behaviour(const std::optional<DistinguishingWord>& found) const {
    if (found_.abort) return "the two have the same steps, as tacert takes an invalid evaluation to disable a step";
    if (found) return what_word_shows(*found, claim_, names_);
    constexpr const char* no_word =
        "a short search found no sequence of delays and actions that just one side can perform";
    const std::string ends = different_ends();
    if (ends.empty()) return fmt::format("only the map has failed: {}, so the two may still behave alike", no_word);
    return fmt::format(
        "only the map has failed, but the two end up different{}. A query that reads this can get different "
        "answers, though {}",
        found_.mismatch ? "" : ": " + ends, no_word);
  }

 private:
  bool goes_elsewhere() const { return !nearest_.empty() && nearest_[0].kind == Obstacle::Kind::elsewhere; }
  std::string state(Side side, const State& which) const { return state_text(which, claim_.network(side), focus_); }
  std::string location(Side side, const State& which) const {
    return locations_text(which.locations, claim_.network(side), focus_);
  }

  /// Where both sides take the step, or start, but end up with other values or in locations that the map does not
  /// relate. Empty if that is not what fails.
  std::string different_ends() const {
    if (witness_.obligation == Obligation::initial_states && found_.initial_states.size() == 1)
      return contrast("at the start", claim_, names_,
                      with_other(witness_.side, witness_.state, found_.initial_states[0]));
    if (!goes_elsewhere()) return "";
    const Mismatch& mismatch = *found_.mismatch;
    return contrast("after `" + label_text(mismatch.step.label, claim_) + "`", claim_, names_,
                    with_other(mismatch.side, mismatch.step.reached, *nearest_[0].reached));
  }

  std::string wrong_start(const std::string& here) const {
    const Side others = other(witness_.side);
    std::vector<std::string> starts;
    for (const State& start : found_.initial_states) {
      const bool same_values = start.valuation == witness_.state.valuation;
      starts.push_back(same_values ? location(others, start) : state(others, start));
    }
    if (!claim_.is_flat()) {
      constexpr std::size_t most_starts = 3;
      starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
      if (starts.size() > most_starts) {
        starts.resize(most_starts);
        starts.emplace_back("others");
      }
    }
    std::string related =
        witness_.side == Side::source ? "to which the map gives no image" : "to which the map sends no initial state";
    if (witness_.side == Side::source && !found_.related.empty()) {
      related = "which the map sends to " + location(Side::target, found_.related[0]);
    }
    return fmt::format(
        "{} starts in {}, {}, but {} {}", names_[witness_.side], here, related, names_[others],
        starts.empty() ? "has no initial state" : fmt::format("starts in {}", fmt::join(starts, " or ")));
  }

  const Claim& claim_;
  const SideNames& names_;
  const Focus& focus_;
  const Counterexample& found_;
  const Witness& witness_ = found_.witness;
  std::vector<Obstacle> nearest_ = near_misses(claim_, found_).shown;
};

/// Adds a note if related locations have different labels.
void tell_of_labels(const Claim& claim, Narrative& narrative) {
  const auto having = [&](Side side, ProcessId process, LocationId id) {
    const std::vector<std::string>& labels = claim.network(side).location(process, id).labels;
    return fmt::format("the {}'s {} has {}", name_of(side), location_text(claim.network(side), process, id),
                       labels.empty() ? "none" : fmt::to_string(fmt::join(labels, ",")));
  };
  std::string first;
  std::size_t count = 0;
  for (const ProcessId process : claim.processes()) {
    for (const LocationId id : claim.map[process].ids()) {
      const Location& ours = claim.source->location(process, id);
      for (const MapCase& each : claim.map[process][id]) {
        if (each.image && !have_same_labels(ours, claim.target->location(process, *each.image)) && count++ == 0)
          first = having(Side::source, process, id) + " and " + having(Side::target, process, *each.image);
      }
    }
  }
  if (count == 0) return;
  narrative.notes.push_back(fmt::format(
      "Related locations carry different labels: {}{}. Labels are not compared, so a search for one may get different "
      "answers.",
      first, count == 1 ? "" : ", and " + counted(count - 1, "more pair differs", "more pairs differ")));
}

std::string advice_after(const Claim& claim, const Outcome& outcome) {
  const auto& found = outcome.word();
  if (claim.conversion || claim.criterion.no_new_aborts || (found && std::ranges::none_of(found->word, is_zero_delay)))
    return "";
  return "`tacert equiv` decides whether the two behave alike. It needs no map, and does not count a delay of 0 as a "
         "step.";
}

bool has_labels(const Network& network) {
  return std::ranges::any_of(network.processes, [](const Process& process) {
    return std::ranges::any_of(process.locations, [](const Location& each) { return !each.labels.empty(); });
  });
}

void tell_bisimilar(const Claim& claim, const Outcome& outcome, Narrative& narrative) {
  std::string how = "the map by names is an isomorphism on reachable states";
  if (const auto pairs = related_pairs(outcome)) {
    how = fmt::format("Z3 confirms a relation on {}, within which each delay and each edge {}is matched",
                      claim.is_flat() || outcome.relation() == nullptr
                          ? counted(*pairs, "pair of locations", "pairs of locations")
                          : counted(*pairs, "pair of location vectors", "pairs of location vectors"),
                      claim.criterion.simulation ? "of the source " : "");
  }
  if (outcome.observer_lemmas() != nullptr)
    how = "Z3 confirms an invariant under which the target follows each delay and each visible step of the source";
  narrative.summary = claim.criterion.simulation ? fmt::format("The source refines the target: {}.", how)
                                                 : fmt::format("The source and the target are {} timed bisimilar: {}.",
                                                               claim.hiding ? "weakly" : "strongly", how);
  if (const auto* lemmas = outcome.relation_lemmas()) narrative.summary += " " + what_lemmas_say(claim, *lemmas);
  const bool is_labelled = has_labels(*claim.source) || has_labels(*claim.target);
  narrative.notes.push_back(what_carries_over(claim));
  if (claim.observed.labels && !is_labelled) {
    narrative.notes.emplace_back(
        "Neither model has labels, so observing them adds nothing. The name of a location is no label.");
  } else if (claim.observed.is_empty() && (is_labelled || !claim.source->variables.integers().empty())) {
    narrative.notes.emplace_back(
        "Only delays and actions are compared. A query that reads integers or labels may get different answers, unless "
        "they are given to --observe.");
  }
}

/// The flag that the user may have wanted.
void tell_of_visibility(const Claim& claim, Verdict verdict, Narrative& narrative) {
  const auto never_fires = [](const std::string& each) {
    return each.find("can never fire, as no") != std::string::npos;
  };
  if (!claim.is_open && std::ranges::any_of(narrative.warnings, never_fires) &&
      (verdict == Verdict::proved || claim.hiding))
    narrative.notes.emplace_back("If the environment is meant to be the missing partner on a channel, give --open.");
  if (verdict == Verdict::proved || claim.hiding || without_partner(claim).empty()) return;
  narrative.notes.emplace_back(
      claim.names.differs_in(NameKind::process)
          ? "To compare two sides with other processes by their channels alone, give --keep CHANNEL,..."
          : "If the steps of a process without a partner are not to count, give --hide PROCESS.");
}

void tell_of_names(const NameMatch& names, Verdict verdict, Narrative& narrative) {
  constexpr std::size_t most_joined = 6;
  std::map<NamePair::Cause, std::size_t> counts;
  for (const NamePair& each : names.pairs) {
    if (++counts[each.cause] <= most_joined || each.cause != NamePair::Cause::joined)
      narrative.pairs.push_back(each.line());
  }
  const std::size_t joined = counts[NamePair::Cause::joined];
  if (joined > most_joined)
    narrative.pairs.push_back(fmt::format("# joined: {} more, which --json lists", joined - most_joined));
  const std::size_t guessed = counts[NamePair::Cause::guess];
  if (const std::size_t count = names.pairs.size() - joined; verdict != Verdict::unknown && count > 0) {
    narrative.summary += fmt::format(" This holds under {}{}.", counted(count, "pair of names", "pairs of names"),
                                     guessed == 0       ? " from the map"
                                     : guessed == count ? " that tacert guessed"
                                                        : fmt::format(", of which tacert guessed {}", guessed));
  }
  if (verdict == Verdict::proved || names.unmatched.empty()) return;
  const std::string unmatched = fmt::format("Without a partner are the {}. If they stand for each other, {}.",
                                            fmt::join(names.unmatched_lists(), "; the "), names.remedy());
  const bool in_actions = names.differs_in(NameKind::action);
  if (verdict != Verdict::refuted || (!in_actions && !names.differs_in(NameKind::process)))
    return narrative.notes.push_back(unmatched);
  narrative.summary = fmt::format("Each side has {} that the other lacks, so they may differ in names only. {}\n{}",
                                  in_actions ? "actions" : "processes", unmatched, narrative.summary);
  // A word tells the two apart by those names, which says nothing of their behaviour.
  narrative.behaviour.clear();
}

std::string what_proof_rests_on(const Invariant& invariant) {
  if (const auto* states = invariant.as<SymbolicStates>()) {
    return fmt::format("The proof rests on {}, among which Z3 shows each state that the source reaches.",
                       counted(count_of(*states), "symbolic state", "symbolic states"));
  }
  const auto* lemmas = invariant.as<Lemmas>();
  return fmt::format("The proof rests on {} that Z3 shows for each state that the source reaches.",
                     lemmas != nullptr ? counted(lemmas->all.size(), "lemma", "lemmas") : "facts");
}

}  // namespace

Narrative narrate(const Claim& claim, const Outcome& outcome, const SideNames& names) {
  Narrative narrative;
  narrative.notes = claim.notes;
  if (!claim.own_target && !claim.criterion.bisimilarity) tell_of_labels(claim, narrative);
  narrative.warnings = claim.verdict_warnings();
  if (const Counterexample* found = outcome.counterexample()) {
    const Focus focus = focus_of(claim, outcome);
    const Narrator narrator(claim, names, *found, focus);
    narrative.summary = sentence(narrator.summary());
    narrative.reasons = reasons_for(claim, *found, names, focus);
    if (const auto& run = found->witness.run) tell_run(claim, Side::source, *run, focus, narrative);
    narrative.behaviour = sentence(narrator.behaviour(outcome.word()));
    narrative.advice = advice_after(claim, outcome);
  } else if (const auto* strategy = outcome.strategy()) {
    tell_strategy(claim, *strategy, narrative);
    if (const auto& word = outcome.word()) narrative.behaviour = sentence(what_word_shows(*word, claim, names));
  } else if (const auto* unmatched = outcome.unmatched_run()) {
    tell_unmatched_run(claim, *unmatched, focus_of(claim, outcome), narrative);
  } else if (outcome.verdict() == Verdict::proved && claim.criterion.bisimilarity) {
    tell_bisimilar(claim, outcome, narrative);
  } else if (outcome.verdict() == Verdict::proved) {
    narrative.summary = sentence(fmt::format(
        "the map is an isomorphism on {} states, so {} and {} have the same delays and actions{}",
        name_of(claim.criterion.scope), names.source, names.target,
        claim.criterion.invariants_hold ? ", and every reachable state of the target satisfies its invariant" : ""));
    if (outcome.map_proof()->invariant) {
      const auto shows_a_difference = [](const ObligationResult& each) {
        return each.assumes_invariant && each.obligation != Obligation::no_new_aborts;
      };
      narrative.notes.emplace_back(claim.is_flat() && std::ranges::any_of(outcome.obligations(), shows_a_difference)
                                       ? "The two differ, but only at states that the source never reaches."
                                       : what_proof_rests_on(outcome.map_proof()->invariant));
    }
    if (claim.criterion.scope == Scope::all && claim.source->process_names.size() > 1) {
      narrative.notes.emplace_back(
          "The states of a network are those of its product, which has only the locations that edges lead to from the "
          "initial ones.");
    }
  } else {
    narrative.summary = "Neither proved nor refuted: " + outcome.reason + ".";
  }
  if (outcome.word()) narrative.word = word_text(outcome.word()->word, claim);
  if (claim.criterion.bisimilarity) tell_of_visibility(claim, outcome.verdict(), narrative);
  tell_of_names(claim.names, outcome.verdict(), narrative);
  if (claim.own_target) narrative.summary += " The target is tacert's own result.";
  return narrative;
}

}  // namespace tacert
