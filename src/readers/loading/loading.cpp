#include "loading/loading.hpp"

#include "loading/tchecker.hpp"
#include "parsing/read_file.hpp"
#include "product/product.hpp"
#include "uppaal/reader.hpp"

namespace tacert {

SourceText load_text(const std::string& path) { return {path, read_file(path)}; }

Network load_network(const SourceText& text, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  const ModelFormat format = is_uppaal(text.text()) ? ModelFormat::uppaal : ModelFormat::tchecker;
  std::vector<std::string> warnings;
  const Warn warn = [&](const std::string& line) { loading.warn(warnings.emplace_back(line)); };
  Network network =
      format == ModelFormat::uppaal ? read_uppaal(text, warn, loading.is_open) : read_tchecker(text, warn);
  network.format = format;
  network.warnings = std::move(warnings);
  return network;
}

Network load_for_claim(const SourceText& text, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  Network network = load_network(text, loading);
  if (!network.is_lone()) return network;
  return flat_if_lone(network, loading.max_product, loading.budget);
}

Automaton load_model(const SourceText& text, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  return flatten(load_network(text, loading), loading.max_product, loading.budget);
}

}  // namespace tacert
