// The routes of the commands, and what they say of networks.

#include <fmt/core.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"
#include "writers/json_values.hpp"

namespace tacert::test {
namespace {

/// Q can break P's invariant, so converting them apart is wrong.
constexpr const char* entangled =
    "system:m\nevent:a\nint:1:0:5:5:i\nclock:1:x\nprocess:P\nlocation:P:l0{initial: : invariant:x<=i}\nlocation:P:l1\n"
    "edge:P:l0:l1:a\nprocess:Q\nlocation:Q:l0{initial:}\nlocation:Q:l1\nedge:Q:l0:l1:a{do:i=1}\n";

/// Each waits up to 2 in l1, and counts itself in when S calls.
std::string roll_call(int count) {
  std::string text = "system:m\nevent:a\nevent:b\nint:1:0:1000:0:heard\n" + one_step("S", "a");
  std::string sync = "sync:S@a";
  for (int index = 0; index < count; ++index) {
    text += fmt::format(
        "clock:1:x{0}\nprocess:R{0}\nlocation:R{0}:l0{{initial:}}\nlocation:R{0}:l1{{invariant:x{0}<=2}}\n"
        "edge:R{0}:l0:l1:a{{do:x{0}=0;heard=heard+1}}\nedge:R{0}:l1:l0:b{{provided:x{0}>=1}}\n",
        index);
    sync += fmt::format(":R{}@a?", index);
  }
  return text + sync + "\n";
}

Json result_of(const std::string& arguments) { return Json::parse(tacert(arguments + " --json").out); }

}  // namespace

TEST_CASE("certify takes a small product, and else the network") {
  const Workspace workspace;
  write_file("small.tck", roll_call(2));
  write_file("large.tck", roll_call(60));
  CHECK(result_of("certify inv small.tck")["route"] == "flat");
  CHECK_CONTAINS(tacert("certify inv small.tck").out, "the conversion of the network's product");
  CHECK(result_of("certify urg small.tck")["scope"] == "all");
  CHECK(result_of("certify inv small.tck --network")["route"] == "network");
  const ProcessResult large = tacert("certify all large.tck");
  CHECK(large.code == 0);
  CHECK_THAT(large.out, has_part("converted per process") && has_part("about reachable states only"));
  CHECK(tacert("certify inv large.tck --flat --max-product 1000").code == 2);
  CHECK(tacert("certify inv small.tck --flat --network").code == 2);
}

TEST_CASE("a wrong conversion per process is refuted only if it was asked for") {
  const Workspace workspace;
  write_file("m.tck", entangled);
  write_file("out.tck", "kept");
  const ProcessResult asked = tacert("transform inv m.tck --network -o out.tck --map-out out.map");
  CHECK(asked.code == 1);
  CHECK_THAT(asked.out, has_part("`Q: a`") && has_part("wait 2"));
  const ProcessResult piped = tacert("transform inv m.tck --network");
  CHECK((piped.code == 1 && piped.out.empty()));
  const ProcessResult unasked = tacert("transform inv m.tck --max-product 1 -o out.tck");
  CHECK(unasked.code == 3);
  CHECK_THAT(unasked.err, has_part("converting per process is wrong") && !has_part("is written per process"));
  CHECK(read_file("out.tck") == "kept");
  CHECK_FALSE(std::filesystem::exists("out.map"));

  CHECK(tacert("certify inv m.tck --network").code == 1);
  const Json open = result_of("certify inv m.tck --max-product 1");
  CHECK((open["verdict"] == "unknown" && open["counterexample"].is_null()));
  // With ten more processes the network goes first, and the product then proves the theorem.
  std::string padded = entangled;
  for (int index = 0; index < 10; ++index) padded += one_step("R" + std::to_string(index), "a");
  write_file("padded.tck", padded);
  const Json fallen = result_of("certify inv padded.tck");
  CHECK((fallen["verdict"] == "proved" && fallen["route"] == "flat"));
}

TEST_CASE("a written network is proved against its source, by names or by its map") {
  const Workspace workspace;
  write_file("m.tck", roll_call(30));
  const std::string conversion = GENERATE("inv", "urg", "pur");
  const std::string file = GENERATE("out.tck", "out.xml");
  REQUIRE(tacert("transform " + conversion + " m.tck --map-out out.map -o " + file).code == 0);
  CHECK(tacert("certify " + conversion + " m.tck --target " + file).code == 0);
  CHECK(tacert("certify " + conversion + " m.tck --map out.map --target " + file).code == 0);
  CHECK(tacert("certify " + conversion + " m.tck --map out.map").code == 0);
}

TEST_CASE("transform and convert stay flat while the product fits") {
  const Workspace workspace;
  write_file("m.tck", roll_call(2));
  for (const std::string command : {"transform pur m.tck", "convert m.tck -o -"}) {
    CHECK_CONTAINS(tacert(command).out, ":l0_l0_l0");
    CHECK_CONTAINS(tacert(command + " --network").out, "sync:S@a:R0@a?:R1@a?");
    CHECK_CONTAINS(tacert(command + " --max-product 1").err, "the network is written per process");
    CHECK(tacert(command + " --max-product 1 --flat").code == 2);
  }
  CHECK_CONTAINS(tacert("convert m.tck --network -o m.svg").err, "a drawing shows one automaton");
}

TEST_CASE("URG of a network is excused only the states with a false invariant") {
  const Workspace workspace;
  write_file("m.tck", roll_call(2));
  REQUIRE_THAT(tacert("transform urg m.tck --network -o apart.tck").err, has_part("proved on reachable states only"));
  CHECK(result_of("certify urg m.tck --target apart.tck")["scope"] == "reachable");
  CHECK(result_of("certify urg m.tck --target apart.tck --flat")["verdict"] == "refuted");
  // No run has S in l1 before anyone was heard.
  write_file("more.tck", read_file("apart.tck") + "edge:S:l1:l1:b{provided:heard==0}\n");
  const Json more = result_of("certify urg m.tck --target more.tck");
  CHECK((more["verdict"] == "refuted" && more["scope"] == "all"));
  write_file("further.tck", read_file("apart.tck") + "location:S:extra\nedge:S:l1:extra:b{provided:heard<0}\n");
  CHECK(result_of("certify urg m.tck --target further.tck")["scope"] == "all");
}

TEST_CASE("what the networks leave open goes to the products if they fit") {
  const Workspace workspace;
  // The two always move together. No run shows that, but the graph of the product's locations does.
  const std::string source = "system:m\nevent:a\nevent:b\n" + one_step("P", "a") + one_step("Q", "a") +
                             "edge:P:l0:l0:b\nsync:P@a:Q@a\nsync:P@b:Q@b\n";
  const std::string target = source + "edge:Q:l1:l1:b\n";
  CHECK(compared(source, target, "--max-product 1").code == 0);
  const ProcessResult open = compared(source, target, "--scope all --max-product 1");
  CHECK(open.code == 3);
  CHECK_CONTAINS(open.out, "a larger --max-product");
  const ProcessResult decided = compared(source, target, "--scope all");
  CHECK(decided.code == 0);
  CHECK_CONTAINS(decided.out, "decided on the products");
  CHECK_CONTAINS(compared(source, tacert("convert - -o -", {}, source).out, "--network").err,
                 "needs a partner for each process");
}

TEST_CASE("a name without a partner is given as the cause") {
  const Workspace workspace;
  const std::string start = "system:m\nevent:a\n" + one_step("P", "a");
  const std::string source = start + one_step("Gate", "a");
  CHECK_THAT(compared(source, start + one_step("Barrier", "a"), "--max-product 1").out,
             has_part("Barrier") && has_part("--guess-names"));
  const std::string renamed = start + with(one_step("Gate", "a"), "l1", "down");
  CHECK_CONTAINS(compared(source, renamed).out, "to which the map gives no state");
  CHECK(compared(source, renamed, "", "Gate.l1 -> down").code == 0);
  const auto [map, cause] = GENERATE(table<std::string, std::string>({
      {"l1 -> down", "PROCESS.LOCATION names a part"},
      {"Gat.l1 -> down", "has no process 'Gat'"},
      {"Gate(0).l1 -> down", "P(1) is written P_1"},
      {"Gate.l1 -> down\nl0 -> l0", "map:2:1: the claim is per process, so expected PROCESS.LOCATION"},
      {"l0_l0 -> l0_l0\nGate.l1 -> down", "the map must be about the product"},
  }));
  CHECK_CONTAINS(compared(source, renamed, "", map).err, cause);
}

TEST_CASE("an urgent sync that waits for nobody is refused") {
  const Workspace workspace;
  const std::string source = roll_call(1);
  CHECK_CONTAINS(compared(source, source + "sync:S@b?{tacert_urgent:}\n").err, "needs a strong participant");
}

TEST_CASE("the page keeps both ends of a long word") {
  const Workspace workspace;
  const std::string source = "system:m\nevent:a\nint:1:0:99:0:i\n" + one_step("Q", "a", "provided:i==60") +
                             "process:P\nlocation:P:l0{initial:}\nedge:P:l0:l0:a{do:i=i+1}\n";
  REQUIRE(compared(source, with(source, "i==60", "i==61"), "--report page.html").code == 1);
  CHECK_THAT(read_file("page.html"), has_part("<code>[P: a; P: a;") && has_part("; Q: a]</code>"));
}

TEST_CASE("a refutation of an UPPAAL network is told in the user's terms") {
  const Workspace workspace;
  const std::string queue = read_file(example("queue.xml"));
  const ProcessResult told = compared(queue, with(queue, "x &gt;= 1", "x &gt; 1"), "--report page.html");
  CHECK(told.code == 1);
  CHECK_THAT(told.out, has_part("In (Client_0.served, Client_1.idle, Server.busy, ") &&
                           has_part("Server -> Client_0: grant[0]  Server.busy, Client_0.served") &&
                           has_part("takes this edge (do pop())") && has_part("this edge (if x > 1) is not enabled"));
  CHECK_THAT(read_file("page.html"), has_part("sequence chart") && has_part(">grant[0]</text>") &&
                                         has_part("<h2>Process Server</h2>") && has_part("do push(id)"));
  const Json found = result_of("compare source target")["counterexample"];
  CHECK(found["state"]["location"] == "served_idle_busy");
  CHECK(found["state"]["processes"]["Client_0"] == "served");
  CHECK(found["run"][2]["action"] == "Client_0_grant_0_recv_Server_grant_0");
  CHECK(found["run"][2]["label"] == "Server -> Client_0: grant[0]");
  CHECK(found["run"][1]["changes"] == Json{{"locations", {"Client_0.waiting"}}, {"values", {"queue_length=1"}}});
}

TEST_CASE("a report on many processes shows the one at fault") {
  const Workspace workspace;
  const std::string source = roll_call(60);
  const ProcessResult reset = compared(source, with(source, "do:x41=0;", "do:"));
  CHECK(reset.code == 1);
  CHECK_THAT(reset.out, has_part("R41 at target:") && has_part("S, R0, R1 and 58 more: a") && !has_part("R40"));
  CHECK_CONTAINS(compared(source, with(source, "x41<=2", "x41<=3")).out, "the invariant x41 <= 2 would be false");
  CHECK_CONTAINS(compared(source, with(source, "R41:l0{initial:", "R41:l0{initial: : committed:")).out, "R41.l0 is ");
  CHECK_CONTAINS(compared(source, with(source, "R41:l1{", "R41:l1{initial: : ")).out, "declares R41.l1");
  CHECK_CONTAINS(compared(source, with(source, ":R41@a?", "")).out, "no synchronisation has just the participants");
}

}  // namespace tacert::test
