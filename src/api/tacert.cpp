#include <sstream>
#include <tacert/tacert.hpp>

#include "driver/claims.hpp"
#include "driver/writable.hpp"
#include "formats/loading.hpp"
#include "formats/map_file.hpp"
#include "formats/tchecker.hpp"
#include "formats/uppaal.hpp"
#include "hunt/hunt.hpp"
#include "network/product.hpp"
#include "report/json.hpp"
#include "report/text.hpp"

namespace tacert {

struct Model::Data {
  SharedAutomaton automaton;
  std::vector<std::string> warnings;
  /// None for the result of a conversion.
  std::optional<Network> network;
};

struct Access {
  static Model wrap(Automaton automaton, std::vector<std::string> warnings = {}, std::optional<Network> network = {}) {
    auto shared = std::make_shared<const Automaton>(std::move(automaton));
    return Model(
        std::make_shared<const Model::Data>(Model::Data{std::move(shared), std::move(warnings), std::move(network)}));
  }
  static const SharedAutomaton& automaton(const Model& model) { return model.data_->automaton; }
  static Network network(const Model& model) {
    return model.data_->network ? *model.data_->network : as_network(*automaton(model));
  }
};

namespace {

Checker& checker() {
  thread_local Checker instance;
  return instance;
}

/// Only `Error` crosses the interface.
template <class Work>
auto guarded(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const LimitError& error) {
    throw Error(error.what());
  } catch (const std::exception& error) {
    if (!is_lack_of_memory(error)) throw;
    throw Error(Budget::out_of_memory);
  }
}

Model loaded(const SourceText& text) {
  const Network network = load_network(text);
  return Access::wrap(flatten(network), network.warnings, network);
}

std::string written(ModelFormat format, const Automaton& automaton) {
  return guarded([&] {
    const Warn ignore = [](const std::string&) {};
    const Converted plain = writable_as(format, {automaton, namesake_map(automaton, automaton)}, checker(), ignore);
    std::ostringstream out;
    (format == ModelFormat::uppaal ? write_uppaal : write_tchecker)(out, plain.automaton, ignore);
    return out.str();
  });
}

NamedResult result_of(const Claim& claim, const Outcome& outcome, const MapFile* map) {
  NamedResult result{{outcome.verdict, {}, text_report(claim, outcome, Palette()), json_report(claim, outcome)},
                     {},
                     MapFile::keeping(claim.names, map)};
  for (const NamePair& each : claim.names.pairs)
    result.pairs.push_back({each.kind, each.source, each.target, each.guessed});
  for (const ObligationResult& each : outcome.obligations)
    result.obligations.push_back({each.obligation, each.verdict, each.queries});
  return result;
}

NamedResult checked(const Model& source, std::optional<Conversion> conversion, const Settings& settings,
                    const std::function<Claim(const MapFile*, const Budget&)>& make_claim) {
  const auto unknown = [&](const std::string& reason) -> NamedResult {
    const Automaton& automaton = *Access::automaton(source);
    return {{Verdict::unknown,
             {},
             "unknown: " + reason + "\n",
             json_failure(automaton.file, conversion, Verdict::unknown, reason, automaton.warnings)},
            {},
            {}};
  };
  return guarded([&]() -> NamedResult {
    try {
      const Budget budget(settings.timeout, {});
      const SourceText text("map", settings.map.value_or(""));
      const MapFile file(text);
      const MapFile* map = settings.map ? &file : nullptr;
      Claim claim = make_claim(map, budget);
      const Outcome outcome = check_as_written(checker(), claim, budget);
      return result_of(claim, outcome, map);
    } catch (const LimitError& error) {
      return unknown(error.what());
    } catch (const std::exception& error) {
      if (!is_lack_of_memory(error)) throw;
      return unknown(Budget::out_of_memory);
    }
  });
}

Result plain(const Result& result) { return result; }

}  // namespace

Model Model::read(const std::string& path) {
  return guarded([&] { return loaded(load_text(path)); });
}
Model Model::parse(const std::string& text, const std::string& name) {
  return guarded([&] { return loaded({name, text}); });
}

std::size_t Model::locations() const { return data_->automaton->locations.size(); }
std::size_t Model::edges() const { return data_->automaton->edges.size(); }
const std::vector<std::string>& Model::warnings() const { return data_->warnings; }
std::string Model::to_tchecker() const { return written(ModelFormat::tchecker, *data_->automaton); }
std::string Model::to_uppaal() const { return written(ModelFormat::uppaal, *data_->automaton); }

Model convert(Conversion conversion, const Model& source) {
  const Automaton& automaton = *Access::automaton(source);
  return guarded(
      [&] { return Access::wrap(convert(conversion, automaton, checker().unrolling_for(automaton)).automaton); });
}

Result certify(Conversion conversion, const Model& source, const Settings& settings) {
  return plain(checked(source, conversion, settings, [&](const MapFile* map, const Budget& budget) {
    Claim claim = conversion_claim(checker(), conversion, Access::automaton(source), budget);
    if (map != nullptr) claim.map = read_map(map->text(), *claim.source, *claim.target);
    return claim;
  }));
}

Result certify(Conversion conversion, const Model& source, const Model& target, const Settings& settings) {
  return plain(certify_named(conversion, source, target, settings, Names::as_given));
}

NamedResult certify_named(Conversion conversion, const Model& source, const Model& target, const Settings& settings,
                          Names names) {
  return checked(source, conversion, settings, [&](const MapFile* map, const Budget& budget) {
    return foreign_claim(conversion, Access::network(source), Access::network(target), {map, names == Names::guessed},
                         {.budget = budget});
  });
}

Result compare(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
               Scope scope, const Settings& settings) {
  return plain(compare_named(source, source_semantics, target, target_semantics, scope, settings, Names::as_given));
}

NamedResult compare_named(const Model& source, Semantics source_semantics, const Model& target,
                          Semantics target_semantics, Scope scope, const Settings& settings, Names names) {
  return checked(source, std::nullopt, settings, [&](const MapFile* map, const Budget& budget) {
    return comparison_claim({source_semantics, target_semantics, scope}, Access::network(source),
                            Access::network(target), {map, names == Names::guessed}, {.budget = budget});
  });
}

HuntReport hunt(const HuntSettings& settings) {
  return guarded([&] {
    const SourceText text("map", settings.map.value_or(""));
    const MapFile file(text);
    const Naming naming{settings.map ? &file : nullptr, settings.names == Names::guessed};
    const HuntResult result = hunt(checker(), {{settings.conversion, settings.command, naming, settings.timeout},
                                               settings.format,
                                               {settings.without.begin(), settings.without.end()},
                                               settings.seed,
                                               settings.count,
                                               settings.keep_going});
    HuntReport report{result.tried, result.failed, result.refused, result.unknown, {}};
    for (const HuntFailure& each : result.failures) {
      report.findings.push_back(
          {each.model.text,
           each.answer.output,
           {each.model.features.begin(), each.model.features.end()},
           each.is_refuted() ? std::optional(result_of(each.claim, each.outcome, naming.map)) : std::nullopt,
           each.answer.complaint});
    }
    return report;
  });
}

}  // namespace tacert
