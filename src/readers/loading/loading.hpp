#pragma once

#include "model/budget.hpp"
#include "model/limits.hpp"
#include "terms/automata.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// Whether a network is to be kept as one or flattened, where a command can do either.
enum class Route : std::uint8_t { automatic, network, flat };

struct Loading {
  Warn warn = [](const std::string&) {};
  std::size_t max_product = limits::product_size;
  Budget budget{};
  Route route = Route::automatic;
  /// An UPPAAL channel without a partner is read as a visible action.
  bool is_open = false;
};

/// `-` is standard input.
SourceText load_text(const std::string& path);

/// Reads a model in the format that its content shows. Throws `InputError`, or `LimitError` when the time is up.
Network load_network(const SourceText& text, const Loading& loading = {});

/// The same, with a lone process made a flat automaton, as a claim has it.
Network load_for_claim(const SourceText& text, const Loading& loading = {});

/// The same, flattened.
Automaton load_model(const SourceText& text, const Loading& loading = {});

}  // namespace tacert
