#include "support/catch.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

Automaton network(const std::string& p, const std::string& q, const std::string& syncs) {
  return read("system:n\nevent:a\nevent:b\nclock:1:x\nint:1:0:9:0:i\nprocess:P\n" + p + "process:Q\n" + q + syncs);
}

const char* const p_moves = "location:P:p0{initial:}\nlocation:P:p1\nedge:P:p0:p1:a{do:i=i+1}\n";
const char* const q_moves = "location:Q:q0{initial:}\nlocation:Q:q1\nedge:Q:q0:q1:b{provided:i==0 : do:i=3*i}\n";

}  // namespace

TEST_CASE("processes interleave unless a sync names their action") {
  const Automaton per_process = network(p_moves, q_moves, "");
  CHECK(after(per_process, "Q_b P_a") == "(p1_q1, x=0, i=1)");
  const Automaton joined = network(p_moves, q_moves, "sync:Q@b:P@a\n");
  CHECK(joined.locations.size() == 2);
  // Both guards see the old values, and the updates run in the order of the line.
  CHECK(after(joined, "P_a_Q_b") == "(p1_q1, x=0, i=1)");
  CHECK(after(network(p_moves, q_moves, "sync:P@a:Q@b\n"), "P_a_Q_b") == "(p1_q1, x=0, i=3)");
}

TEST_CASE("a weak participant joins if it has an edge, and else does not block") {
  const Automaton product = network("location:P:p{initial:}\nedge:P:p:p:a\n",
                                    "location:Q:q0{initial:}\nlocation:Q:q1\nedge:Q:q0:q1:b\n", "sync:P@a:Q@b?\n");
  CHECK(after(product, "P_a").empty());
  CHECK(after(product, "P_a_Q_b P_a") == "(p_q1, x=0, i=0)");
}

TEST_CASE("a committed process moves first, and an urgent one only stops time") {
  const auto starting = [](const std::string& kind) {
    return network("location:P:p0{initial: : " + kind + ":}\nlocation:P:p1\nedge:P:p0:p1:a\n", q_moves, "");
  };
  CHECK(after(starting("committed"), "Q_b").empty());
  CHECK(after(starting("committed"), "0").empty());
  CHECK(after(starting("committed"), "P_a 1 Q_b") == "(p1_q1, x=1, i=0)");
  CHECK(after(starting("urgent"), "0").empty());
  CHECK(after(starting("urgent"), "Q_b") == "(p0_q1, x=0, i=0)");
}

TEST_CASE("one process can falsify another's invariant") {
  const Automaton product = network(p_moves, "location:Q:q{initial: : invariant:i==0}\n", "");
  CHECK(after(product, "P_a", Semantics::baseline).empty());
  CHECK(after(product, "P_a", Semantics::permissive) == "(p1_q, x=0, i=1)");
  CHECK(certify(Conversion::inv, shared(product)).verdict() == Verdict::proved);
}

TEST_CASE("different vectors never share a name") {
  const Automaton product = network("location:P:a_b{initial:}\nlocation:P:a{initial:}\n",
                                    "location:Q:c{initial:}\nlocation:Q:b_c{initial:}\n", "");
  CHECK(locations_by_name(product).size() == 4);
  const std::string p = "location:P:a_b{initial: : invariant:x<1}\n";
  const std::string other_p = "location:P:a{initial:}\n";
  const std::string q = "location:Q:c{initial:}\nlocation:Q:b_c{initial:}\n";
  CHECK(compare(shared(network(p + other_p, q, "")), shared(network(other_p + p, q, ""))).verdict() == Verdict::proved);
}

TEST_CASE("a sync warns where TChecker's programs would run its updates differently") {
  const auto warnings_for = [](const std::string& q, const std::string& sync) {
    std::string warnings;
    load_model({"m.tck", "system:n\nevent:a\nevent:b\nint:1:0:9:0:i\nprocess:P\n" + std::string(p_moves) +
                             "process:Q\n" + q + sync},
               {[&](const std::string& line) { warnings += line; }});
    return warnings;
  };
  CHECK_CONTAINS(warnings_for(q_moves, "sync:Q@b:P@a"), "m.tck:13:1: warning: the order of these updates may matter");
  CHECK(warnings_for(q_moves, "sync:P@a:Q@b").empty());
  CHECK(warnings_for("location:Q:q{initial:}\nedge:Q:q:q:b{provided:i==0}\n", "sync:Q@b:P@a").empty());
  const std::string third = q_moves + std::string("process:R\nlocation:R:r{initial:}\nedge:R:r:r:a{do:i=2}\n");
  CHECK_CONTAINS(warnings_for(third, "sync:P@a:Q@b:R@a"), "'tck-syntax -p' runs them in another");
  CHECK(warnings_for(third, "sync:P@a:R@a:Q@b").empty());
  CHECK(!warnings_for(third, "sync:P@a?:R@a:Q@b").empty());
}

TEST_CASE("a product over the limit is refused by name") {
  const SourceText text("m.tck", "system:n\nevent:a\nevent:b\nint:1:0:9:0:i\nprocess:P\n" + std::string(p_moves) +
                                     "process:Q\n" + q_moves);
  CHECK_THROWS_WITH(load_model(text, {.max_product = 7}),
                    has_part("product size limit of 7") && has_part("--max-product"));
  CHECK(load_model(text, {.max_product = 8}).edges.size() == 4);
}

}  // namespace tacert::test
