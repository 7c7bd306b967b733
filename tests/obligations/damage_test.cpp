// Each obligation must catch a conversion that is damaged in the way it exists for.

#include <algorithm>

#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

const char* const body =
    "location:P:l0{initial: : invariant:x>=1}\nlocation:P:l1{invariant:x<=2&&y<3}\nlocation:P:l2{invariant:x<=5}\n"
    "edge:P:l0:l2:a\nedge:P:l2:l1:a\nedge:P:l1:l2:b{do:x=0}\n";

class Damaged {
 public:
  explicit Damaged(Conversion conversion, const std::string& text = body)
      : claim(conversion_claim(checker(), conversion, *model(text))), target(as_automaton(*claim.target)) {
    REQUIRE(checker().check(claim).verdict() == Verdict::proved);
  }

  LocationId id(const std::string& name) const { return locations_by_name(target).at(name); }
  Expr parsed(const std::string& text) const { return formula(text, target.variables); }

  Precondition& precondition(std::size_t index) {
    const Edge& edge = claim.process(Side::source).edges[EdgeId(index)];
    return claim.preconditions.value().at({edge.update, claim.process(Side::source).locations[edge.target].invariant});
  }

  void expect(Obligation obligation, Verdict verdict = Verdict::refuted) {
    claim.target = held(target);
    const Outcome outcome = checker().check(claim);
    CHECK(outcome.verdict() == verdict);
    CHECK(verdict_of(outcome, obligation) == name_of(verdict));
  }

  Claim claim;
  Automaton target;
};

}  // namespace

TEST_CASE("reset-pred catches a wrong precondition, which refutes no isomorphism") {
  Damaged inv(Conversion::inv);
  SECTION("too strong") { inv.precondition(1).cases = {inv.parsed("x<2&&y<3")}; }
  SECTION("too weak") { inv.precondition(1).cases = {inv.parsed("x<=2")}; }
  SECTION("blind to the reset") { inv.precondition(2).cases = {inv.parsed("x<=5")}; }
  SECTION("a missing case of the negation") { inv.precondition(1).negated_cases.value().pop_back(); }
  SECTION("a case of the negation too many") {
    inv.precondition(1).negated_cases.value().push_back(inv.parsed("x==2"));
  }
  inv.expect(Obligation::reset_pred, Verdict::unknown);
}

TEST_CASE("reset-pred catches a precondition that is wrong at the constant 0") {
  const auto [invariant, claimed] = GENERATE(table<std::string, bool>({{"x<0", true}, {"x>=0", false}}));
  Damaged urg(Conversion::urg,
              "location:P:l0{initial:}\nlocation:P:l1{invariant:" + invariant + "}\nedge:P:l0:l1:a{do:x=0}\n");
  urg.precondition(0).cases = {truth(claimed)};
  urg.expect(Obligation::reset_pred, Verdict::unknown);
}

TEST_CASE("map-total catches a map without its second case") {
  Damaged inv(Conversion::inv);
  inv.claim.map[lone][inv.id("l1")].pop_back();
  inv.expect(Obligation::map_total);
}

TEST_CASE("injective catches two locations merged") {
  Damaged urg(Conversion::urg);
  urg.claim.map[lone][urg.id("l1")] = {{urg.parsed("x==7"), urg.id("l2")}, {truth(true), urg.id("l1")}};
  urg.expect(Obligation::injective);
}

TEST_CASE("surjective catches an extra location") {
  Damaged urg(Conversion::urg);
  urg.target.locations.push_back({"extra"});
  urg.expect(Obligation::surjective);
}

TEST_CASE("initial-states catches both inclusions, and the values of the integers") {
  Damaged urg(Conversion::urg, std::string(body) + "int:1:0:1:0:i\n");
  SECTION("one too few") { urg.target.locations[urg.id("l0")].initial = false; }
  SECTION("one too many") { urg.target.locations[urg.id("l1")].initial = true; }
  SECTION("another value") { urg.target.variables = model(std::string(body) + "int:1:0:1:1:i\n")->variables; }
  urg.expect(Obligation::initial_states);
}

TEST_CASE("delay-preservation catches lost urgency and a changed invariant") {
  Damaged inv(Conversion::inv);
  SECTION("a copy that is not urgent") { inv.target.locations[inv.id("l1_u")].urgent = truth(false); }
  SECTION("an original that is urgent") { inv.target.locations[inv.id("l2")].urgent = truth(true); }
  SECTION("a strict bound") { inv.target.locations[inv.id("l2")].invariant = inv.parsed("x<5"); }
  inv.expect(Obligation::delay_preservation);
}

TEST_CASE("delay-preservation catches a map that changes during a delay") {
  Damaged urg(Conversion::urg, "location:P:l0{initial:}\nlocation:P:l1\n");
  urg.claim.map[lone][urg.id("l0")] = {{urg.parsed("x<1"), urg.id("l0")}, {truth(true), urg.id("l1")}};
  urg.claim.map[lone][urg.id("l1")] = {{urg.parsed("x<1"), urg.id("l1")}, {truth(true), urg.id("l0")}};
  urg.expect(Obligation::delay_preservation);
}

TEST_CASE("action-preservation catches wrong edges") {
  Damaged inv(Conversion::inv);
  auto& edges = inv.target.edges;
  const auto into_copy = [&](const Edge& e) { return e.source == inv.id("l2") && e.target == inv.id("l1_u"); };
  const auto edge = std::find_if(edges.begin(), edges.end(), into_copy);
  SECTION("a missing case of the negation") { edges.erase(edge); }
  SECTION("an extra edge") { edges.push_back({inv.id("l2"), inv.id("l2"), ActionId(1)}); }
  SECTION("an extra edge to a state that is no image") { edges.push_back({inv.id("l2"), inv.id("l2_u"), ActionId(0)}); }
  SECTION("an extra reset") { edge->update = update("y=0", inv.target.variables); }
  SECTION("another action") { edge->action = ActionId(1); }
  inv.expect(Obligation::action_preservation);
}

TEST_CASE("invariants-hold catches a false start and a step that leaves the invariant") {
  Damaged pur(Conversion::pur);
  SECTION("a start") {
    pur.target.locations[pur.id("l0_u")].invariant = pur.parsed("x>=1");
    pur.expect(Obligation::invariants_hold);
  }
  SECTION("a step, which may never be reached") {
    pur.claim.criterion.source = pur.claim.criterion.target = Semantics::permissive;
    pur.expect(Obligation::invariants_hold, Verdict::unknown);
  }
}

TEST_CASE("loop-bound finds the unrolling, or the verdict is unknown") {
  const auto looping = [](const std::string& attributes) {
    return model("int:1:0:20:0:i\nlocation:P:l{initial: : invariant:x<=i}\nedge:P:l:l:a{" + attributes + "}\n");
  };
  const Outcome bounded = certify(Conversion::inv, looping("do:while i<6 do i=i+1 end"));
  CHECK(bounded.verdict() == Verdict::proved);
  CHECK(bounded.map_proof()->unrolling.turns == 6);
  CHECK(verdict_of(bounded, Obligation::loop_bound) == "proved");

  // The two differ only after 19 turns.
  const auto counting = looping("do:local k; while i>0 do i=i-1;k=k+1 end; if k==19 then y=0 end");
  CHECK(compare(counting, looping("do:i=0"), {.scope = Scope::all}).verdict() == Verdict::refuted);

  const auto endless = looping("do:while i==3 do nop end");
  CHECK(compare(endless, endless).verdict() == Verdict::proved);
  const Outcome open = compare(endless, looping(""), {.scope = Scope::all});
  CHECK(open.verdict() == Verdict::unknown);
  CHECK_CONTAINS(open.reason, "m.tck:9:1: a loop cannot be shown to end");
  CHECK(certify(Conversion::urg, looping("provided:i!=3 : do:while i==3 do nop end")).verdict() == Verdict::proved);
}

TEST_CASE("integers stay symbolic") {
  const auto with = [](const std::string& guard) {
    return model("int:1:-2000000000:2000000000:0:i\nlocation:P:l{initial:}\nedge:P:l:l:a{provided:" + guard + "}\n");
  };
  CHECK(compare(with("i/2==0"), with("i>=-1&&i<=1"), {.scope = Scope::all}).verdict() == Verdict::proved);
  CHECK(compare(with("i%2==1"), with("i%2!=0"), {.scope = Scope::all}).verdict() == Verdict::refuted);
  CHECK(compare(with("i!=1234567890"), with("1"), {.scope = Scope::all}).verdict() == Verdict::refuted);
}

TEST_CASE("equal places share a query, and a place that differs does not") {
  std::string ring = "location:P:l0{initial:}\n";
  for (int index = 1; index < 50; ++index) ring += "location:P:l" + std::to_string(index) + "\n";
  for (int index = 0; index < 49; ++index) {
    ring += "edge:P:l" + std::to_string(index) + ":l" + std::to_string(index + 1) + ":a{provided:x>1}\n";
  }
  const auto source = model(ring + "edge:P:l49:l0:a{provided:x>1}\n");
  const ObligationResult shared_query = compare(source, source).obligations().back();
  CHECK((shared_query.queries == 1 && shared_query.sites == 50));
  CHECK(compare(source, model(ring + "edge:P:l49:l0:a{provided:x>=1}\n"), {.scope = Scope::all}).verdict() ==
        Verdict::refuted);
}

}  // namespace tacert::test
