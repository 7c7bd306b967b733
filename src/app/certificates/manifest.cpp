#include "certificates/manifest.hpp"

#include <fmt/core.h>
#include <sha2.h>

#include "terms/lack_of_memory.hpp"

namespace tacert::certificate {

std::string query_heading(Obligation obligation, const Json& manifest) {
  const Json& criterion = manifest.at("theorem");
  const auto word = [](const Json& json) { return json.is_null() ? "none" : json.get<std::string>(); };
  std::string text = fmt::format(
      "; The obligation {}, which holds if every query below is unsat.\n; Conversion {}; {} source, {} target; scope "
      "{}; unrolling {}.\n",
      name_of(obligation), word(manifest.at("conversion")), word(criterion.at("source_semantics")),
      word(criterion.at("target_semantics")), word(criterion.at("scope")), manifest.at("unrolling").get<unsigned>());
  if (criterion.contains("bisimilarity"))  // its keys must be written in sorted order, which is how they read back
    text += fmt::format("; {} timed {}, observing {}.\n", criterion.contains("hiding") ? "Weak" : "Strong",
                        criterion.value("simulation", false) ? "simulation" : "bisimilarity",
                        dumped(criterion.at("bisimilarity")));
  if (criterion.contains("hiding")) text += fmt::format("; Hiding {}.\n", dumped(criterion.at("hiding")));
  const Json& files = manifest.at("files");
  const char* evidence = relation_file;
  for (const char* name : {strategy_file, run_file, map_file}) evidence = files.contains(name) ? name : evidence;
  for (const char* name : {source_file, target_file, evidence})
    text += fmt::format("; {}  {}\n", word(files.at(name)), name);
  return text;
}

std::string digest_of(const std::string& bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

std::optional<Json> manifest_in(const std::filesystem::path& folder) {
  try {
    if (!std::filesystem::is_regular_file(folder / manifest_file)) return std::nullopt;
    Json manifest = read_json(folder / manifest_file);
    const bool ours = manifest.at("format").is_number() && manifest.at("versions").contains("tacert") &&
                      manifest.at("files").is_object();
    return ours ? std::optional(std::move(manifest)) : std::nullopt;
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) throw;
    return std::nullopt;
  }
}

}  // namespace tacert::certificate
