// no-new-aborts against an explicit search on the interpreter, which shares none of its reasoning. The hidden case is
// the long run.

#include <fmt/format.h>

#include <random>
#include <set>

#include "checks/comparison.hpp"
#include "interpreter/evaluator.hpp"
#include "interpreter/replay.hpp"
#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/explicit_search.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

/// XTA with two or three processes whose updates can go out of range, and the same with one guard dropped.
class GuardDropper {
 public:
  explicit GuardDropper(std::uint64_t seed) : engine_(seed) {
    text_ = "int[0,2] i, j; bool a[2]; clock x, y; chan c; broadcast chan b;\n";
    const std::size_t processes = 2 + engine_() % 2;
    for (std::size_t process = 0; process < processes; ++process) add_process(process);
    text_ += processes == 2 ? "system P0, P1;" : "system P0, P1, P2;";
  }

  BySide<std::string> twins() {
    const auto [start, size] = guards_.at(engine_() % guards_.size());
    return {text_, std::string(text_).replace(start, size, "true")};
  }

 private:
  std::string one_of(const std::vector<std::string>& texts) { return texts[engine_() % texts.size()]; }

  void add_process(std::size_t process) {
    text_ += fmt::format("process P{}() {{ state A, B{}; {} init A; trans\n", process,
                         one_of({"", "", "", "", " { x <= 2 }", " { y <= 1 }", " { j <= 1 }", " { !a[j] }"}),
                         one_of({"", "", "", "", "commit B;", "urgent B;"}));
    for (std::size_t edge = 0, edges = 2 + engine_() % 2; edge < edges; ++edge) {
      add_edge(edge == 0 ? "A" : one_of({"A", "B"}));
      text_ += edge + 1 < edges ? ",\n" : "; }\n";
    }
  }

  /// Most updates get the guard that would keep them in range if the process were alone.
  void add_edge(const std::string& from) {
    static const std::vector<std::array<std::string, 3>> labels{
        {"i < 2", "", "i++"},          {"i < 2", "", "i++"},         {"i > 0", "", "i--"},
        {"j < 2", "", "j++"},          {"i + j <= 2", "", "j += i"}, {"j < 2", "", "i = j + 1"},
        {"i < 2", "", "a[i] = !a[i]"}, {"j > 0", "", "i = 2 / j"},   {"i < 2", " && !a[i]", "j = 0"},
        {"i != 1", "", "j = 1"},       {"x <= 1", "", "i++"}};
    const auto& [guard, rest, update] = labels[engine_() % labels.size()];
    const std::string sync = rest.empty() ? one_of({"", "", "c!", "c?", "b!", "b?"}) : one_of({"", "b!"});
    text_ += fmt::format("{} -> {} {{ guard ", from, one_of({"A", "B"}));
    if (!guards_.empty() && engine_() % 8 == 0) {
      text_ += "true";
    } else {
      guards_.emplace_back(text_.size(), guard.size());
      text_ += guard;
    }
    text_ +=
        fmt::format("{}{}; {} assign {}{}; }}", rest, one_of({"", "", "", " && x >= 1", " && y <= 2", " && y == 1"}),
                    sync.empty() ? "" : "sync " + sync + ";", update, one_of({"", "", ", x = 0", ", y = 0"}));
  }

  std::mt19937_64 engine_;
  std::string text_;
  std::vector<std::pair<std::size_t, std::size_t>> guards_;
};

class ExplicitSearch {
 public:
  explicit ExplicitSearch(const Claim& claim) : sides_(claim) {
    differs = differ_on_grid(sides_, std::bind_front(&ExplicitSearch::look_at, this));
  }

  bool differs = false;
  /// The source reaches a state without an invalid evaluation, in which the target has one for sure, or may have one.
  bool has_new_abort = false;
  bool may_have_new_abort = false;

 private:
  enum class Invalid : std::uint8_t { no, maybe, yes };

  void look_at(const State& state, const std::set<Label>& labels) {
    const Invalid target = invalid(Side::target, state, labels);
    if (target == Invalid::no || invalid(Side::source, state, labels) != Invalid::no) return;
    may_have_new_abort = true;
    has_new_abort |= target == Invalid::yes;
  }

  Invalid invalid(Side side, const State& state, const std::set<Label>& labels) const {
    const Network& network = sides_.question().network(side);
    Invalid worst = invalid_invariant(network, state);
    const auto is_committed = [&](ProcessId id) { return network.location(id, state.locations[id]).committed; };
    bool is_any_committed = false;
    for (const ProcessId id : state.locations.ids()) is_any_committed |= is_committed(id);
    for (const ProcessId id : state.locations.ids()) {
      for (const Edge& edge : network.processes[id].edges) {
        if (edge.source == state.locations[id] && !decide(network.variables, state.valuation, edge.guard))
          worst = std::max(worst, is_any_committed && !is_committed(id) ? Invalid::maybe : Invalid::yes);
      }
    }
    for (const Label& label : labels) {
      for (const Obstacle& each : sides_.system(side).attempt(state, label).obstacles) {
        if (each.kind == Obstacle::Kind::update) return Invalid::yes;
        if (each.reached) worst = std::max(worst, invalid_invariant(network, *each.reached));
      }
    }
    return worst;
  }

  static Invalid invalid_invariant(const Network& network, const State& state) {
    Invalid found = Invalid::yes;
    for (const ProcessId id : state.locations.ids()) {
      const auto value =
          decide(network.variables, state.valuation, network.location(id, state.locations[id]).invariant);
      if (!value) return found;
      if (!*value) found = Invalid::maybe;
    }
    return Invalid::no;
  }

  Replayer sides_;
};

struct AbortCounts {
  std::size_t differ = 0;
  std::size_t refuted = 0;
  std::size_t proved = 0;
  /// Where the search finds only an evaluation that UPPAAL need not make; and elsewhere.
  std::size_t rightly_open = 0;
  std::size_t open = 0;

  void add(std::uint64_t seed) {
    const BySide<std::string> texts = GuardDropper(seed).twins();
    const Network source = load_network({"source", texts.source});
    const Network target = load_network({"target", texts.target});
    const Claim claim = comparison_claim({}, source, target);
    const ExplicitSearch truth(claim);
    const auto [stated, outcome] = check_against_file(checker(), claim, {});
    INFO("seed " << seed << "\n"
                 << texts.source << "\n"
                 << texts.target << "\n"
                 << text_report(stated, outcome, Palette()));
    if (truth.differs) {
      REQUIRE((outcome.verdict() == Verdict::refuted && !stated.criterion.no_new_aborts));
      ++differ;
    } else if (outcome.verdict() == Verdict::refuted) {
      REQUIRE((truth.has_new_abort && outcome.counterexample()->abort));
      ++refuted;
    } else if (stated.criterion.no_new_aborts || !MayAbort()(target)) {
      REQUIRE((outcome.verdict() == Verdict::proved && !truth.may_have_new_abort));
      ++proved;
    } else {
      REQUIRE(outcome.verdict() == Verdict::proved);
      CHECK_CONTAINS(stated.own_warnings.at(0), "the target may have an invalid evaluation");
      ++(truth.may_have_new_abort && !truth.has_new_abort ? rightly_open : open);
    }
    // The map is one relation among others.
    if (!truth.differs && !truth.has_new_abort)
      REQUIRE(check_equivalence(checker(), {}, source, target).outcome.verdict() == Verdict::proved);
  }
};

AbortCounts aborts_tried_on(std::size_t count) {
  AbortCounts counts;
  for (std::uint64_t seed = 0; seed < count; ++seed) counts.add(seed);
  CHECK(counts.open * 20 <= count);
  CHECK(counts.refuted * 20 >= count);
  CHECK(counts.proved * 4 >= count);
  return counts;
}

}  // namespace

TEST_CASE("on random networks with a guard dropped, no-new-aborts agrees with an explicit search") {
  aborts_tried_on(60);
}

TEST_CASE("the same with 2,000 dropped guards", "[.long-aborts]") {
  const AbortCounts counts = aborts_tried_on(2'000);
  fmt::print(
      "{} differ in their steps; of the rest {} refuted, {} proved, {} open for want of a rule, {} open otherwise\n",
      counts.differ, counts.refuted, counts.proved, counts.rightly_open, counts.open);
}

}  // namespace tacert::test
