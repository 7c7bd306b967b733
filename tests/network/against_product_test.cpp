// The rule for networks against the product, which shares none of its reasoning. The hidden case is the long run.

#include <fmt/core.h>

#include "conversions/per_process.hpp"
#include "product/product.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_networks.hpp"

namespace tacert::test {
namespace {

/// In hundredths of all claims.
struct Floors {
  std::size_t decided;
  std::size_t proved;
  std::size_t refuted;
};

constexpr Floors on_reachable{.decided = 99, .proved = 10, .refuted = 1};
/// Only a run shows that a product has a state, so the rule leaves many open. Few twins agree on all states.
constexpr Floors on_all{.decided = 35, .proved = 1, .refuted = 30};

class Tally {
 public:
  void count(Verdict by_rule, Verdict on_product) {
    ++counts_.at(static_cast<std::size_t>(by_rule));
    if (on_product == Verdict::unknown) ++unchecked_;
  }

  /// Why the agreement of the two would show too little.
  std::vector<std::string> shortfalls(Floors floors) const {
    std::vector<std::string> found;
    const auto require = [&](std::size_t count, std::size_t hundredths, const char* name) {
      if (count == 0 || count * 100 < hundredths * total()) found.emplace_back(name);
    };
    require(total() - (*this)[Verdict::unknown], floors.decided, "decided");
    require((*this)[Verdict::proved], floors.proved, "proved");
    require((*this)[Verdict::refuted], floors.refuted, "refuted");
    require(total() - unchecked_, 99, "decided on the product");
    return found;
  }

  std::string text() const {
    return fmt::format("{} proved, {} refuted, {} unknown; {} unknown on the product", (*this)[Verdict::proved],
                       (*this)[Verdict::refuted], (*this)[Verdict::unknown], unchecked_);
  }

  void compare(const Claim& claim, const Outcome& on_product) {
    const Outcome outcome = checker().check(claim);
    count(outcome.verdict(), on_product.verdict());
    INFO(text_report(claim, outcome, Palette()));
    CHECK_CONTAINS(json_report(claim, outcome), R"("route":"network")");
    if (outcome.verdict() != Verdict::unknown && on_product.verdict() != Verdict::unknown)
      REQUIRE(std::string(name_of(outcome.verdict())) == name_of(on_product.verdict()));
  }

 private:
  std::size_t operator[](Verdict verdict) const { return counts_.at(static_cast<std::size_t>(verdict)); }
  std::size_t total() const { return counts_[0] + counts_[1] + counts_[2]; }

  std::array<std::size_t, 3> counts_{};
  std::size_t unchecked_ = 0;
};

struct Tallies {
  Tally reachable;
  Tally all;
  Tally per_process;

  void add(std::uint64_t seed) {
    const auto texts = random_twins(seed);
    INFO("seed " << seed << "\n" << texts.first << "\n" << texts.second);
    const Network source = load_network({"source", texts.first});
    const Network target = load_network({"target", texts.second});
    Claim claim = comparison_claim({}, source, target);
    Claim flat = comparison_claim({}, as_network(flatten(source)), as_network(flatten(target)));
    for (std::size_t pair = 0; pair < 9; ++pair) {
      flat.criterion = claim.criterion = {static_cast<Semantics>(pair / 3), static_cast<Semantics>(pair % 3)};
      reachable.compare(claim, checker().check(flat));
      if (pair != seed % 9) continue;
      flat.criterion.scope = claim.criterion.scope = Scope::all;
      all.compare(claim, checker().check(flat));
    }
    for (const Conversion conversion : {Conversion::inv, Conversion::urg, Conversion::pur}) {
      try {
        claim = conversion_claim(checker(), conversion, std::make_shared<const Network>(source));
      } catch (const NotPerProcess&) {
        continue;
      }
      per_process.compare(claim, on_products(claim));
    }
  }
};

Tallies tried_on(std::uint64_t first, std::uint64_t count) {
  Tallies tallies;
  for (std::uint64_t seed = first; seed < first + count; ++seed) tallies.add(seed);
  for (const auto& [tally, floors] : {std::pair(tallies.reachable, on_reachable), std::pair(tallies.all, on_all),
                                      std::pair(tallies.per_process, on_reachable)}) {
    INFO(tally.text());
    CHECK(tally.shortfalls(floors).empty());
  }
  return tallies;
}

}  // namespace

TEST_CASE("on random networks the rule never contradicts the product, and decides 99 in 100", "[unsanitized]") {
  tried_on(1, 30);
}

TEST_CASE("agreement does not count if the rule or the product gives up") {
  using Names = std::vector<std::string>;
  const auto shortfalls = [](std::size_t proved, std::size_t refuted, std::size_t unchecked) {
    Tally tally;
    for (std::size_t claim = 0; claim < 100; ++claim) {
      const Verdict right = claim < proved ? Verdict::proved : Verdict::refuted;
      tally.count(claim < proved + refuted ? right : Verdict::unknown, claim < unchecked ? Verdict::unknown : right);
    }
    return tally.shortfalls(on_all);
  };
  CHECK(shortfalls(4, 46, 1).empty());
  CHECK(shortfalls(0, 0, 0) == Names{"decided", "proved", "refuted"});
  CHECK(shortfalls(0, 50, 0) == Names{"proved"});
  CHECK(shortfalls(50, 0, 0) == Names{"refuted"});
  CHECK(shortfalls(4, 46, 2) == Names{"decided on the product"});
}

TEST_CASE("the same on 10,000 networks", "[.long-networks]") {
  for (std::uint64_t thousand = 0; thousand < 10; ++thousand) {
    DYNAMIC_SECTION(thousand) {
      const Tallies tallies = tried_on(1'000 * thousand, 1'000);
      for (const auto& [name, each] : {std::pair("reachable", tallies.reachable), std::pair("all", tallies.all),
                                       std::pair("per process", tallies.per_process)}) {
        fmt::print("{}, {}: {}\n", thousand, name, each.text());
      }
    }
  }
}

}  // namespace tacert::test
