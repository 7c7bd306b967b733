// Whatever we write is proved against its source, with no map.

#include <fmt/core.h>

#include <sstream>

#include "checks/writable.hpp"
#include "interpreter/evaluator.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"
#include "support/random_programs.hpp"
#include "terms/substitution.hpp"
#include "writers/shallow.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert::test {
namespace {

/// With all that a writer has to work round: premises, conditional urgency, and names that are taken or not allowed.
Automaton awkward_automaton(std::uint64_t seed) {
  RandomPrograms programs(seed);
  Random random(seed);
  Automaton automaton = programs.automaton();
  const auto condition = [&] { return comparison(programs.term(1), Relation::less, number(random.between(0, 2))); };
  const Expr x = cell(automaton.variables.find("x")->variable);
  for (Location& location : automaton.locations) {
    if (random.one_in(3)) location.urgent = condition();
    if (!random.one_in(3)) continue;
    const Expr bound = comparison(x, Relation::less_equal, number(random.between(0, 3)));
    location.invariant = conjunction({location.invariant, disjunction({condition(), bound})});
  }
  const std::array names{"l1", "l0_now", "l0_case1", "l0_u", "l0_u_now", "state", "l.1"};
  automaton.locations[LocationId(1)].name = random.pick(names);
  if (random.one_in(2)) return automaton;
  const std::map<std::string, std::string> awkward{{"x", "p.x"}, {"i", "p_x"}, {"v", "select"}};
  Substitution substitution;
  Variables renamed;
  for (Declaration each : automaton.variables.declarations()) {
    const Variable old = each.variable;
    const std::string name = awkward.contains(old->name) ? awkward.at(old->name) : old->name;
    each.variable =
        old.is_clock() ? Variable::clock(name, old->size) : Variable::integer(name, old->min, old->max, old->size);
    substitution.rename(old, each.variable);
    renamed.declare(each);
  }
  substitution.apply_to(automaton);
  automaton.variables = renamed;
  return automaton;
}

Automaton written_and_read(ModelFormat format, Converted converted) {
  const Warn ignore = [](const std::string&) {};
  std::ostringstream out;
  const Automaton plain = writable_as(format, std::move(converted), checker(), ignore).automaton;
  format == ModelFormat::uppaal ? write_uppaal(out, plain, ignore) : write_tchecker(out, plain, ignore);
  return read(out.str());
}

}  // namespace

TEST_CASE("what we write of random automata, in either format, is proved against them") {
  const ModelFormat format = GENERATE(ModelFormat::tchecker, ModelFormat::uppaal);
  int with_notes = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const auto source = shared(awkward_automaton(seed));
    INFO("seed " << seed << "\n" << written(*source));
    Claim claim = claim_of(source, written_and_read(format, {*source, namesake_map(*source, *source)}));
    REQUIRE(check_as_written(checker(), claim).outcome.verdict() == Verdict::proved);
    with_notes += claim.notes.empty() ? 0 : 1;
    for (const Conversion conversion : {Conversion::inv, Conversion::urg, Conversion::pur}) {
      INFO(name_of(conversion));
      const Converted converted = convert(conversion, *source, checker().unrolling_for(as_network(*source)));
      claim = foreign_claim(conversion, as_network(*source), as_network(written_and_read(format, converted)));
      REQUIRE(check_as_written(checker(), claim).outcome.verdict() == Verdict::proved);
    }
  }
  CHECK(with_notes >= 10);
}

TEST_CASE("the README's recipe is proved on an urgent channel, and so is convert, both ways") {
  const Workspace workspace;
  const std::string out = GENERATE("out.tck", "out.xml");
  const std::string queue = example("queue.xml");
  REQUIRE(tacert("transform pur -o " + out, {queue}).code == 0);
  const ProcessResult result = tacert("certify pur --target " + out, {queue});
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "Note: The target has copies of locations");
  REQUIRE(tacert("convert -o " + out, {queue}).code == 0);
  CHECK(tacert("compare", {queue, out}).code == 0);
  CHECK(tacert("compare", {out, queue}).code == 0);
  CHECK(tacert("compare --scope all", {queue, out}).code == 1);
}

TEST_CASE("XML that keeps a premise but has an urgent copy is proved both ways") {
  const auto original = model(
      "int:1:0:1:0:i\nlocation:P:l{initial: : tacert_urgent_if:i==1 : invariant:!(i==0&&x>2)}\n"
      "edge:P:l:l:a{do:i=1-i;x=0}\n");
  const auto xml = shared(written_and_read(ModelFormat::uppaal, {*original, namesake_map(*original, *original)}));
  REQUIRE(xml->locations.size() == 2);
  CHECK(compare(original, xml).verdict() == Verdict::proved);
  CHECK(compare(xml, original).verdict() == Verdict::proved);
}

TEST_CASE("a copy is followed by its name, but judged by what it does") {
  const Workspace workspace;
  REQUIRE(tacert("convert -o out.tck", {example("queue.xml")}).code == 0);
  replace_in("out.tck", "_now{urgent:", "_now{labels:slow");
  CHECK(tacert("compare", {example("queue.xml"), "out.tck"}).code == 1);
  CHECK(tacert("compare", {"out.tck", example("queue.xml")}).code == 1);
}

TEST_CASE("URG with copies is proved on reachable states, if only surjective fails on all") {
  const Workspace workspace("faults");
  REQUIRE(tacert("transform urg imply-invariant.xml -o out.tck").code == 0);
  const std::string check = "certify urg imply-invariant.xml --target out.tck";
  const ProcessResult result = tacert(check + " --certificate proof");
  CHECK(result.code == 0);
  CHECK_THAT(result.out, has_part("target, on reachable states)") && has_part("So `surjective` fails"));
  CHECK_THAT(tacert("recheck proof --solver z3").out, has_part("proved stands") && !has_part("Theorem 5.6"));

  const std::string ours = read_file("out.tck");
  const std::string process = ours.substr(ours.find("\nprocess:") + 9, 1);
  for (const char* extra : {"location:{0}:orphan\n", "event:z\nedge:{0}:p0_case1:p0:z{{provided:t>9}}\n"}) {
    write_file("out.tck", ours + fmt::format(fmt::runtime(extra), process));
    const ProcessResult changed = tacert(check);
    CHECK(changed.code == 1);
    CHECK_CONTAINS(changed.out, "on all states)");
  }
}

TEST_CASE("blocks that would nest too deeply are written in a row, and read back") {
  const auto chain = [](int arms, const std::string& last) {
    std::string text;
    for (int arm = 0; arm < arms; ++arm) text += fmt::format("if (n == {}) n = {}; else ", arm, arm + 1);
    return text + last;
  };
  const auto source = shared(read(xta("int[0,300] n; void inner() { " + chain(105, "n = 0;") + " } void outer() { " +
                                          chain(105, "{ int t = n; n = t - 100; inner(); }") + " n++; }",
                                      "assign outer();")));
  for (const ModelFormat format : {ModelFormat::tchecker, ModelFormat::uppaal}) {
    const Automaton target = written_and_read(format, {*source, namesake_map(*source, *source)});
    CHECK(compare(source, shared(target), {.scope = Scope::all}).verdict() == Verdict::proved);
  }
  CHECK(compare(source, shared(read(written(*source))), {.scope = Scope::all}).verdict() == Verdict::proved);
}

TEST_CASE("blocks around a deep term are read back from XML") {
  const auto [blocks, choices] = GENERATE(table<int, int>({{50, 49}, {45, 55}, {42, 57}, {37, 56}, {8, 85}}));
  std::string update = GENERATE("n", "n*n*n*n*n");
  for (int level = 0; level < choices; ++level) update = fmt::format("(if n=={} then {} else 1)", level, update);
  update = "n=" + update;
  for (int level = 0; level < blocks; ++level) update = fmt::format("if n>0 then {} end", update);
  const auto source = model("int:1:0:300:0:n\nlocation:P:l{initial:}\nedge:P:l:l:a{do:" + update + "}\n");
  const Automaton target = written_and_read(ModelFormat::uppaal, {*source, namesake_map(*source, *source)});
  CHECK(compare(source, shared(target)).verdict() == Verdict::proved);
}

TEST_CASE("loops that could not be read back are not written") {
  const Workspace workspace;
  const auto [loops, output, status] = GENERATE(
      table<int, std::string, int>({{98, "out.xml", 0}, {99, "out.xml", 2}, {199, "out.tck", 0}, {200, "out.tck", 2}}));
  const auto nested = [](int count, std::string body) {
    for (int level = 0; level < count; ++level) body.insert(0, "while (b == 0) ");
    return body;
  };
  write_file("in.xta", xta(fmt::format("int[0,1] b; void inner() {{ {} }} void outer() {{ {} }}", nested(90, "b = 1;"),
                                       nested(loops - 90, "inner();")),
                           "assign outer();"));
  const ProcessResult result = tacert("convert in.xta -o " + output);
  REQUIRE(result.code == status);
  if (status == 0) {
    CHECK(tacert("convert -o back.tck " + output).code == 0);
  } else {
    CHECK_THAT(result.err, has_part("in.xta:") && has_part("written out, the loops here are over the nesting"));
    CHECK(!std::filesystem::exists(output));
  }
}

TEST_CASE("the two formats of one model are proved against each other") {
  const Workspace workspace;
  write_file("in.tck",
             "system:s\nevent:a\nint:1:0:1:0:i\nclock:1:x\nprocess:P\n"
             "location:P:l{initial: : tacert_urgent_if:i==1 : invariant:!(i==1&&x>2)}\nedge:P:l:l:a{do:i=1}\n");
  for (const std::string output : {"out.tck", "out.xml"}) REQUIRE(tacert("convert in.tck -o " + output).code == 0);
  CHECK(tacert("compare out.tck out.xml").code == 0);
  CHECK(tacert("compare out.xml out.tck").code == 0);
}

TEST_CASE("an update in a row does what it did in its blocks, loops and failures included") {
  RandomPrograms programs(7);
  const Variables& variables = programs.variables();
  for (int round = 0; round < 200; ++round) {
    Update deep = programs.update(3);
    for (int level = 0; level < 51; ++level) {
      const Expr never = comparison(cell(variables.find("i")->variable), Relation::equal, number(level + 3));
      deep = branch(never, programs.update(0), deep);
    }
    const Update row = shallow(deep);
    REQUIRE(row->depth < 20);
    for (int trial = 0; trial < 5; ++trial) {
      const Valuation valuation = programs.valuation();
      REQUIRE((updated(variables, valuation, row) == updated(variables, valuation, deep)));
    }
  }
}

TEST_CASE("a term that is written deep inside brackets is read back") {
  const auto source =
      shared(read(xta("int[0,1] v[300];"
                      "int[0,300] n; int pick() { int r = 0; for (i : int[0,299]) r = n == i ? v[i] : r; return r; }",
                      "guard pick() > 0;")));
  const Automaton target = written_and_read(ModelFormat::tchecker, {*source, namesake_map(*source, *source)});
  CHECK(compare(source, shared(target)).verdict() == Verdict::proved);
}

}  // namespace tacert::test
