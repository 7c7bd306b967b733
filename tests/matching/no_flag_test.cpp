// The differences that need no flag, each beside the nearest one that must not pass.

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

const std::string declarations = "system:m\nevent:a\nevent:b\nclock:1:x\n";

std::string idle(const std::string& attributes = "", const std::string& more = "") {
  return "process:Stuck\nlocation:Stuck:s{initial:" + attributes + "}\n" + more;
}

/// A process that starts in `location`, and has a loop there if an event is given.
std::string process_text(const std::string& name, const std::string& location, const std::string& event = "") {
  const std::string at = name + ":" + location;
  return "process:" + name + "\nlocation:" + at + "{initial:}\n" +
         (event.empty() ? "" : "edge:" + at + ":" + location + ":" + event + "\n");
}

}  // namespace

TEST_CASE("an integer that one side has and never changes is a constant, with its own value") {
  const Workspace workspace;
  const std::string plain = declarations + one_step("P", "a", "provided:x>=5");
  const std::string range = GENERATE("5:5:5", "0:9:5");
  const std::string named = declarations + "int:1:" + range + ":k\n" + one_step("P", "a", "provided:x>=k");
  CHECK(compared(named, plain).code == 0);
  const ProcessResult result = compared(plain, named);
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "taken as constants: k = 5");
  CHECK(compared(plain, with(named, range, "4:5:4")).code == 1);
}

TEST_CASE("an integer that changes is no constant") {
  const Workspace workspace;
  const std::string plain = declarations + one_step("P", "a");
  const std::string update = GENERATE("k=1", "if 1 then k=1 end", "while k<1 do k=k+1 end");
  const ProcessResult result = compared(plain, declarations + "int:1:0:1:0:k\n" + one_step("P", "a", "do:" + update));
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part("target:5:") && has_part("'k'"));
}

TEST_CASE("what failed with a constant still fails") {
  const Workspace workspace;
  const std::string declared = declarations + "int:1:0:3:2:i\n";
  const std::string plain = declared + one_step("P", "a");
  const auto verdict = [&](const std::string& constant, const std::string& attributes) {
    return compared(plain, declared + constant + "\n" + one_step("P", "a", attributes)).code;
  };
  CHECK(verdict("int:1:2:2:2:k", "do:k=i") == 0);
  CHECK(verdict("int:1:1:1:1:k", "do:k=i") == 1);
  CHECK(verdict("int:3:0:9:7:k", "provided:k[i]==7") == 0);
  CHECK(verdict("int:2:0:9:7:k", "provided:k[i]==7") == 1);
}

TEST_CASE("a process that never moves is left out, and what it blocks stays blocked") {
  const Workspace workspace;
  const std::string others = GENERATE("", "process:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:b{}\n");
  const std::string plain = declarations + one_step("P", "a") + others;
  const std::string more = declarations + one_step("P", "a") + "edge:P:l0:l0:b{}\n" + others;
  const std::string blocker = idle() + "sync:P@b:Stuck@b\n";
  const ProcessResult result = compared(plain, more + blocker);
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "get a partner that does nothing: Stuck");
  CHECK(compared(more + blocker, plain).code == 0);
  CHECK(compared(more, more + blocker).code == 1);
  CHECK(compared(plain, more + idle()).code == 1);
}

TEST_CASE("a process that can move, stop time or hold up the others is not left out") {
  const Workspace workspace;
  const std::string plain = declarations + one_step("P", "a") + GENERATE(std::string(), one_step("Q", "b"));
  const std::string extra =
      GENERATE(idle(" : urgent:"), idle(" : committed:"), idle(" : invariant:x<=3"), idle(" : invariant:0"),
               idle("", "edge:Stuck:s:s:b{}\n"), idle("", "location:Stuck:t{initial:}\n"));
  INFO(extra);
  CHECK(compared(plain, plain + extra).code == 1);
  CHECK(compared(plain + extra, plain, "--guess-names").code == 1);
}

TEST_CASE("the order of the processes does not matter, but that of the updates in a sync does") {
  const Workspace workspace;
  const std::string declared = declarations + "int:1:0:9:0:i\n";
  const std::string p = one_step("P", "a", "do:i=1");
  const std::string q = one_step("Q", "a", "do:i=2");
  const ProcessResult result = compared(declared + p + q + "sync:P@a:Q@a", declared + q + p + "sync:P@a:Q@a");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "different orders");
  const ProcessResult swapped = compared(declared + p + q + "sync:P@a:Q@a", declared + q + p + "sync:Q@a:P@a");
  CHECK(swapped.code == 1);
  CHECK_CONTAINS(swapped.out, "i is 2 in the source but 1 in the target");
}

TEST_CASE("two processes are not taken for each other because their order is swapped") {
  const Workspace workspace;
  const std::string source = declarations + one_step("P", "a", "provided:x>1") + one_step("Q", "a");
  const std::string target = declarations + one_step("Q", "a", "provided:x>1") + one_step("P", "a");
  CHECK(compared(source, target).code == 1);
  CHECK(compared(source, target, "--guess-names").code == 1);
  CHECK(compared(source, target, "", "process P -> Q\nprocess Q -> P").code == 0);
}

TEST_CASE("names that are joined alike do not pair different parts of two networks") {
  const Workspace workspace;
  const std::string events = "system:m\nevent:go\nevent:x_go\n";
  CHECK(compared(events + process_text("P", "l", "x_go") + process_text("P_x", "l"),
                 events + process_text("P", "l") + process_text("P_x", "l", "go"))
            .code == 1);
  CHECK(compared(events + process_text("P", "a", "go") + process_text("Q", "b_c", "go"),
                 events + process_text("P", "a_b", "go") + process_text("Q", "c", "go"))
            .code == 1);
}

TEST_CASE("processes with partners must agree even beside one that has none") {
  const Workspace workspace;
  const std::string source =
      declarations + process_text("D", "a", "b{provided:x<0}") + process_text("P", "b") + "location:P:a{}\n";
  const std::string dead = process_text("E", "b", "b{provided:x<0}");
  CHECK(compared(source, declarations + process_text("P", "a") + "location:P:b{}\n" + dead).code == 1);
  CHECK(compared(source, declarations + process_text("P", "n") + "location:P:m{}\n" + dead, "",
                 "location P.b -> m\nlocation P.a -> n")
            .code == 1);

  const std::string events = "system:m\nevent:go\nevent:x_go\n";
  const std::string d = process_text("D", "d") + "location:D:e{initial:}\n";
  const std::string first = events + process_text("P", "l", "x_go") + process_text("P_x", "l");
  const std::string second = events + process_text("P", "l") + process_text("P_x", "l", "go");
  CHECK(compared(first + d, second + with(d, ":D", ":E")).code == 1);
  const ProcessResult alike = compared(first + d, first + with(d, ":D", ":E"));
  CHECK(alike.code == 0);
  CHECK_CONTAINS(alike.out, "# joined: process D -> E");
}

TEST_CASE("an idle process that both sides have is not left out") {
  const Workspace workspace;
  const std::string target = declarations + "process:P\nlocation:P:l0{initial:}\n" + one_step("Q", "a");
  CHECK(compared(declarations + one_step("P", "a") + GENERATE(std::string(), idle()), target).code == 1);
}

TEST_CASE("a network meets one in which some processes are merged, by the names of the products") {
  const Workspace workspace;
  const std::string merged = with(with(one_step("P", "a_Q_a"), "l0", "l0_l0"), "l1", "l1_l1");
  CHECK(compared(declarations + one_step("P", "a") + one_step("Q", "a") + one_step("R", "b") + "sync:P@a:Q@a",
                 declarations + "event:a_Q_a\n" + merged + one_step("R", "b"))
            .code == 0);
}

TEST_CASE("an idle process is left out beside a flat product, and whatever its location is called") {
  const Workspace workspace;
  const std::string p = one_step("P", "a");
  const std::string i = "process:I\nlocation:I:l0{initial:}\n";
  const std::string j = with(i, ":I", ":J");
  CHECK(compared(declarations + i + p, declarations + p + j).code == 0);
  CHECK(compared(declarations + p + i, declarations + p + "location:P:l0_l0{}\n").code == 0);
  const std::string flat = tacert("convert - -o -", {}, declarations + p + i).out;
  CHECK(compared(declarations + p + i, flat).code == 0);
  CHECK(compared(declarations + p + i, flat + j).code == 0);
  CHECK(compared(flat + j, declarations + p + i).code == 0);
  const std::string two = declarations + p + one_step("Q", "b");
  CHECK(compared(two + i, tacert("convert - -o -", {}, two).out).code == 0);
  CHECK(compared(declarations + p + i, declarations + "event:P_a\n" + p).code == 0);
  CHECK(compared(declarations + p + i, declarations + with(p, "l0", "l0_l0"), "", "location l0 -> l0_l0").code == 0);
}

TEST_CASE("an idle process that both sides have is not left out beside a flat product") {
  const Workspace workspace;
  const std::string source = declarations + one_step("P", "a") + process_text("Q", "q");
  CHECK(compared(source, tacert("convert - -o -", {}, source).out + process_text("Q", "z")).code == 1);
}

TEST_CASE("a location that is spelled like a vector neither hides a flat product nor feigns one") {
  const Workspace workspace;
  const std::string network = declarations + process_text("Q", "a") + "location:Q:a_b{}\n" + process_text("P", "b");
  const std::string flat = tacert("convert - -o -", {}, network).out;
  CHECK(compared(network, flat).code == 0);
  CHECK(compared(flat, network).code == 0);
  CHECK(compared(network, declarations + process_text("Q", "a_b") + "location:Q:a{}\n").code == 1);
  const std::string two = declarations + one_step("P", "a") + process_text("Q", "q");
  CHECK(compared(two, two + process_text("I", GENERATE("l0_q", "l0_q_x"))).code == 0);
}

TEST_CASE("a renamed flat product is known as one beside idle processes") {
  const Workspace workspace;
  const auto flat = [](const std::string& network) { return tacert("convert - -o -", {}, network).out; };
  const std::string source = declarations + process_text("P", "l", "a") + process_text("Q", "q");
  const std::string renamed = declarations + process_text("R", "n", "a") + process_text("Q", "q");
  CHECK(compared(source, flat(renamed), "", "process P -> R\nlocation P.l -> n").code == 0);
  CHECK(compared(source + process_text("S", "q", "b"), flat(source + process_text("S", "n", "b")), "",
                 "location S.q -> n")
            .code == 0);
}

TEST_CASE("a likeness of joined names never outweighs a line of the map") {
  const Workspace workspace;
  const std::string q = process_text("Q", "q");
  CHECK(compared(declarations + process_text("P", "l") + "location:P:n_q{}\n" + q,
                 declarations + process_text("P", "n_q") + "location:P:n{}\n", "", "location P.l -> n")
            .code == 1);
  CHECK(compared(declarations + process_text("P", "l") + q, declarations + process_text("P", "l_q"), "",
                 "location P.l -> P.l_q")
            .code == 0);

  const std::string events = declarations + "event:P_a\nevent:c\nevent:z\nevent:a_Q_b\nevent:b_Q_c\n";
  CHECK(compared(
            events + process_text("P", "k_l", "a") + "location:P:k{}\n" + process_text("Q", "m") + "location:Q:l_m{}\n",
            events + process_text("P", "k", "a") + "location:P:k_l{}\nedge:P:k_l:k_l:P_a\n" + process_text("Z", "l_m") +
                "location:Z:m{}\n",
            "", "process Q -> Z")
            .code == 1);

  const auto pair = [&](const std::string& first, const std::string& second, const std::string& third) {
    return events + process_text("P", "p", first) + process_text("Q", "q", second) + process_text(third, "d") +
           "location:" + third + ":e{initial:}\nsync:P@" + first + ":Q@" + second + "\n";
  };
  CHECK(compared(pair("a_Q_b", "c", "D"), pair("z", "c", "E"), "", "action a_Q_b -> z").code == 0);
  CHECK(compared(pair("a_Q_b", "c", "D"), pair("a", "b_Q_c", "E")).code == 1);
}

TEST_CASE("all variables without a partner are listed at once") {
  const Workspace workspace;
  const std::string source = declarations + "int:1:0:1:0:one\nclock:1:two\n" + one_step("P", "a", "do:one=1");
  const ProcessResult result = compared(source, with(with(source, "one", "uno"), "two", "dos"), "--map-out start.map");
  CHECK(result.code == 2);
  CHECK_CONTAINS(read_file("start.map"), "# unmatched variables of the target: uno, dos");
  CHECK_THAT(result.err, has_part("source: one, two") && has_part("target: uno, dos") && has_part("--guess-names"));
}

TEST_CASE("actions that differ in name are reported before the behaviour") {
  const Workspace workspace("converters");
  const ProcessResult result = tacert("compare handshake.xml handshake.utot.tck");
  CHECK(result.code == 1);
  const std::size_t names = result.out.find("Each side has actions that the other lacks");
  CHECK(names < result.out.find("--guess-names"));
  CHECK(result.out.find("--guess-names") < result.out.find("behaviour differs"));
  CHECK_CONTAINS(tacert("compare handshake.xml handshake.utot.tck --json").out, R"("name":"c_emit")");
}

TEST_CASE("a location that ends up different is said in plain words") {
  const Workspace workspace;
  const std::string source = declarations + with(one_step("P", "a"), "edge:", "location:P:l2{}\nedge:");
  CHECK_CONTAINS(compared(source, with(source, "l0:l1", "l0:l2")).out, "the location is l1 in the source but l2 in");
}

TEST_CASE("different labels on related locations are noted, and change no verdict") {
  const Workspace workspace;
  const std::string source = with(declarations + one_step("P", "a"), "l1{}", "l1{labels:good,done}");
  const ProcessResult result = compared(source, with(source, "good", "bad"));
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "the source's l1 has good,done and the target's l1 has bad,done");
  CHECK_THAT(compared(source, with(source, "good,done", "done,good")).out, !has_part("labels"));
}

}  // namespace tacert::test
