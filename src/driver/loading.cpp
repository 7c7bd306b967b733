#include "driver/loading.hpp"

#include "formats/tchecker.hpp"
#include "formats/uppaal.hpp"
#include "io/files.hpp"
#include "transforms/product.hpp"

namespace tacert {

SourceText load_text(const std::string& path) { return {path, read_file(path)}; }

Automaton load_model(const SourceText& text, const Loading& loading) {
  const auto read = trimmed(text.text()).starts_with('<') ? read_uppaal : read_tchecker;
  return flatten(read(text, loading.warn), loading.max_product, loading.budget);
}

}  // namespace tacert
