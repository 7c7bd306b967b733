#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

const std::string network = "system:m\nevent:go\nevent:stop\nclock:1:x\nint:1:0:3:0:n\n" +
                            one_step("P", "go", "provided:x>1 : do:n=1") + one_step("Q", "stop", "do:x=0");

}  // namespace

TEST_CASE("a map file pairs each kind of name") {
  const Workspace workspace;
  const auto [old, replacement, line] = GENERATE(table<std::string, std::string, std::string>({
      {":P", ":First", "process P -> First"},
      {"go", "start", "action go -> start"},
      {"go", "go_emit", "action * -> *_emit"},
      {"x", "timer", "variable x -> timer"},
      {"l1", "done", "location P.l1 -> done\nlocation Q.l1 -> Q.done"},
      {"l1", "l1_end", "location * -> *_end"},
  }));
  INFO(line);
  const std::string target = with(network, old, replacement);
  CHECK(compared(network, target).code != 0);
  CHECK(compared(network, target, "", line).code == 0);
  CHECK(compared(network, with(target, ">1", ">2"), "", line).code == 1);
}

TEST_CASE("a plain line comes before equal names, and a pattern after them") {
  const Workspace workspace;
  const std::string source =
      "system:m\nevent:a\nevent:a_2\n" + one_step("P", "a") + "location:P:l2{}\nedge:P:l1:l2:a_2{}\n";
  const std::string swapped = with(with(source, ":a{", ":a_2 {"), "l2:a_2", "l2:a");
  CHECK(compared(source, swapped, "", "action a -> a_2\naction a_2 -> a").code == 0);
  CHECK(compared(source, swapped, "", "action * -> *_2").code == 1);
  // The target's `a` is then a step that the source lacks, and not a second partner.
  CHECK(compared(source, with(source, ":a{", ":a_2{"), "", "action a -> a_2").code == 1);
  CHECK(compared(with(source, "l2:a_2", "l2:a"), source, "", "action a -> a_2").code == 1);
}

TEST_CASE("cells are paired with scalars, under a computed index too") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nint:1:0:1:1:i\n";
  const std::string array = head + "int:2:0:5:0:g\n" + one_step("P", "a", "do:g[i]=4");
  const std::string scalars = head + "int:1:0:5:0:lo\nint:1:0:5:0:hi\n" + one_step("P", "a", "do:hi=4");
  CHECK(compared(array, scalars, "", "variable g[0] -> lo\nvariable g[1] -> hi").code == 0);
  CHECK(compared(scalars, array, "", "variable lo -> g[0]\nvariable hi -> g[1]").code == 0);
  CHECK(compared(array, scalars, "", "variable g[1] -> lo\nvariable g[0] -> hi").code == 1);
  CHECK(compared(array, with(scalars, "0:5:0:lo", "0:5:1:lo"), "", "variable g[0] -> lo\nvariable g[1] -> hi").code ==
        1);
}

TEST_CASE("swapped variables stay swapped beside a constant") {
  const Workspace workspace;
  const std::string source = "system:m\nevent:a\nint:1:0:1:0:i\nint:1:0:1:1:j\n" + one_step("P", "a", "provided:j==1");
  const std::string target =
      "system:m\nevent:a\nint:1:0:1:0:j\nint:1:0:1:1:i\nint:1:0:0:0:k\n" + one_step("P", "a", "provided:i+k==1");
  const std::string map = "variable i -> j\nvariable j -> i";
  CHECK(compared(source, target, "", map).code == 0);
  CHECK(compared(source, with(target, "i+k", "j+k"), "", map).code == 1);
}

TEST_CASE("a line for a send serves for its receive") {
  const Workspace workspace("converters");
  const std::string source = read_file("handshake.xml");
  std::string target = with(with(with(source, "chan c", "chan d"), "c!", "d!"), "c?", "d?");
  if (GENERATE(false, true)) target = tacert("convert - -o -", {}, target).out;
  const ProcessResult result = compared(source, target, "", "action c -> d");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "action c_recv -> d_recv");
}

TEST_CASE("lines of names apply against a flat product, and must pair something there") {
  const Workspace workspace;
  const std::string renamed = with(with(with(network, ":P", ":First"), "go", "start"), "Q:l1", "Q:end");
  const std::string flat = tacert("convert - -o -", {}, with(renamed, "Q:l0:l1", "Q:l0:end")).out;
  const std::string map = "process P -> First\naction go -> start\nlocation Q.l1 -> end\n";
  CHECK(compared(network, flat, "", map).code == 0);
  const ProcessResult result = compared(network, flat, "", with(map, GENERATE("First", "start", "end"), "nonsense"));
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part("the target (target) has no") && has_part("'nonsense'"));
}

TEST_CASE("a line may name an idle process or an unused action, and then counts") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nevent:unused\n";
  const std::string idle = "process:I\nlocation:I:i{initial:}\n";
  const std::string lone = with(head, "unused", "other") + one_step("Q", "a");
  CHECK(compared(head + idle + one_step("P", "a"), lone, "", "action unused -> other").code == 0);
  CHECK(compared(head + idle + one_step("P", "a"), lone, "", "process I -> Q").code == 1);
  const std::string still = "process:P\nlocation:P:p{initial:}\n";
  CHECK(compared(head + idle + still, head + with(still, ":P", ":Q"), "", "process P -> Q").code == 0);
}

TEST_CASE("a released map between networks with idle processes holds on all states") {
  const Workspace workspace;
  const std::string source =
      "system:m\nprocess:P\nlocation:P:l{initial:}\nlocation:P:dead{}\nprocess:I\nlocation:I:i{initial:}";
  const std::string target = "system:m\nprocess:P\nlocation:P:l{initial:}\nprocess:J\nlocation:J:j{initial:}";
  CHECK(compared(source, target, "--scope all", "l_i -> l_j").code == 0);
}

TEST_CASE("a faulty line of names is refused at its place") {
  const Workspace workspace;
  const auto [map, message] = GENERATE(table<std::string, std::string>({
      {"action og -> go", "map:1:8: the source (source) has no action 'og'"},
      {"\nprocess P -> R", "map:2:14: the target (target) has no process 'R'"},
      {"location P.l7 -> l1", "map:1:10: the source (source) has no location 'P.l7'"},
      {"action go -> go\naction stop -> go", "map:2:16: an earlier line has given 'go' a partner"},
      {"action * -> go", "map:1:13: a pattern has one '*' on each side"},
      {"action *_* -> *_*", "map:1:8: a pattern has one '*' on each side"},
      {"action go stop -> go", "map:1:10: expected one name"},
      {"action go ->", "the name in the target is missing"},
      {"event go -> go", "or one location before '->', found 'event'"},
      {"P -> Q", "map:1:1: 'P' is no location; start the line with 'process'"},
      {"action go! -> go", "are written P_1, c and c_recv"},
      {"variable x -> n\nvariable n -> x", "'n' is an integer from 0 to 3 here but 'x' is a clock"},
  }));
  const ProcessResult result = compared(network, network, "", map);
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err, message);
}

TEST_CASE("a released map file keeps its meaning, even for locations that are called like a kind of name") {
  const Workspace workspace;
  const std::string source = with(with("system:m\nevent:a\n" + one_step("P", "a"), "l0", "action"), "l1", "variable");
  const std::string target = "system:m\nevent:a\n" + one_step("P", "a");
  CHECK(compared(source, target, "", "action -> l0\nvariable->l1 when 1").code == 0);
  // An empty file sends each location to its namesake, and none to a copy.
  write_file("empty.map", "# nothing\n");
  REQUIRE(tacert("transform inv example1.tck -o inv.tck").code == 0);
  CHECK(tacert("certify inv example1.tck --target inv.tck").code == 0);
  CHECK(tacert("certify inv example1.tck --target inv.tck --map empty.map").code == 1);
}

TEST_CASE("names and states can be given in one file") {
  const Workspace workspace;
  REQUIRE(tacert("transform inv example1.tck -o inv.tck --map-out inv.map").code == 0);
  write_file("inv.tck", with(with(read_file("inv.tck"), "_u", "_late"), ":a", ":go"));
  const std::string certify = "certify inv example1.tck --target inv.tck --map mine.map";
  write_file("mine.map", "action a -> go\nlocation *_u -> *_late\n");
  CHECK(tacert(certify).code == 0);
  write_file("mine.map", "action a -> go\n" + with(read_file("inv.map"), "_u", "_late"));
  CHECK(tacert(certify).code == 0);
}

}  // namespace tacert::test
