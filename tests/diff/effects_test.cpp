// The edits that `diff` lists, their effects, and the relation.

#include "diff/reviews.hpp"

namespace tacert::test {
namespace {

const std::pair<std::string, std::string> needless_reset{"assign owner = 0;", "assign owner = 0, x = 0;"};
const std::pair<std::string, std::string> missing_reset{"assign x = 0, owner = me;", "assign owner = me;"};
const std::pair<std::string, std::string> patient{"x > K", "x > K + 1"};

Replacements with_split(Replacements edits) {
  edits.insert(edits.end(),
               {{"waiting, critical;", "half, waiting, critical; commit half;"},
                {"asking -> waiting { assign x = 0,", "asking -> half { assign x = 0; }, half -> waiting { assign"}});
  return edits;
}

}  // namespace

TEST_CASE("diff blames the edit that changes the behaviour, and not the first difference") {
  const Workspace workspace;
  const Json review = review_of(small_fischer(), {needless_reset, missing_reset}, "--certificate proof");
  CHECK(review["verdict"] == "refuted");
  CHECK(edit_lines(review) == "changes update asking -> waiting 11 11\nharmless update critical -> idle 14 14\n");
  CHECK(review["edits"][0]["old_text"] == "x = 0, owner = me");
  CHECK(review["edits"][0]["new_text"] == "owner = me");
  CHECK_CONTAINS(review["findings"][0]["message"].get<std::string>(), "P_1_x is 0 in the old model");
  CHECK(tacert("recheck proof --solver z3 --source old --target new").code == 0);
}

TEST_CASE("diff names the strongest relation, and its commands give what it says") {
  const auto [edits, relation, status] = GENERATE(table<Replacements, std::string, int>({
      {{needless_reset}, "same", 0},
      {with_split({}), "same-after-hiding", 0},
      {{{"critical;", "critical, unused; commit unused;"}}, "same", 0},
      {{{"system P;", "process Log() { state on; init on; trans on -> on { }; } system P, Log;"}},
       "same-after-hiding",
       0},
      {{patient}, "new-refines-old", 1},
      {{{"x > K", "x >= K"}}, "old-refines-new", 1},
      {{{"critical -> idle", "critical -> asking"}, {"assign owner = 0;", "assign owner = 0, x = 0;"}}, "different", 1},
  }));
  const Workspace workspace;
  const Json review = review_of(small_fischer(), edits);
  CHECK(review["relation"] == relation);
  CHECK(review["verdict"] == (status == 0 ? "proved" : "refuted"));
  CHECK(review["commands"].size() == (relation.find("refines") == std::string::npos ? 1 : 2));
  for (std::size_t index = 0; index < review["commands"].size(); ++index)
    CHECK(shell("\"$0\"" + review["commands"][index].get<std::string>().substr(6)).code == (index == 0 ? status : 0));
}

TEST_CASE("where each model refines the other, diff says both") {
  const Workspace workspace;
  const std::string text =
      "system:s\nevent:a\nevent:b\nprocess:P\nlocation:P:s{initial:}\nlocation:P:t{}\nedge:P:s:t:a\nedge:P:t:s:b\n";
  const Json review = review_of(text, {{"edge:P:t", "location:P:u{}\nedge:P:s:u:a\nedge:P:t"}}, "--observe P.s");
  CHECK(review["relation"] == "new-refines-old");
  CHECK_CONTAINS(review["message"].get<std::string>(), "the old refines the new too");
  CHECK(edit_lines(review) == "changes location u null 8\nchanges edge s -> u null 9\n");
}

TEST_CASE("layout, comments, spelling and XML ids are no edits") {
  const Workspace workspace("kernel-cases");
  CHECK(edit_lines(review_of(small_fischer(), {{"x > K && owner == me", "(x>K) and /* mine */\n owner==me"},
                                               {"owner = 0", "owner := 0"}}))
            .empty());
  const Json renumbered = Json::parse(tacert("diff unnamed.xml unnamed-renumbered.xml --json").out);
  CHECK(renumbered["relation"] == "same");
  CHECK(renumbered["edits"].empty());
  CHECK(Json::parse(tacert("diff --json", {example("queue.xml"), example("queue.xta")}).out)["edits"].empty());
}

TEST_CASE("edits that only make sense together are checked together") {
  const Workspace workspace;
  SECTION("a split step") {
    CHECK(
        edit_lines(review_of(small_fischer(), with_split({patient}))) ==
        "harmless location half null 8\nharmless edge asking -> waiting 11 null\nharmless edge asking -> half null 11\n"
        "harmless edge half -> waiting null 11\nchanges guard waiting -> critical 13 13\n");
  }
  SECTION("other values for one variable") {
    const Json review = review_of(small_fischer(), {{"int owner;", "int owner = -1;"},
                                                    {"owner == 0", "owner == -1"},
                                                    {"owner == 0", "owner == -1"},
                                                    {"owner = 0", "owner = -1"},
                                                    {"x <= K", "x < K"}});
    REQUIRE(review["findings"].size() == 1);
    CHECK(review["edits"].size() == 5);
    CHECK_CONTAINS(edit_lines(review), "changes invariant asking 8 8\n");
  }
  SECTION("a function with another parameter, and its call") {
    const std::string text =
        "int n;\nvoid set() { n = 1; }\nprocess P() { state a, b; init a;\n"
        "trans a -> b { assign set(); },\nb -> a { guard n == 1; }; }\nsystem P;\n";
    CHECK(edit_lines(review_of(
              text, {{"set() { n = 1;", "set(int to) { n = to;"}, {"set();", "set(1);"}, {"n == 1", "n == 2"}})) ==
          "harmless function set 2 2\nharmless update a -> b 4 4\nchanges guard b -> a 5 5\n");
  }
}

TEST_CASE("a renaming is one edit, and the other edits are found beside it") {
  const Workspace workspace;
  Replacements edits{patient,
                     {"process P(", "process Proc("},
                     {"system P", "system Proc"},
                     {"critical;", "inside;"},
                     {"-> critical", "-> inside"},
                     {"critical ->", "inside ->"}};
  edits.resize(edits.size() + 6, {"owner", "holder"});
  CHECK(edit_lines(review_of(small_fischer(), edits)) ==
        "harmless declaration holder 4 4\nharmless name Proc 6 6\nharmless name inside 8 8\n"
        "changes guard waiting -> inside 13 13\n");
}

TEST_CASE("a declaration that is moved past a function which reads its name is an edit") {
  const Workspace workspace;
  const std::string text =
      "const int K = 1;\nprocess P() {\nbool open() { return K == 1; }\nconst int K = 2;\n"
      "state a, b; init a; trans a -> b { guard open(); }; }\nsystem P;\n";
  const Json review = review_of(text, {{"const int K = 2;\n", ""}, {"bool open", "const int K = 2;\nbool open"}});
  CHECK(edit_lines(review) == "changes declaration open 3 4\n");
}

TEST_CASE("the line of an edited function is that of its first difference") {
  const Workspace workspace;
  const std::string text =
      "int n;\nvoid step() {\n  n = 0;\n  n = n + 1;\n}\n"
      "process P() { state a; init a; trans a -> a { assign step(); }; }\nsystem P;\n";
  CHECK(edit_lines(review_of(text, {{"n + 1", "n + 2"}})) == "harmless function step 4 4\n");
  CHECK(edit_lines(review_of(text, {{"n + 1", "n + 2"}}, "--observe n")) == "changes function step 4 4\n");
}

TEST_CASE("diff lists the edits of a TChecker file, and observes its labels") {
  const Workspace workspace;
  const std::string text =
      "system:s\nevent:a\nclock:1:x\nprocess:P\nlocation:P:l{initial:}\nlocation:P:m{labels:goal}\n"
      "edge:P:l:m:a{provided:x>1}\nedge:P:m:l:a{do:x=0}\n";
  const Json review = review_of(
      text, {{"clock:1:x\n", "clock:1:x\nclock:1:y\n"}, {"goal", "other"}, {"x>1", "x>2"}, {"x=0", "x=0;y=0"}});
  CHECK(edit_lines(review) ==
        "harmless declaration y null 4\nchanges attributes m 6 7\nchanges guard l -> m 7 8\n"
        "harmless update m -> l 8 9\n");
  CHECK_CONTAINS(review["findings"][1]["reasons"].dump(), "new:8: in the new model");
}

TEST_CASE("files in different formats are one edit") {
  const Workspace workspace("converters");
  const Json review = Json::parse(tacert("diff update-order.xml update-order.utot.tck --observe got --json").out);
  CHECK(edit_lines(review) == "changes file  1 1\n");
}

TEST_CASE("diff reads a false initial invariant as the verifiers do, and observes the locations that both name") {
  const Workspace workspace("misleading");
  CHECK(tacert("diff start-false.tck start-urgent.tck").code == 1);
  CHECK(tacert("diff verdict.xta verdict-swapped.xta").code == 1);
}

TEST_CASE("a new committed location is hidden on its own side, though the other has its id") {
  const Workspace workspace("kernel-cases");
  write_file("split.xml", read_file("unnamed.xml"));
  replace_in("split.xml", "<init", R"(<location id="id3"><committed/></location><init)");
  replace_in("split.xml", R"(<target ref="id1"/>)", R"(<target ref="id3"/>)");
  replace_in("split.xml", "</template>",
             R"(<transition><source ref="id3"/><target ref="id1"/></transition></template>)");
  const Json review = Json::parse(tacert("diff unnamed-renumbered.xml split.xml --json --certificate proof").out);
  CHECK(review["relation"] == "same-after-hiding");
  CHECK(review["hide"] == Json{"target:P._id3"});
  CHECK(tacert("recheck proof --solver z3").code == 0);
}

TEST_CASE("a new process is hidden without the channel or the steps of its name") {
  const Workspace workspace;
  const std::string name = GENERATE("c", "tau");
  const std::string text =
      "broadcast chan c; process P() { clock x; state a, b; init a;\n"
      "trans a -> a { sync c!; }, a -> a { }; }\nsystem P;";
  const Json review = review_of(
      text, {{"system P", "process " + name + "() { state s; init s; trans s -> s { }; } system P, " + name},
             {name == "c" ? "sync c!;" : "{ };", name == "c" ? "guard x > 5; sync c!;" : "{ guard x > 5; };"}});
  CHECK(review["hide"] == Json{"target:" + name});
  CHECK(review["verdict"] == "refuted");
}

TEST_CASE("to use another channel that both files declare is no renaming") {
  const Workspace workspace;
  const std::string text =
      "broadcast chan green, red; process P() { state a; init a; trans a -> a { sync green!; }; } system P;";
  CHECK(review_of(text, {{"green!", "red!"}})["verdict"] == "refuted");
  CHECK(review_of(text, {{"sync green!;", ""}})["verdict"] == "refuted");
  CHECK(review_of(text, {{"green,", "green[2],"}, {"green!", "green[1]!"}})["verdict"] == "proved");
  const std::string local =
      "process P() { broadcast chan c[2]; state a; init a; trans a -> a { sync c[0]!; }; } system P;";
  CHECK(review_of(local, {{"c[0]!", "c[1]!"}})["verdict"] == "refuted");
  CHECK(review_of(local, {{"c[2]", "c[3]"}, {"c[0]!", "c[2]!"}, {"P()", "R()"}, {"system P", "system R"}})["verdict"] ==
        "refuted");
  CHECK(review_of(text, {{"green", "go"}, {"green", "go"}})["verdict"] == "proved");
}

TEST_CASE("a channel that changes its scope or shape is paired with itself alone") {
  const Workspace workspace;
  const auto model = [](const std::string& global, const std::string& local, const std::string& sync) {
    const auto declared = [](const std::string& names) { return names.empty() ? "" : "broadcast chan " + names + ";"; };
    return declared(global) + "process P() { " + declared(local) + " state a; init a; trans a -> a { " +
           (sync.empty() ? "" : "sync " + sync + "!;") + " }; } system P;";
  };
  const auto check = [](const std::string& one, const std::string& other, int status) {
    CAPTURE(one, other);
    write_file("one.xta", one);
    write_file("other.xta", other);
    CHECK(tacert("diff one.xta other.xta").code == status);
    CHECK(tacert("diff other.xta one.xta").code == status);
  };
  const std::string old = model("g, r", "", "g");
  check(old, model("r", "g", "g"), 0);
  check(old, model("g[2], r", "", "g[1]"), 0);
  check(old, model("g[2], r", "", "r"), 1);
  check(old, model("r", "g", "r"), 1);
  check(old, model("", "g, r", "r"), 1);
  check(old, model("g[2], r", "", ""), 1);
  check(old, model("r", "", ""), 1);
  check(model("g, r", "g", "g"), model("g, r", "", "r"), 1);
  check(model("c[2]", "", "c[0]"), model("", "c[2]", "c[0]"), 0);
  check(model("c[2]", "", "c[0]"), model("", "c[2]", "c[1]"), 1);
  const auto beside_others = [](const std::string& process, const std::string& channel) {
    const auto sender = [](const std::string& name, const std::string& own) {
      return "process " + name + "() { broadcast chan " + own + "; state a; init a; trans a -> a { sync " + own +
             "!; }; }";
    };
    return sender(process, channel) + sender("Q", "g") + sender("R", "r") + "system " + process + ", Q, R;";
  };
  check(beside_others("Sender", "g"), beside_others("Sender2", "r"), 0);
  const std::string bystander = "process Q() { broadcast chan g, r; state a; init a; }";
  const auto with_bystander = [&](const std::string& text) {
    return bystander + text.substr(0, text.size() - 1) + ", Q;";
  };
  check(with_bystander(model("g", "", "g")), with_bystander(model("r", "", "r")), 0);
  const auto shadowing = [](const std::string& sync) {
    return "broadcast chan c[2]; process P(broadcast chan &out) { broadcast chan c; state a; init a;"
           "trans a -> a { sync " +
           sync + "!; }; } A = P(c[0]); system A;";
  };
  check(shadowing("out"), shadowing("c"), 1);
}

TEST_CASE("a new select goes with the labels that use it") {
  const Workspace workspace;
  CHECK(edit_lines(review_of(small_fischer(),
                             {{"{ assign owner = 0;", "{ select e : int[0,0]; assign owner = e;"}, patient})) ==
        "changes guard waiting -> critical 13 13\nharmless select critical -> idle 14 14\nharmless update critical -> "
        "idle 14 14\n");
}

TEST_CASE("where the other side has several answers, the run shown is the one that reaches the edit") {
  const Workspace workspace;
  const std::string text =
      "broadcast chan go; process P() { clock x; state a, stuck, b, c; init a;\n"
      "trans a -> stuck { }, a -> b { }, b -> c { sync go!; assign x = 0; }; } system P;";
  CHECK_CONTAINS(review_of(text, {{"b, c;", "b, c { x < 9 };"}}, "--observe P.a")["findings"][0]["reasons"].dump(),
                 "x < 9");
}

TEST_CASE("a map that swaps names gives no false refinement, and leaves the edits in one group") {
  const Workspace workspace;
  write_file("swap.map", "variable u -> v\nvariable v -> u\n");
  const std::string text =
      "int u, v, z; process P() { state a, b; init a; trans\n"
      "a -> b { assign u = 1, v = 1; },\nb -> b { assign z = 1; }; } system P;";
  const Json review =
      review_of(text, {{"u = 1, v = 1", "u = 1, v = 2"}, {"z = 1", "z = 1 + 0"}}, "--map swap.map --observe u");
  CHECK(review["relation"] == "different");
  CHECK(review["findings"].size() == 1);
  CHECK(edit_lines(review) == "changes update a -> b 2 2\nchanges update b -> b 3 3\n");
}

TEST_CASE("a refinement that observes less than the equivalence is no relation") {
  const Workspace workspace;
  write_file("renamed.map", "process W1 -> R\n");
  const std::string body = "() { int n; state a, b; init a; trans a -> b { assign n = 1; }; }\n";
  CHECK(review_of("process W1" + body + "process W2" + body + "system W1, W2;",
                  {{"W1", "R"}, {"W1", "R"}, {"n = 1", "n = 2"}},
                  "--map renamed.map --observe W*.n")["relation"] == "different");
}

TEST_CASE("flags replace the choices of diff") {
  const Workspace workspace;
  CHECK(review_of(small_fischer(), {{"owner = me", "owner = -me"}, {"owner == me", "owner == -me"}})["verdict"] ==
        "proved");
  CHECK(tacert("diff old new --observe owner").code == 1);
  CHECK(review_of(small_fischer(), with_split({}), "--hide P_1.half")["verdict"] == "refuted");

  const std::string text =
      "broadcast chan a, b; process P() { clock x; state l; init l;\n"
      "trans l -> l { guard x > 1; sync a!; }, l -> l { sync b!; }; } system P;";
  CHECK(review_of(text, {{"sync b!;", "guard x > 3; sync b!;"}}, "--keep a")["relation"] == "same-after-hiding");
  write_file("names.map", "action a -> b\naction b -> a\n");
  CHECK(review_of(text, {{"x > 1; sync a!", "x > 2; sync b!"}, {"{ sync b!", "{ sync a!"}},
                  "--map names.map")["relation"] == "new-refines-old");
}

}  // namespace tacert::test
