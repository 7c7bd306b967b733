#include "hunt/hunt.hpp"

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("hunt shrinks the 2014 error to two locations and one edge, with a word") {
  const Conversion conversion = GENERATE(Conversion::inv_original, Conversion::urg_original);
  const std::uint64_t seed = GENERATE(1U, 2U, 3U, 4U, 5U);
  const HuntFailure trial = hunt(checker(), {.subject{conversion}, .seed = seed}).failures.at(0);
  INFO(trial.model.text);
  CHECK(trial.claim.process(Side::source).locations.size() <= 2);
  CHECK(trial.claim.process(Side::source).edges.size() == 1);
  CHECK(trial.outcome.word());
}

TEST_CASE("a clean hunt claims no proof") {
  const ProcessResult result = tacert("hunt pur --count 30");
  CHECK(result.code == 0);
  CHECK_THAT(result.out, has_part("No failure in 30 random models") && has_part("not a proof"));
}

TEST_CASE("hunt catches a converter that forgets resetPred, and passes a right one") {
  const Workspace workspace;
  CHECK(tacert("hunt urg -o found.tck --exec", {"sh '" + example("forgetful-urg") + "'"}).code == 1);
  CHECK(tacert("certify urg found.tck --target found.tck").code == 1);
  CHECK(tacert("hunt inv --count 20 --exec", {"'" TACERT_PROGRAM "' transform inv -"}).code == 0);
}

TEST_CASE("a converter that fails, hangs or prints no model is reported") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"echo broken >&2; exit 7", "ended with status 7: broken"},
      {"echo broken; exit 7", "ended with status 7: broken"},
      {"seq 3000 >&2; echo last >&2; exit 7", "3000\nlast"},
      {"echo unsupported >&2", "status 0: unsupported"},
      {"sleep 600", "ran past its time limit"},
      {"echo nonsense", "converted:1:1"},
  }));
  const ProcessResult result = tacert("hunt urg --timeout 1 --exec", {command});
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part(message) && has_part("system:random"));
}

}  // namespace tacert::test
