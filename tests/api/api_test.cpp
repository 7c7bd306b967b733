#include <tacert/tacert.hpp>

#include "support/catch.hpp"
#include "support/comparison.hpp"

namespace tacert {

TEST_CASE("the public interface reads, converts and certifies") {
  const Model source = Model::read(TACERT_ROOT "/examples/example1.tck");
  const Model target = Model::parse(convert(Conversion::inv, source).to_uppaal());
  CHECK(target.locations() == 4);
  CHECK(certify(Conversion::inv, source, target).verdict == Verdict::proved);
  CHECK(certify(Conversion::inv, source, target, {.map = "l0 -> l0"}).verdict == Verdict::refuted);

  const Result result = compare(source, Semantics::baseline, source, Semantics::strict);
  CHECK(result.verdict == Verdict::refuted);
  CHECK(result.obligations.at(2).obligation == Obligation::initial_states);
  CHECK_CONTAINS(result.json, R"("verdict":"refuted")");
}

TEST_CASE("the public interface reads XTA, writes what needs splitting, and keeps the warnings") {
  const Model model =
      Model::parse("meta bool on; clock x; process P() { state a { on imply x < 1 }; init a; } system P;");
  CHECK(Model::parse(model.to_tchecker()).locations() == 2);
  CHECK(Model::parse(model.to_uppaal()).locations() == 1);
  CHECK_CONTAINS(certify(Conversion::inv, model).json, "\"warnings\":[\"" + model.warnings().at(0));
}

TEST_CASE("the public interface takes an unassigned integer as a constant on reachable states only") {
  const std::string head = "system:m\nevent:a\n";
  const Model source = Model::parse(head + "int:1:0:1:0:k\n" + test::one_step("P", "a", "provided:k==0"));
  const Model target = Model::parse(head + test::one_step("P", "a"));
  CHECK(compare(source, Semantics::baseline, target, Semantics::baseline).verdict == Verdict::proved);
  CHECK_THROWS_AS(compare(source, Semantics::baseline, target, Semantics::baseline, Scope::all), Error);
  CHECK_THROWS_AS(certify(Conversion::urg, source, target), Error);
}

TEST_CASE("the public interface pairs names by a map or by a guess") {
  const Model source = Model::read(TACERT_ROOT "/tests/converters/table.xml");
  const Model target = Model::read(TACERT_ROOT "/tests/converters/table.utot.tck");
  const auto compared = [&](const Settings& settings, Names names) {
    return compare_named(source, Semantics::baseline, target, Semantics::baseline, Scope::reachable, settings, names);
  };
  CHECK(compared({}, Names::as_given).verdict == Verdict::refuted);
  const NamedResult guessed = compared({}, Names::guessed);
  CHECK(guessed.verdict == Verdict::proved);
  CHECK(guessed.pairs.back().kind == NameKind::action);
  CHECK(guessed.pairs.back().target == "put_emit");
  CHECK(compared({.map = guessed.map}, Names::as_given).verdict == Verdict::proved);
  CHECK_THROWS_AS(compared({.map = "action nothing -> put_emit"}, Names::as_given), Error);
  CHECK(certify_named(Conversion::inv, source, target, {}, Names::guessed).verdict == Verdict::proved);
}

TEST_CASE("the public interface takes a network whose product does not fit") {
  std::string text = "system:m\nevent:a\nclock:1:x\n";
  for (int index = 0; index < 40; ++index)
    text += test::with(test::one_step("P" + std::to_string(index), "a"), "l1{}", "l1{invariant:x<=1}");
  const Model source = Model::parse(text);
  CHECK(source.locations() == 80);
  CHECK(certify(Conversion::inv, source).verdict == Verdict::proved);
  const Model target = Model::parse(convert(Conversion::inv, source).to_uppaal());
  CHECK(target.locations() == 160);
  CHECK(certify(Conversion::inv, source, target).verdict == Verdict::proved);
  CHECK(compare(source, Semantics::baseline, source, Semantics::permissive).verdict == Verdict::refuted);
  CHECK_THROWS_AS(convert(Conversion::inv, Model::parse(text + test::one_step("Q", "a", "do:x=2"))), Error);
}

TEST_CASE("the public interface decides bisimilarity") {
  const Model source = Model::read(TACERT_ROOT "/tests/converters/update-order.xml");
  const Model target = Model::read(TACERT_ROOT "/tests/converters/update-order.utot.tck");
  const auto verdict = [&](const EquivSettings& settings) {
    return equiv(source, Semantics::strict, target, Semantics::strict, settings).verdict;
  };
  CHECK(verdict({}) == Verdict::refuted);
  CHECK(verdict({.names = Names::guessed}) == Verdict::proved);
  CHECK(verdict({{.map = "action c -> c_emit"}, Names::as_given, {"v"}}) == Verdict::proved);
  CHECK(verdict({.names = Names::guessed, .observe = {"got"}}) == Verdict::refuted);
  CHECK_THROWS_AS(verdict({.observe = {"nothing"}}), Error);
  CHECK(hunt({.command = "sed '/^system/a clock:1:spare'", .count = 10, .equiv = true}).findings.empty());
}

TEST_CASE("the public interface takes hints in the text of its map, and gives the lemmas back", "[unsanitized]") {
  const Model source = Model::read(TACERT_ROOT "/examples/spool.xta");
  const Model target = Model::read(TACERT_ROOT "/examples/spool-ring.xta");
  const std::string hint =
      "lemma forall (i : int[0,9]) source.Spool_jobs[i] == target.Spool_jobs[(target.Spool_head + i) % 10] || i >= "
      "source.Spool_count";
  const NamedResult result = equiv(source, Semantics::strict, target, Semantics::strict, {{.map = hint}});
  CHECK(result.verdict == Verdict::proved);
  CHECK_CONTAINS(result.map, "lemma source.Spool_jobs[9] == target.Spool_jobs[(target.Spool_head + 9) % 10] || ");
  CHECK_THROWS_AS(equiv(source, Semantics::strict, target, Semantics::strict, {{.map = "lemma head"}}), Error);
}

TEST_CASE("the public interface hunts") {
  HuntSettings settings{.command = "sed 's/?//g'", .count = 40};
  const HuntReport report = hunt(settings);
  CHECK(report.findings.at(0).result.value().verdict == Verdict::refuted);
  CHECK_CONTAINS(report.findings.at(0).model, "?");
  settings.without = {Feature::weak_syncs};
  CHECK(hunt(settings).tried == 40);
  CHECK_THROWS_AS(hunt(HuntSettings()), Error);
}

TEST_CASE("the public interface throws its own error, and gives unknown at a limit") {
  CHECK_THROWS_AS(Model::parse("system:m\nnonsense"), Error);
  const Model endless = Model::parse(
      "system:m\nevent:a\nprocess:P\nlocation:P:l{initial: : colour:red}\nedge:P:l:l:a{do:while 1 do nop end}");
  CHECK(endless.warnings().size() == 1);
  CHECK(certify(Conversion::urg, endless).verdict == Verdict::unknown);
  CHECK_THROWS_AS(convert(Conversion::urg, endless), Error);
}

}  // namespace tacert
