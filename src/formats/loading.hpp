#pragma once

#include "formats/source_text.hpp"
#include "model/budget.hpp"
#include "model/limits.hpp"
#include "model/network.hpp"

namespace tacert {

struct Loading {
  Warn warn = [](const std::string&) {};
  std::size_t max_product = limits::product_size;
  Budget budget{};
};

/// `-` is standard input.
SourceText load_text(const std::string& path);

/// Reads a model in the format that its content shows. Throws `InputError`, or `LimitError` when the time is up.
Network load_network(const SourceText& text, const Loading& loading = {});

/// The same, flattened.
Automaton load_model(const SourceText& text, const Loading& loading = {});

}  // namespace tacert
