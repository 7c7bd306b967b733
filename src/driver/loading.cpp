#include "driver/loading.hpp"

#include "formats/tchecker.hpp"
#include "io/files.hpp"
#include "transforms/product.hpp"

namespace tacert {

SourceText load_text(const std::string& path) { return {path, read_file(path)}; }

Automaton load_model(const SourceText& text, const Loading& loading) {
  return flatten(read_tchecker(text, loading.warn), loading.max_product, loading.budget);
}

}  // namespace tacert
