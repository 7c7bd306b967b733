// The faulty tools here are `sed` scripts that lose one feature each.

#include "hunt/random_networks.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

const std::string loses_weakness = "sed 's/?//g'";
const std::string loses_two = "sed 's/?//g; s/committed:/urgent:/'";

}  // namespace

TEST_CASE("random networks are well formed, use every feature, and none that is left out") {
  const Features optional{Feature::stopwatches, Feature::priorities, Feature::branch_points};
  Features seen;
  for (const Sketch::Writer writer : {random_uppaal, random_tchecker}) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      const Features with = seed % 2 == 0 ? optional : Features();
      const Sample sample = Sketch(writer, seed, {}, with).sample();
      INFO(sample.text);
      CHECK(refusal(sample.text) == "it was accepted");
      CHECK(Sketch(writer, seed, {}, with).sample().text == sample.text);
      CHECK((!with.empty() || std::ranges::none_of(sample.features, is_optional)));
      const Sample plainer = Sketch(writer, seed, sample.features, with).sample();
      for (const Feature each : sample.features) {
        seen.insert(each);
        CHECK(!plainer.features.contains(each));
      }
    }
  }
  CHECK(seen.size() == Spellings<Feature>::all.size());
}

TEST_CASE("hunt has stopwatches, priorities and branch points only if asked, and convert keeps them") {
  const Workspace workspace;
  const auto [feature, forgetful] = GENERATE(table<std::string, std::string>({
      {"stopwatches", R"(sed -E "s/(&apos;|&#39;|') == /\\1 == 1 + 0 * /g")"},
      {"priorities", "sed 's/chan priority[^;]*\\(lt;[^;]*\\)*;//'"},
      {"branch-points", R"(sed '/source ref="b/s/<label kind="assignment">[^<]*<\/label>//')"},
  }));
  const std::string hunt = "hunt same --format uppaal ";
  CHECK(tacert(hunt + "--count 15 --exec", {forgetful}).code == 0);
  const ProcessResult found = tacert(hunt + "--count 150 --with " + feature + " --exec", {forgetful});
  CHECK(found.code == 1);
  CHECK_CONTAINS(found.out, feature);
  const std::string few = hunt + "--count 8 --with " + feature + " --exec";
  for (const char* route : {"--flat", "--network"}) {
    const std::string convert = std::string(TACERT_PROGRAM) + " convert {in} -o {out}.xml " + route;
    CHECK(tacert(few, {convert}).code == 0);
  }
}

TEST_CASE("a feature that is left out is not in the text") {
  const auto [writer, feature, text] = GENERATE(table<Sketch::Writer, Feature, std::string>({
      {random_uppaal, Feature::broadcast, "broadcast"},
      {random_uppaal, Feature::select, "\"select\""},
      {random_uppaal, Feature::committed, "<committed"},
      {random_uppaal, Feature::parameters, "<parameter"},
      {random_uppaal, Feature::syncs, "synchronisation"},
      {random_tchecker, Feature::weak_syncs, "?"},
      {random_tchecker, Feature::invariants, "invariant"},
      {random_tchecker, Feature::urgent_locations, "urgent"},
  }));
  bool occurs = false;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    occurs = occurs || Sketch(writer, seed, {}).sample().text.find(text) != std::string::npos;
    CHECK_THAT(Sketch(writer, seed, {feature}).sample().text, !has_part(text));
  }
  CHECK(occurs);
}

TEST_CASE("hunt same finds nothing against a tool that keeps the meaning") {
  const std::string format = GENERATE("uppaal", "tchecker");
  const std::string command = GENERATE("cat", "'" TACERT_PROGRAM "' convert {in} -o {out}");
  const ProcessResult result = tacert("hunt same --count 25 --format " + format + " --exec", {command});
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "No failure in 25 random models");
}

TEST_CASE("hunt same shrinks a failure to the feature that the tool loses") {
  const Workspace workspace;
  const auto [format, command, feature] = GENERATE(table<std::string, std::string, std::string>({
      {"tchecker", loses_weakness, "weak-syncs"},
      {"uppaal", "sed 's/urgent chan/chan/'", "urgent-channels"},
  }));
  const std::string hunt = "hunt same --format " + format;
  const ProcessResult result = tacert(hunt + " -o found --exec", {command});
  CHECK(result.code == 1);
  CHECK_THAT(result.out, has_part("Shrunk to 2 processes") && has_part(feature));
  const std::string found = read_file("found");
  CHECK(compared(found, run_process({"/bin/sh", "-c", command}, found, std::chrono::seconds(60)).out).code == 1);
  CHECK(tacert(hunt + " --count 40 --without " + feature + " --exec", {command}).code == 0);
}

TEST_CASE("--keep-going reports each distinct failure once, and replaces no file that was not named") {
  const Workspace workspace;
  write_file("found-2.tck", "mine");
  const ProcessResult result = tacert("hunt same --keep-going --count 25 -o found.tck --exec", {loses_two});
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "2 distinct failures in 25 random models");
  CHECK(read_file("found-2.tck") == "mine");
  CHECK_THAT(read_file("found.tck") + read_file("found-3.tck"), has_part("?") && has_part("committed"));
}

TEST_CASE("refused models are counted, and a tool that refuses all has not passed") {
  const std::string picky = "! grep -q committed {in} && cat {in}";
  const ProcessResult counted = tacert("hunt same --keep-going --count 20 --exec", {picky});
  CHECK(counted.code == 0);
  CHECK_THAT(counted.out,
             has_part("No failure in") && has_part("The converter refused") && has_part("--without: committed\n"));
  CHECK(tacert("hunt same --count 20 --exec", {picky}).code == 2);

  const ProcessResult none = tacert("hunt same --keep-going --count 3 --exec", {GENERATE("false", "true {out}")});
  CHECK(none.code == 2);
  CHECK_THAT(none.out, has_part("Nothing was checked") && has_part("refused 3 models"));
}

TEST_CASE("an earlier output does not pass for that of a run which writes none") {
  const Workspace workspace;
  const ProcessResult result = tacert("hunt same --count 2 --exec", {"test -e ran || cp {in} {out}; touch ran"});
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part("on model 2") && has_part("wrote no file"));
}

TEST_CASE("a hunt pairs names by a guess or by patterns") {
  const Workspace workspace;
  write_file("late.map", "location *_u -> *_late\n");
  const std::string student = "'" TACERT_PROGRAM "' transform inv - | sed 's/_u\\b/_late/g'";
  CHECK(tacert("hunt inv --count 20 --exec", {student}).code == 1);
  CHECK(tacert("hunt inv --count 20 --guess-names --exec", {student}).code == 0);
  CHECK(tacert("hunt inv --count 20 --map late.map --exec", {student}).code == 0);
}

TEST_CASE("a hunt that makes no sense is refused") {
  const Workspace workspace;
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"same", "needs --exec"},
      {"inv --format uppaal", "are for hunt same"},
      {"same --exec cat --with stopwatches", "--with is for hunt same --format uppaal"},
      {"inv --guess-names", "need --exec"},
      {"same --exec cat --without selekt", "'select'"},
      {"same --exec cat --map merge.map", "can only have patterns"},
  }));
  const ProcessResult result = tacert("hunt " + arguments);
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err, message);
}

}  // namespace tacert::test
