// Stopwatches, priorities and branch points against an explicit search on the interpreter. The hidden case is the long
// run.

#include <fmt/format.h>

#include <random>

#include "report/text.hpp"
#include "support/catch.hpp"
#include "support/explicit_search.hpp"
#include "support/models.hpp"

namespace tacert::test {
namespace {

/// XTA with one to three processes and one feature, as a row of choices. Its twin has another text for one of them.
class FeatureTwins {
 public:
  FeatureTwins(Feature feature, std::uint64_t seed) : feature_(feature), engine_(seed) {
    add("int[0,1] on; int[0,2] n; clock x[2]; chan c; broadcast chan b, e;\n");
    choose(Feature::priorities, {"", "chan priority default < c;", "chan priority b < default;",
                                 "chan priority c < default, b < e;", "chan priority e, c < b < default;"});
    const std::size_t processes = 1 + engine_() % 3;
    for (std::size_t process = 0; process < processes; ++process) add_process(process);
    add("system P0");
    for (std::size_t process = 1; process < processes; ++process) {
      if (feature == Feature::priorities) choose(feature, {",", " <"});
      add(fmt::format("{} P{}", feature == Feature::priorities ? "" : ",", process));
    }
    add(";");
  }

  BySide<std::string> twins() {
    // Half of the changes are to the feature itself.
    const std::vector<std::size_t>& places = !own_.empty() && engine_() % 2 == 0 ? own_ : choices_;
    const std::size_t changed = places.at(engine_() % places.size());
    BySide<std::string> texts;
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      const auto& [first, second] = parts_[index];
      texts.source += first;
      texts.target += index == changed ? second : first;
    }
    return texts;
  }

 private:
  void add(const std::string& text) { parts_.emplace_back(text, text); }

  void choose(const std::vector<std::string>& texts) {
    const std::string& first = texts[engine_() % texts.size()];
    std::string second = first;
    while (second == first) second = texts[engine_() % texts.size()];
    choices_.push_back(parts_.size());
    parts_.emplace_back(first, second);
  }

  void choose(Feature feature, const std::vector<std::string>& texts) {
    if (feature != feature_) return;
    own_.push_back(parts_.size());
    choose(texts);
  }

  void add_process(std::size_t process) {
    add(fmt::format("\nprocess P{}() {{ state ", process));
    for (const char* name : {"A", ", B"}) {
      add(fmt::format("{} {{ ", name));
      choose({"true", "true", "true", "x[0] <= 2", "x[1] <= 1", "n <= 1"});
      choose(Feature::stopwatches, {"", "", "", " && x[0]' == 0", " && x[1]' == 0", " && x[0]' == on", " && x[1]' == n",
                                    " && x[on]' == 0", " && forall (i : int[0,1]) x[i]' == (on == i)"});
      add(" }");
    }
    const bool branches = feature_ == Feature::branch_points;
    add(branches ? "; branchpoint D;" : ";");
    add(std::array{"", "", "", " commit B;", " urgent B;"}.at(engine_() % 5));
    add(" init A; trans\n");
    for (std::size_t edge = 0, edges = 2 + engine_() % 2; edge < edges; ++edge) {
      add(edge == 0 ? "A -> " : std::array{",\nA -> ", ",\nB -> "}.at(engine_() % 2));
      add_edge(branches && edge == 0);
    }
    for (std::size_t branch = 0; branches && branch < 2; ++branch) {
      choose(feature_, {",\nD -> A {", ",\nD -> B {"});
      choose(feature_, {"", " assign on = 1 - on;", " assign n = 2 * on;", " select i : int[0,1]; assign on = i;"});
      choose(feature_, {" }", " probability 0; }", " probability 3; }"});
    }
    add("; }\n");
  }

  /// A stem has no partner, as a branch's update would seldom commute with one's.
  void add_edge(bool is_stem) {
    is_stem ? add("D") : choose({"A", "B"});
    add(" { guard ");
    choose({"true", "true", "on == 0", "on == 1", "n < 2", "n > 0"});
    choose({";", ";", ";", " && x[0] >= 1;", " && x[1] <= 1;", " && x[1] >= 2;", " && x[0] == 2;"});
    is_stem ? choose({"", " sync e!;"})
            : choose({"", "", " sync c!;", " sync c?;", " sync b!;", " sync b?;", " sync e!;"});
    choose({" assign on = on", " assign on = 1 - on", " assign n = (n + 1) % 3", " assign n = on", " assign n += on"});
    choose({"; }", "; }", ", x[0] = 0; }", ", x[1] = 0; }"});
  }

  Feature feature_;
  std::mt19937_64 engine_;
  std::vector<std::pair<std::string, std::string>> parts_;
  std::vector<std::size_t> choices_;
  std::vector<std::size_t> own_;
};

struct FeatureCounts {
  std::size_t proved = 0;
  std::size_t refuted = 0;
  /// Refuted by a run that the grid does not have.
  std::size_t off_grid = 0;
  std::size_t unknown = 0;
  /// Those of `equiv` without a map, by verdict.
  std::array<std::size_t, 3> related{};

  void add(Feature feature, std::uint64_t seed) {
    const BySide<std::string> texts = FeatureTwins(feature, seed).twins();
    INFO("seed " << seed << "\n" << texts.source << "\n" << texts.target);
    const Network source = load_network({"source", texts.source});
    const Network target = load_network({"target", texts.target});
    const Criterion criterion{static_cast<Semantics>(seed % 3), static_cast<Semantics>(seed % 3)};
    const Claim claim = comparison_claim(criterion, source, target);
    const Replayer sides(claim);
    bool has_new_abort = false;
    const bool differs = differ_on_grid(sides, [&](const State& state, const std::set<Label>&) {
      has_new_abort |= sides.new_abort(state, state).has_value();
    });
    // Every second pair must do without its products.
    const Loading loading{.max_product = seed % 2 == 0 ? limits::product_size : 0};
    const auto [stated, outcome] = check_against_file(checker(), claim, loading);
    INFO(text_report(stated, outcome, Palette()));
    const bool is_proved = outcome.verdict() == Verdict::proved;
    REQUIRE(!(is_proved && (differs || (has_new_abort && stated.criterion.no_new_aborts))));
    const bool is_found = differs || has_new_abort;
    ++(is_proved ? proved : outcome.verdict() == Verdict::unknown ? unknown : is_found ? refuted : off_grid);
    add_relation(
        unmapped_claim({criterion.source, criterion.target, Scope::reachable, false, true}, source, target, {}, {}, {}),
        is_proved, outcome.word());
  }

  void add_relation(const Claim& claim, bool is_isomorphic, const std::optional<DistinguishingWord>& word) {
    const Verdict verdict = checker().check(claim, {}, Patience::some).verdict();
    REQUIRE(!(is_isomorphic && verdict == Verdict::refuted));
    REQUIRE(!(word && verdict == Verdict::proved && Replayer(claim).confirms(*word)));
    ++related.at(static_cast<std::size_t>(verdict));
  }
};

FeatureCounts feature_tried_on(Feature feature, std::size_t count) {
  FeatureCounts counts;
  for (std::uint64_t seed = 0; seed < count; ++seed) counts.add(feature, seed);
  CHECK(counts.unknown * 20 <= count);
  CHECK((feature == Feature::stopwatches ? counts.off_grid / 3 : counts.off_grid) == 0);
  CHECK(counts.refuted * 5 >= count);
  CHECK(counts.proved * 5 >= count);
  return counts;
}

}  // namespace

TEST_CASE("on random networks with stopwatches, priorities or branch points, compare agrees with an explicit search") {
  feature_tried_on(GENERATE(Feature::stopwatches, Feature::priorities, Feature::branch_points), 30);
}

TEST_CASE("the same with 2,000 networks for each feature", "[.long-features]") {
  for (const Feature feature : {Feature::stopwatches, Feature::priorities, Feature::branch_points}) {
    DYNAMIC_SECTION(name_of(feature)) {
      const FeatureCounts counts = feature_tried_on(feature, 2'000);
      fmt::print(
          "{}: {} proved, {} refuted, {} refuted off the grid, {} unknown; without a map {} proved, {} refuted, {} "
          "unknown\n",
          name_of(feature), counts.proved, counts.refuted, counts.off_grid, counts.unknown, counts.related[0],
          counts.related[1], counts.related[2]);
    }
  }
}

}  // namespace tacert::test
