// The rule for networks against the product, which shares none of its reasoning. The hidden case is the long run.

#include <fmt/core.h>

#include "driver/products.hpp"
#include "network/product.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_networks.hpp"
#include "transforms/apart.hpp"

namespace tacert::test {
namespace {

class Tally {
 public:
  void compare(const Claim& claim, const Outcome& on_product) {
    const Outcome outcome = checker().check(claim);
    ++counts_.at(static_cast<std::size_t>(outcome.verdict));
    INFO(text_report(claim, outcome, Palette()));
    CHECK_CONTAINS(json_report(claim, outcome), R"("route":"network")");
    if (outcome.verdict != Verdict::unknown && on_product.verdict != Verdict::unknown)
      REQUIRE(std::string(name_of(outcome.verdict)) == name_of(on_product.verdict));
  }

  std::size_t operator[](Verdict verdict) const { return counts_.at(static_cast<std::size_t>(verdict)); }
  std::size_t total() const { return counts_[0] + counts_[1] + counts_[2]; }

 private:
  std::array<std::size_t, 3> counts_{};
};

struct Tallies {
  Tally reachable;
  Tally all;
  Tally apart;

  void add(std::uint64_t seed) {
    const auto texts = random_twins(seed);
    INFO("seed " << seed << "\n" << texts.first << "\n" << texts.second);
    const Network source = load_network({"source", texts.first});
    const Network target = load_network({"target", texts.second});
    Claim claim = comparison_claim({}, source, target);
    Claim flat = comparison_claim({}, as_network(flatten(source)), as_network(flatten(target)));
    for (std::size_t pair = 0; pair < 9; ++pair) {
      flat.theorem = claim.theorem = {static_cast<Semantics>(pair / 3), static_cast<Semantics>(pair % 3)};
      reachable.compare(claim, checker().check(flat));
      if (pair != seed % 9) continue;
      flat.theorem.scope = claim.theorem.scope = Scope::all;
      all.compare(claim, checker().check(flat));
    }
    for (const Conversion conversion : {Conversion::inv, Conversion::urg, Conversion::pur}) {
      try {
        claim = conversion_claim(checker(), conversion, std::make_shared<const Network>(source));
      } catch (const NotApart&) {
        continue;
      }
      flat = claim;
      apart.compare(claim, check_on_products(checker(), flat, {}, std::nullopt));
    }
  }
};

Tallies tried_on(std::uint64_t first, std::uint64_t count) {
  Tallies tallies;
  for (std::uint64_t seed = first; seed < first + count; ++seed) tallies.add(seed);
  for (const Tally* each : {&tallies.reachable, &tallies.apart}) {
    CHECK((*each)[Verdict::unknown] * 10 <= each->total());
    CHECK((*each)[Verdict::proved] * 10 >= each->total());
    CHECK((*each)[Verdict::refuted] > 0);
  }
  return tallies;
}

}  // namespace

TEST_CASE("on random networks the rule never contradicts the product, and decides nine in ten") { tried_on(1, 30); }

TEST_CASE("the same on 10,000 networks", "[.long-networks]") {
  for (std::uint64_t thousand = 0; thousand < 10; ++thousand) {
    DYNAMIC_SECTION(thousand) {
      const Tallies tallies = tried_on(1'000 * thousand, 1'000);
      for (const auto& [name, each] : {std::pair("reachable", tallies.reachable), std::pair("all", tallies.all),
                                       std::pair("apart", tallies.apart)}) {
        fmt::print("{}, {}: {} proved, {} refuted, {} unknown\n", thousand, name, each[Verdict::proved],
                   each[Verdict::refuted], each[Verdict::unknown]);
      }
    }
  }
}

}  // namespace tacert::test
