// `equiv` on networks, without their products, against the regions of those products. The hidden case is the long run.

#include <fmt/core.h>

#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/network_regions.hpp"
#include "support/random_edits.hpp"

namespace tacert::test {
namespace {

std::optional<bool> holds_on_products(const Claim& claim) {
  return holds_on_regions(as_routed(claim, {.route = Route::flat}));
}

struct EditCounts {
  std::size_t proved = 0;
  std::size_t refuted = 0;
  std::size_t unknown = 0;
  std::size_t too_large = 0;
  /// With no other tactic than that for lemmas; and the same with `no-new-aborts`.
  std::size_t by_lemmas = 0;
  std::size_t with_aborts = 0;

  std::size_t judged() const { return proved + refuted + unknown; }

  void add(std::uint64_t seed) {
    static Checker only_lemmas(1, {{"lemmas", relation_by_lemmas, true}});
    const auto texts = random_edit(seed);
    const auto semantics = static_cast<Semantics>(seed % 3);
    const Criterion criterion{
        .source = semantics, .target = seed % 10 == 0 ? Semantics::strict : semantics, .bisimilarity = true};
    INFO("seed " << seed << "\n" << texts.first << "\n" << texts.second);
    const Network source = load_network({"source", texts.first});
    const Network target = load_network({"target", texts.second});
    Claim claim = unmapped_claim(criterion, source, target);
    const std::optional<bool> truth = holds_on_products(claim);
    if (!truth) return void(++too_large);

    const Checked checked = check_equivalence(checker(), criterion, source, target, {}, {.max_product = 1});
    INFO(text_report(checked.claim, checked.outcome, Palette()));
    const Verdict verdict = checked.outcome.verdict();
    REQUIRE(verdict != (truth == true ? Verdict::refuted : Verdict::proved));
    ++(verdict == Verdict::unknown ? unknown : verdict == Verdict::proved ? proved : refuted);

    // A search mostly refutes before a wrong lemma could do harm, so the rule is also tried alone.
    if (only_lemmas.check(claim).verdict() != Verdict::proved) return;
    REQUIRE(truth == true);
    ++by_lemmas;
    claim.criterion.no_new_aborts = true;
    if (only_lemmas.check(claim).verdict() != Verdict::proved) return;
    REQUIRE(holds_on_products(claim) == true);
    ++with_aborts;
  }
};

EditCounts edits_from(std::uint64_t seed, std::size_t count) {
  EditCounts counts;
  while (counts.judged() < count) counts.add(seed++);
  CHECK(counts.unknown * 100 <= count);
  CHECK(counts.refuted * 12 >= count);
  CHECK(counts.by_lemmas * 10 >= counts.proved * 8);
  CHECK(counts.with_aborts * 2 >= counts.by_lemmas);
  return counts;
}

}  // namespace

TEST_CASE("on random edits, equiv never contradicts the products' regions, and decides 99 in 100") {
  edits_from(1, 40);
}

TEST_CASE("the same on 10,000 edits", "[.long-edits]") {
  for (std::uint64_t thousand = 0; thousand < 10; ++thousand) {
    DYNAMIC_SECTION(thousand) {
      const EditCounts counts = edits_from(10'000 * thousand, 1'000);
      fmt::print("{}: {} proved, {} refuted, {} unknown, {} too large; {} by lemmas alone, {} with aborts\n", thousand,
                 counts.proved, counts.refuted, counts.unknown, counts.too_large, counts.by_lemmas, counts.with_aborts);
    }
  }
}

}  // namespace tacert::test
