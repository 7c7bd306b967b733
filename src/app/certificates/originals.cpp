#include "certificates/originals.hpp"

#include <set>
#include <sstream>

#include "matching/matcher.hpp"
#include "matching/products.hpp"
#include "parsing/read_file.hpp"
#include "product/product.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert {
namespace {

using namespace certificate;

constexpr BySide<const char*> original_files{"source.orig", "target.orig"};
constexpr const char* original_map = "map.orig";

/// Offers the pairs that were guessed when the certificate was made.
Guess guessed_in(const Json& manifest) {
  std::multimap<std::pair<NameKind, std::string>, std::string> partners;
  for (const Json& each : manifest.value("names", Json::array())) {
    if (each.at("guessed").get<bool>())
      partners.emplace(std::pair(word_from<NameKind>(each.at("kind")), each.at("source").get<std::string>()),
                       each.at("target").get<std::string>());
  }
  if (partners.empty()) return {};
  return [partners = std::move(partners)](const Pairing& pairing, const Surroundings&) {
    std::vector<BySide<std::size_t>> pairs;
    for (std::size_t source = 0; source < pairing.names(Side::source).size(); ++source) {
      const auto [first, last] = partners.equal_range({pairing.kind(), pairing.full_name(Side::source, source)});
      for (auto each = first; each != last; ++each) {
        if (const auto target = pairing.find(Side::target, each->second)) pairs.push_back({source, *target});
      }
    }
    return pairs;
  };
}

/// Enough for the products that are stored, whatever --max-product was.
std::size_t product_limit(const Question& stored) {
  std::size_t size = 0;
  for (const Side side : both_sides) size += stored.process(side).locations.size() + stored.process(side).edges.size();
  return std::max(limits::product_size, 8 * size);
}

Claim matched(const BySide<const Network*>& models, const Originals& originals, const Json& manifest,
              const Question& stored, const Loading& loading) {
  const Json& inputs = manifest.at("inputs");
  const Matching how{word_from<Sharing>(inputs.at("variables")), word_from<Scope>(inputs.at("scope"))};
  // What is a constant on reachable states has other values on the rest, so it can refute a claim on all but prove
  // none.
  require(how.scope == Scope::all || stored.criterion.scope == Scope::reachable || manifest.at("verdict") != "proved",
          manifest_file, "its variables were matched for reachable states only");
  require(how.sharing == Sharing::common_variables || stored.criterion.bisimilarity, manifest_file,
          "a map needs common variables");
  const SourceText text(original_map, originals.map.value_or(""));
  const MapFile map(text);
  const Naming naming{originals.map ? &map : nullptr, guessed_in(manifest), originals.visibility};
  Matcher matcher(*models.source, *models.target, naming, loading, how);
  Claim claim =
      matcher.finish(stored.criterion, namesake_map(matcher.network(Side::source), matcher.network(Side::target)));
  if (stored.is_flat() && !claim.is_flat()) claim = flattened(claim, loading).claim;

  require(json_of(claim.observed) == json_of(stored.observed), manifest_file,
          "what it observes is not what its inputs give");
  require(hiding_json(claim) == hiding_json(stored), manifest_file, "what it hides is not what its inputs give");
  std::set<nlohmann::json> listed;
  for (const Json& each : manifest.value("names", Json::array())) listed.emplace(each);
  for (const Json& each : json_of(claim.names.pairs)) {
    require(each.at("kind") == name_of(NameKind::location) || listed.contains(each), manifest_file,
            "it does not list the pair of names " + dumped(each));
  }
  return claim;
}

/// For tacert's own conversion, which is not made again.
Claim with_stored_target(const Network& source, const Json& manifest, const Question& stored, const Loading& loading) {
  require(!stored.criterion.bisimilarity && !manifest.contains("names"), original_files.target, "the file is missing");
  const Network shaped = stored.is_flat() ? as_network(flatten(source, loading.max_product, loading.budget)) : source;
  return Claim(Question{std::make_shared<const Network>(shaped), stored.target});
}

}  // namespace

std::vector<std::pair<const char*, std::string_view>> Originals::files() const {
  std::vector<std::pair<const char*, std::string_view>> all;
  for (const Side side : both_sides) {
    if (const auto& bytes = models[side]) all.emplace_back(original_files[side], *bytes);
  }
  if (map && models.target) all.emplace_back(original_map, *map);
  return all;
}

namespace certificate {

Json inputs_of(const Claim& claim, const Originals& originals) {
  const Visibility& visibility = originals.visibility;
  Json inputs{{"reading", reading_revision},
              {"variables", name_of(claim.matching.sharing)},
              {"scope", name_of(claim.matching.scope)},
              {"observe", visibility.observe}};
  if (!visibility.hide.empty()) inputs["hide"] = visibility.hide;
  if (!visibility.keep.empty()) inputs["keep"] = visibility.keep;
  if (visibility.open) inputs["open"] = true;
  return inputs;
}

bool is_open(const Json& manifest) {
  const Json::json_pointer key("/inputs/open");
  return manifest.contains(key) && manifest.at(key) == true;
}

std::optional<Originals> originals_in(const std::filesystem::path& folder, const Json& manifest) {
  if (!manifest.contains("inputs") || manifest.at("inputs").at("reading") != reading_revision) return std::nullopt;
  const auto bytes = [&](const char* name) {
    return manifest.at("files").contains(name) ? std::optional(read_file(folder / name)) : std::nullopt;
  };
  require(manifest.at("files").contains(original_files.source), original_files.source,
          "the manifest does not list the file");
  const auto names = [&](const char* key) { return manifest.at("inputs").value(key, std::vector<std::string>()); };
  return Originals{{bytes(original_files.source), bytes(original_files.target)},
                   bytes(original_map),
                   {names("observe"), names("hide"), names("keep"), is_open(manifest)}};
}

Claim claim_from(const Originals& originals, const BySide<const Network*>& given, const std::filesystem::path& folder,
                 const Json& manifest, const Question& stored, const Budget& budget) {
  const Loading loading{.max_product = product_limit(stored), .budget = budget, .is_open = originals.visibility.open};
  BySide<std::optional<Network>> read;
  BySide<const Network*> models = given;
  for (const Side side : both_sides) {
    if (const auto& bytes = originals.models[side]; bytes && given[side] == nullptr)
      models[side] = &read[side].emplace(load_network({original_files[side], *bytes}, loading));
  }
  Claim claim = models.target != nullptr ? matched(models, originals, manifest, stored, loading)
                                         : with_stored_target(*models.source, manifest, stored, loading);
  for (const Side side : both_sides) {
    if (models[side] == nullptr) continue;
    const char* copy = side == Side::source ? source_file : target_file;
    std::ostringstream text;
    write_tchecker_exactly(text, claim.network(side));
    require(text.view() == read_file(folder / copy), copy, "reading and matching the files gives another model");
  }
  return claim;
}

}  // namespace certificate
}  // namespace tacert
