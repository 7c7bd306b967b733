// Weak bisimilarity and simulation against a region graph, on pairs for which that is exact. The hidden cases are the
// long runs.

#include <fmt/core.h>

#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/network_regions.hpp"
#include "support/random_edits.hpp"
#include "support/read_pair.hpp"

namespace tacert::test {
namespace {

struct WeakCounts {
  int refuted = 0;
  int unknown = 0;
  int too_large = 0;
  int reduced = 0;
  /// The verdicts that one rule gives with no other tactic beside it.
  int by_observer = 0;
  int by_run = 0;
  int by_lemmas = 0;

  void add(const Checked& checked, Verdict truth) {
    INFO(text_report(checked.claim, checked.outcome, Palette()));
    const Verdict verdict = checked.outcome.verdict();
    REQUIRE((verdict == truth || verdict == Verdict::unknown));
    refuted += verdict == Verdict::refuted ? 1 : 0;
    unknown += verdict == Verdict::unknown ? 1 : 0;
    reduced += checked.claim.reduction ? 1 : 0;
  }

  /// The game mostly comes first, and would hide a fault in another rule.
  void try_rules_alone(const Claim& claim, Verdict truth) {
    static Checker observer(1, tactics_named({"observer"}));
    static Checker run(1, tactics_named({"unmatched run"}));
    static Checker lemmas(1, tactics_named({"relation lemmas"}));
    for (const auto& [checker, count] : {std::pair(&observer, &by_observer), {&run, &by_run}, {&lemmas, &by_lemmas}}) {
      const Verdict verdict = checker->check(claim, {}, Patience::none).verdict();
      REQUIRE((verdict == truth || verdict == Verdict::unknown));
      *count += verdict == truth ? 1 : 0;
    }
  }

  void print(const char* what) const {
    fmt::print("{}: {} refuted, {} unknown, {} more too large; {} reduced; alone: {} observer, {} run, {} lemmas\n",
               what, refuted, unknown, too_large, reduced, by_observer, by_run, by_lemmas);
  }
};

WeakCounts weak_automata(unsigned seed, int count, bool is_simulation) {
  std::mt19937 random(seed);
  WeakCounts counts;
  for (int index = 0; index < count + counts.too_large; ++index) {
    const ReadPair pair(random_weak_pair(random, is_simulation), true);
    INFO("pair " << index << "\n" << pair.text());
    const Verdict truth = pair.truth();
    if (truth == Verdict::unknown) {
      ++counts.too_large;
      continue;
    }
    const Checked checked = pair.decided_by(checker());
    INFO(checked.outcome.reason);
    counts.add(checked, truth);
    REQUIRE(counts.unknown == 0);
    counts.try_rules_alone(pair.claim(), truth);
  }
  CHECK(5 * counts.too_large <= count);
  return counts;
}

WeakCounts weak_networks(std::uint64_t seed, int count) {
  WeakCounts counts;
  for (int index = 0; index < count + counts.too_large; ++index, ++seed) {
    const auto texts = random_hidden_edit(seed);
    const auto semantics = static_cast<Semantics>(seed % 3);
    const Criterion criterion{
        .source = semantics, .target = semantics, .bisimilarity = true, .simulation = seed % 2 == 0};
    Naming naming{.visibility{.hide = {"h", "Log"}, .allows_missing = true}};
    if (seed % 11 < 2) naming.visibility = {.keep = {"a", "s", "t", "u"}, .allows_missing = true};
    if (seed % 5 < 2) naming.visibility.hide.emplace_back("*.half");
    if (seed % 7 < 2) naming.visibility.observe.emplace_back(seed % 7 == 0 ? "i" : "P.l1");
    const Network source = load_network({"source", texts.first});
    const Network target = load_network({"target", texts.second});
    Claim claim = unmapped_claim(criterion, source, target, naming);
    INFO("seed " << seed << ", " << theorem_text(claim) << "\n" << texts.first << "\n" << texts.second);
    const std::optional<bool> holds = holds_on_regions(claim);
    if (!holds) {
      ++counts.too_large;
      continue;
    }
    const Verdict truth = *holds ? Verdict::proved : Verdict::refuted;
    counts.add(check_equivalence(checker(), criterion, source, target, naming, {.max_product = 1}), truth);
    counts.try_rules_alone(claim, truth);
  }
  return counts;
}

}  // namespace

TEST_CASE("weak bisimilarity and simulation agree with a region graph") {
  const WeakCounts counts = weak_automata(1, 40, GENERATE(false, true));
  CHECK(counts.refuted >= 10);
  CHECK(counts.by_run >= 5);
  CHECK(counts.reduced >= 5);
}

TEST_CASE("the same on 5,000 pairs for each", "[.long-hiding]") {
  constexpr int count = 5'000;
  for (const bool is_simulation : {false, true}) {
    DYNAMIC_SECTION((is_simulation ? "simulation" : "bisimilarity")) {
      const WeakCounts counts = weak_automata(2, count, is_simulation);
      counts.print(is_simulation ? "simulation" : "bisimilarity");
      CHECK(3 * counts.refuted >= count);
    }
  }
}

TEST_CASE("on networks with split edges and monitors, they never contradict the regions") {
  const WeakCounts counts = weak_networks(1, 16);
  CHECK(counts.unknown == 0);
  CHECK(counts.reduced >= 3);
}

TEST_CASE("the same on many networks", "[.long-hiding]") {
  const WeakCounts counts = weak_networks(1'000, 2'000);
  counts.print("networks");
  CHECK(counts.unknown <= 20);
}

}  // namespace tacert::test
