#include <sstream>
#include <tacert/tacert.hpp>

#include "checks/comparison.hpp"
#include "checks/equivalence.hpp"
#include "checks/own_conversions.hpp"
#include "checks/writable.hpp"
#include "guessing/guess_names.hpp"
#include "hunt/hunt.hpp"
#include "loading/loading.hpp"
#include "matching/map_file.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "tactics/flattening.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert {

struct Model::Data {
  /// With its own processes and names.
  SharedNetwork network;
  /// The product, with one process; `network` again where that is over the size limit.
  SharedNetwork whole;
  std::vector<std::string> warnings;
};

struct Access {
  static Model wrap(Model::Data data) { return Model(std::make_shared<const Model::Data>(std::move(data))); }
  static const Network& network(const Model& model) { return *model.data_->network; }
  static const SharedNetwork& whole(const Model& model) { return model.data_->whole; }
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
  const auto network = std::make_shared<const Network>(load_network(text));
  const auto product = [&] { return std::make_shared<const Network>(as_network(flatten(*network))); };
  const SharedNetwork whole = network->is_lone() ? product() : unless_too_large(product).value_or(network);
  return Access::wrap({network, whole, network->warnings});
}

std::string written(ModelFormat format, const Network& network) {
  return guarded([&] {
    const Warn ignore = [](const std::string&) {};
    std::ostringstream out;
    const auto write = [&](const auto& model) {
      format == ModelFormat::uppaal ? write_uppaal(out, model, ignore) : write_tchecker(out, model, ignore);
    };
    if (network.is_lone()) {
      Converted whole{as_automaton(network), namesake_map(network, network)[lone]};
      write(writable_as(format, std::move(whole), checker(), ignore).automaton);
    } else {
      write(network);
    }
    return out.str();
  });
}

template <class Items>
std::size_t total(const Network& network, Items Process::*items) {
  std::size_t count = 0;
  for (const Process& process : network.processes) count += (process.*items).size();
  return count;
}

NamedResult result_of(const Claim& claim, const Outcome& outcome, const MapFile* map) {
  NamedResult result{{outcome.verdict(), {}, text_report(claim, outcome, Palette()), json_report(claim, outcome)},
                     {},
                     MapFile::keeping(claim.names, map)};
  for (const NamePair& each : claim.names.pairs)
    result.pairs.push_back({each.kind, each.source, each.target, each.is_guessed()});
  for (const ObligationResult& each : outcome.obligations())
    result.obligations.push_back({each.obligation, each.verdict, each.queries});
  return result;
}

NamedResult checked(const Model& source, std::optional<Conversion> conversion, const Settings& settings,
                    const std::function<Checked(const MapFile*, const Loading&)>& check) {
  const auto unknown = [&](const std::string& reason) -> NamedResult {
    const Network& model = Access::network(source);
    return {{Verdict::unknown,
             {},
             "unknown: " + reason + "\n",
             json_failure(model.file, conversion, Verdict::unknown, reason, model.warnings)},
            {},
            {}};
  };
  return guarded([&]() -> NamedResult {
    try {
      const Loading loading{.budget = Budget(settings.timeout, {})};
      const SourceText text("map", settings.map.value_or(""));
      const MapFile file(text);
      const MapFile* map = settings.map ? &file : nullptr;
      const Checked done = check(map, loading);
      return result_of(done.claim, done.outcome, map);
    } catch (const LimitError& error) {
      return unknown(error.what());
    } catch (const std::exception& error) {
      if (!is_lack_of_memory(error)) throw;
      return unknown(Budget::out_of_memory);
    }
  });
}

Guess guess_for(Names names) { return names == Names::guessed ? Guess(guess_names) : Guess(); }

Result plain(const Result& result) { return result; }

}  // namespace

Model Model::read(const std::string& path) {
  return guarded([&] { return loaded(load_text(path)); });
}
Model Model::parse(const std::string& text, const std::string& name) {
  return guarded([&] { return loaded({name, text}); });
}

std::size_t Model::locations() const { return total(*data_->whole, &Process::locations); }
std::size_t Model::edges() const { return total(*data_->whole, &Process::edges); }
const std::vector<std::string>& Model::warnings() const { return data_->warnings; }
std::string Model::to_tchecker() const { return written(ModelFormat::tchecker, *data_->whole); }
std::string Model::to_uppaal() const { return written(ModelFormat::uppaal, *data_->whole); }

Model convert(Conversion conversion, const Model& source) {
  const SharedNetwork& whole = Access::whole(source);
  return guarded([&] {
    const SharedNetwork result = whole->is_lone() ? conversion_claim(checker(), conversion, whole).target
                                                  : proved_per_process(checker(), conversion, whole, {}).target;
    return Access::wrap({result, result, {}});
  });
}

Result certify(Conversion conversion, const Model& source, const Settings& settings) {
  return plain(checked(source, conversion, settings, [&](const MapFile* map, const Loading& loading) {
    const Network& network = Access::network(source);
    return OwnConversions(checker(), network.is_lone() ? *Access::whole(source) : network, loading)
        .check(conversion, map);
  }));
}

Result certify(Conversion conversion, const Model& source, const Model& target, const Settings& settings) {
  return plain(certify_named(conversion, source, target, settings, Names::as_given));
}

NamedResult certify_named(Conversion conversion, const Model& source, const Model& target, const Settings& settings,
                          Names names) {
  return checked(source, conversion, settings, [&](const MapFile* map, const Loading& loading) {
    return check_against_file(
        checker(),
        foreign_claim(conversion, Access::network(source), Access::network(target), {map, guess_for(names)}, loading),
        loading);
  });
}

Result compare(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
               Scope scope, const Settings& settings) {
  return plain(compare_named(source, source_semantics, target, target_semantics, scope, settings, Names::as_given));
}

NamedResult compare_named(const Model& source, Semantics source_semantics, const Model& target,
                          Semantics target_semantics, Scope scope, const Settings& settings, Names names) {
  return checked(source, std::nullopt, settings, [&](const MapFile* map, const Loading& loading) {
    return check_against_file(checker(),
                              comparison_claim({source_semantics, target_semantics, scope}, Access::network(source),
                                               Access::network(target), {map, guess_for(names)}, loading),
                              loading);
  });
}

NamedResult equiv(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
                  const EquivSettings& settings) {
  return checked(source, std::nullopt, settings, [&](const MapFile* map, const Loading& loading) {
    return check_equivalence(checker(), {source_semantics, target_semantics}, Access::network(source),
                             Access::network(target), {map, guess_for(settings.names), settings.observe}, loading);
  });
}

HuntReport hunt(const HuntSettings& settings) {
  return guarded([&] {
    const SourceText text("map", settings.map.value_or(""));
    const MapFile file(text);
    const Naming naming{settings.map ? &file : nullptr, guess_for(settings.names)};
    const HuntResult result =
        hunt(checker(), {{settings.conversion, settings.command, naming, settings.timeout, settings.equiv},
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
