// A certificate is about the user's files, and `recheck` says all that it claims.

#include "certificates/manifest.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/forgery.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("recheck ties each kind of claim to its two files") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("convert shared-event.xta -o flat.tck").code == 0);
  write_file("counting.xta", "int[0,1] n;\n" + with(read_file("shared-event.xta"), "meet?;", "meet?; assign n = 1;"));
  write_file("pairs.map", "action B@meet -> meet_recv\n");
  const auto [command, source, target, flags] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"compare", "shared-event.tck", "shared-event.xta", "--guess-names"},
      {"compare", "shared-event.tck", "shared-event.xta", "--map pairs.map --flat"},
      {"compare", "shared-event.xta", "flat.tck", ""},
      {"compare", "unnamed.xml", "unnamed-renumbered.xml", "--guess-names"},
      {"compare", "lamp-a.tck", "lamp-b.tck", ""},
      {"equiv", "shared-event.xta", "counting.xta", ""},
      {"equiv", "counting.xta", "counting.xta", "--observe n"},
      {"certify urg --target", "urg-a.tck", "urg-b.tck", ""},
  }));
  const bool is_certify = command.starts_with("certify");
  const std::string files = is_certify ? target + " " + source : source + " " + target;
  REQUIRE(tacert(command + " " + files + " --certificate proof " + flags).code <= 1);
  CHECK(read_file("proof/target.orig") == read_file(target));
  const std::string recheck = "recheck proof --solver z3 --source ";
  const ProcessResult result = tacert(recheck + source + " --target " + target);
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "the claim is about " + source + " and " + target);
  CHECK(tacert(recheck + "idle-a.tck --target " + target).code == 1);
  const ProcessResult other = tacert(recheck + source + " --target idle-a.tck");
  CHECK(other.code == 1);
  CHECK_CONTAINS(other.out, "other files than " + source + " as the source and idle-a.tck as the target");
}

TEST_CASE("a file that is given counts as it reads, and not as it is spelled") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("certify all urg-a.tck --certificate proof").code == 0);
  write_file("saved.tck", "# saved anew\r\n" + with(read_file("urg-a.tck"), "\n", "\r\n"));
  CHECK(tacert("recheck proof --solver z3 --source saved.tck").code == 0);
  CHECK(tacert("recheck proof --solver z3 --source urg-b.tck").code == 1);
  CHECK(tacert("recheck proof --solver z3 --source urg-a.tck --target urg-b.tck").code == 1);
  CHECK(tacert("recheck proof --source missing.tck").code == 2);
}

TEST_CASE("originals or pairs that do not give the stored copies are rejected") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("compare shared-event.tck shared-event.xta --guess-names --certificate proof").code == 0);
  SECTION("another original") { forge("target.orig", "x>=1", "x>=2"); }
  SECTION("a guessed pair that is kept quiet") {
    edit_manifest([](Json& manifest) { manifest.erase("names"); });
  }
  SECTION("a pair of the map that is kept quiet") {
    write_file("pairs.map", "action B@meet -> meet_recv\n");
    REQUIRE(tacert("compare shared-event.tck shared-event.xta --map pairs.map --certificate proof").code == 0);
    edit_manifest([](Json& manifest) { manifest.erase("names"); });
  }
  CHECK(tacert("recheck proof --solver z3").code == 1);
}

TEST_CASE("a claim that has lost its original target is not taken for one about two files") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nint:1:0:1:0:i\nint:1:0:1:0:j\nclock:1:";
  write_file("s.tck", head + "x\n" + one_step("P", "a", "do:i=1"));
  write_file("t.tck", head + "y\n" + one_step("P", "a", "do:j=1"));
  write_file("swap.map", "variable i -> j\nvariable j -> i\n");
  REQUIRE(tacert("equiv s.tck t.tck --observe i --map swap.map --certificate proof").code == 0);
  CHECK_THAT(tacert("recheck proof --solver z3").out, has_part("observing i as j") && has_part("variable i -> j"));
  edit_manifest([](Json& manifest) {
    manifest.erase("names");
    for (const char* name : {"target.orig", "map.orig"}) manifest["files"].erase(name);
  });
  CHECK(tacert("recheck proof --solver z3 --source s.tck --target t.tck").code == 1);
}

TEST_CASE("a meta variable counts in the link to the files however they were said to be matched") {
  const Workspace workspace;
  const auto model = [](const std::string& declaration, const std::string& value) {
    return declaration + " t; process P() { state a, b; init a; trans a -> b { assign t = " + value +
           "; }; } system P;";
  };
  write_file("s.xta", model("int[0,2]", "1"));
  write_file("plain.xta", model("int[0,2]", "2"));
  write_file("meta.xta", model("meta int[0,2]", "2"));
  REQUIRE(tacert("compare s.xta meta.xta").code == 0);
  REQUIRE(tacert("compare s.xta plain.xta --certificate proof").code == 1);
  SECTION("without an original target") {
    edit_manifest([](Json& manifest) { manifest["files"].erase("target.orig"); });
  }
  SECTION("with each side's own variables") {
    edit_manifest([](Json& manifest) { manifest["inputs"]["variables"] = "own"; });
  }
  CHECK(tacert("recheck proof --solver z3 --source s.xta --target meta.xta").code == 1);
}

TEST_CASE("recheck says when the map has made a meta variable part of the state") {
  const Workspace workspace;
  write_file("m.xta", "meta int[0,3] m; process P() { state a, b; init a; trans a -> b { assign m = 1; }; } system P;");
  const bool reads = GENERATE(true, false);
  write_file("states.map", reads ? "b -> b when m<2\nb -> b\n" : "b -> b\n");
  REQUIRE(tacert("compare m.xta m.xta --map states.map --certificate proof").code == 0);
  edit_manifest([](Json& manifest) { manifest["notes"] = Json::array(); });
  CHECK(has_part("since the map reads them: m").match(tacert("recheck proof --solver z3").out) == reads);
}

TEST_CASE("an abort refutes under one map, and recheck says so") {
  const Workspace workspace;
  const auto model = [](const std::string& safe, const std::string& failing) {
    return "int[0,1] v; process P() { state a, b, c; init a; trans a -> b {}, a -> c {}, " + safe +
           " { guard v == 1; assign v = 2; }, " + failing + " { assign v = 2; }; } system P;";
  };
  write_file("s.xta", model("b -> b", "c -> c"));
  write_file("t.xta", model("c -> c", "b -> b"));
  write_file("swap.map", "b -> c\nc -> b\n");
  REQUIRE(tacert("compare s.xta t.xta --map swap.map").code == 0);
  REQUIRE(tacert("compare s.xta t.xta --certificate proof").code == 1);
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "aborts where, under this map, the source does not");
}

TEST_CASE("a stored value beyond 64 bits does not pass for a negative one") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nint:1:-1:3:-1:z\n";
  write_file("s.tck", head + one_step("P", "a", "do:z=1"));
  write_file("t.tck", head + one_step("P", "a", "do:z=2"));
  REQUIRE(tacert("compare s.tck t.tck --certificate proof").code == 1);
  REQUIRE(tacert("recheck proof --solver z3").code == 0);
  write_file("proof/manifest.json", with(read_file("proof/manifest.json"), "\"z\": -1", "\"z\": 18446744073709551615"));
  CHECK(tacert("recheck proof --solver z3").code == 2);
}

TEST_CASE("recheck lists the pairs that it has applied, and marks what only the manifest says") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("compare shared-event.tck shared-event.xta --guess-names --certificate proof").code == 0);
  edit_manifest([](Json& manifest) {
    const Json invented{{"kind", "location"}, {"source", "here"}, {"target", "there"}, {"guessed", false}};
    manifest["names"].insert(manifest["names"].begin(), 20, invented);
    manifest["warnings"].push_back("no-new-aborts        proved");
  });
  CHECK_THAT(tacert("recheck proof --solver z3").out, has_part("1 pair of names: action B@meet -> meet_recv.") &&
                                                          has_part("As the manifest says: no-new-aborts"));
}

TEST_CASE("an older certificate cannot be tied to files") {
  const Workspace workspace("kernel-cases");
  const ProcessResult result =
      tacert("recheck swapped-map --source swapped-map/source.tck --target swapped-map/target.tck");
  CHECK(result.code == 3);
  CHECK_CONTAINS(result.out, "cannot tell");
}

TEST_CASE("the stored inputs give the stored copies, or else the readers have a new revision") {
  // After raising `reading_revision`, keep this folder under another name and write it anew.
  const Workspace workspace("format-3/with-inputs");
  CHECK(tacert("recheck . --solver z3 --source source.orig --target target.orig").code == 0);
}

TEST_CASE("recheck states the whole claim") {
  const Workspace workspace("kernel-cases");
  CHECK_CONTAINS(tacert("recheck forged-self").out, "a refuted reset-pred refutes no isomorphism");
  CHECK_CONTAINS(tacert("recheck swapped-map").out, "not the one by names: it sends Safe to Crash");
  CHECK_THAT(tacert("recheck unknown-attribute").out,
             has_part("warning: unknown edge attribute 'guard'") && !has_part("not the one by names"));
  REQUIRE(tacert("certify pur urg-a.tck --certificate proof").code == 0);
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "invariants_hold");
  REQUIRE(tacert("compare unnamed.xml unnamed-renumbered.xml --certificate proof").code == 1);
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out, "only the map has failed");
}

TEST_CASE("what a counterexample shows is what replays") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("compare lamp-a.tck lamp-b.tck --certificate proof").code == 1);
  const std::string field = GENERATE("/state/location", "/step/action", "/run/0/state/location", "/label");
  edit_manifest([&](Json& manifest) {
    for (Json& each : manifest["obligations"]) {
      if (each.contains("counterexample")) each["counterexample"][Json::json_pointer(field)] = "Crash";
    }
  });
  CHECK_CONTAINS(tacert("recheck proof --solver z3").out,
                 "rejected: manifest.json: a state or a step there shows other");
}

}  // namespace tacert::test
