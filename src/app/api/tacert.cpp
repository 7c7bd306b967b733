#include <sstream>
#include <tacert/tacert.hpp>

#include "checks/comparison.hpp"
#include "checks/own_conversions.hpp"
#include "checks/writable.hpp"
#include "guessing/guess_names.hpp"
#include "hunt/hunt.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "tactics/flattening.hpp"
#include "terms/lack_of_memory.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert {

struct Model::Data {
  /// With its own processes and names.
  SharedNetwork network;
  /// The product, with one process; `network` again where that is over the size limit.
  SharedNetwork whole;
  std::vector<std::string> warnings;
  /// To read it again with its channels open. A result of `convert` has none.
  std::optional<SourceText> text{};
};

struct Access {
  static Model wrap(Model::Data data) { return Model(std::make_shared<const Model::Data>(std::move(data))); }
  static const Network& network(const Model& model) { return *model.data_->network; }
  static SharedNetwork read(const Model& model, bool is_open) {
    const std::optional<SourceText>& text = model.data_->text;
    if (!is_open) return model.data_->network;
    if (!text) throw InputError("a converted model cannot be read as open, since its edges without a partner are gone");
    return std::make_shared<const Network>(load_network(*text, {.is_open = true}));
  }
  static const SharedNetwork& whole(const Model& model) { return model.data_->whole; }
};

namespace {

Checker& checker() {
  thread_local Checker instance;
  return instance;
}

/// The limit that the exception in flight is about. Any other is thrown again.
std::string limit_in_flight(const std::exception& error) {
  if (dynamic_cast<const LimitError*>(&error) != nullptr) return error.what();
  if (!is_lack_of_memory(error)) throw;
  return Budget::out_of_memory;
}

/// Only `Error` crosses the interface.
template <class Work>
auto guarded(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const std::exception& error) {
    throw Error(limit_in_flight(error));
  }
}

Model loaded(const SourceText& text) {
  const auto network = std::make_shared<const Network>(load_network(text));
  const auto product = [&] { return std::make_shared<const Network>(as_network(flatten(*network))); };
  const SharedNetwork whole = network->is_lone() ? product() : unless_too_large(product).value_or(network);
  return Access::wrap({network, whole, network->warnings, text});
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
                     MapFile::keeping(claim.names, map, lemma_lines(claim, outcome))};
  for (const NamePair& each : claim.names.pairs)
    result.pairs.push_back({each.kind, each.source, each.target, each.is_guessed()});
  for (const ObligationResult& each : outcome.obligations())
    result.obligations.push_back({each.obligation, each.verdict, each.queries});
  return result;
}

std::optional<SourceText> map_text_of(const std::optional<std::string>& map) {
  return map ? std::optional(SourceText("map", *map)) : std::nullopt;
}

NamedResult checked(const Model& source, std::optional<Conversion> conversion, const Settings& settings, Names names,
                    const std::function<Checked(const Naming&, const Loading&)>& check) {
  return guarded([&]() -> NamedResult {
    try {
      const Loading loading{.budget = Budget(settings.timeout, {})};
      const GivenNaming naming(map_text_of(settings.map), names == Names::guessed);
      const Checked done = check(naming, loading);
      return result_of(done.claim, done.outcome, naming.map);
    } catch (const std::exception& error) {
      const std::string reason = limit_in_flight(error);
      const Network& model = Access::network(source);
      const std::string json = json_failure(model.file, conversion, Verdict::unknown, reason, model.warnings);
      return {{Verdict::unknown, {}, "unknown: " + reason + "\n", json}, {}, {}};
    }
  });
}

NamedResult related(Criterion criterion, const Model& source, const Model& target, const EquivSettings& settings) {
  return checked(source, std::nullopt, settings, settings.names, [&](const Naming& naming, const Loading& loading) {
    return check_equivalence(
        checker(), criterion, *Access::read(source, settings.open), *Access::read(target, settings.open),
        {naming.map, naming.guess, {settings.observe, settings.hide, settings.keep, settings.open}}, loading);
  });
}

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
  return checked(source, conversion, settings, Names::as_given, [&](const Naming& naming, const Loading& loading) {
    const Network& network = Access::network(source);
    return OwnConversions(checker(), network.is_lone() ? *Access::whole(source) : network, loading)
        .check(conversion, naming.map);
  });
}

Result certify(Conversion conversion, const Model& source, const Model& target, const Settings& settings) {
  return certify_named(conversion, source, target, settings, Names::as_given);
}

NamedResult certify_named(Conversion conversion, const Model& source, const Model& target, const Settings& settings,
                          Names names) {
  return checked(source, conversion, settings, names, [&](const Naming& naming, const Loading& loading) {
    Claim claim = foreign_claim(conversion, Access::network(source), Access::network(target), naming, loading);
    return check_against_file(checker(), std::move(claim), loading);
  });
}

Result compare(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
               Scope scope, const Settings& settings) {
  return compare_named(source, source_semantics, target, target_semantics, scope, settings, Names::as_given);
}

NamedResult compare_named(const Model& source, Semantics source_semantics, const Model& target,
                          Semantics target_semantics, Scope scope, const Settings& settings, Names names) {
  return checked(source, std::nullopt, settings, names, [&](const Naming& naming, const Loading& loading) {
    const Criterion criterion{source_semantics, target_semantics, scope};
    Claim claim = comparison_claim(criterion, Access::network(source), Access::network(target), naming, loading);
    return check_against_file(checker(), std::move(claim), loading);
  });
}

NamedResult equiv(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
                  const EquivSettings& settings) {
  return related({source_semantics, target_semantics}, source, target, settings);
}

NamedResult refines(const Model& implementation, Semantics implementation_semantics, const Model& specification,
                    Semantics specification_semantics, const EquivSettings& settings) {
  return related({.source = implementation_semantics, .target = specification_semantics, .simulation = true},
                 implementation, specification, settings);
}

HuntReport hunt(const HuntSettings& settings) {
  return guarded([&] {
    const GivenNaming naming(map_text_of(settings.map), settings.names == Names::guessed,
                             {settings.observe, settings.hide});
    const Subject subject{settings.conversion, settings.command, naming,
                          settings.timeout,    settings.equiv,   settings.refines};
    const Features without(settings.without.begin(), settings.without.end());
    const HuntResult result = hunt(checker(), {subject,
                                               settings.format,
                                               without,
                                               settings.seed,
                                               settings.count,
                                               settings.keep_going,
                                               {settings.with.begin(), settings.with.end()}});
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
