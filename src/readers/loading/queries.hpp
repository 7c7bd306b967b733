#pragma once

#include <set>

#include "model/automaton.hpp"

namespace tacert {

/// What the queries of an UPPAAL file may read.
struct ReadByQueries {
  bool has_queries = false;
  std::set<std::string> variables{};
  /// Each with its process before it.
  std::set<std::pair<std::string, std::string>> locations{};
};

ReadByQueries read_by_queries(const Header& model);

}  // namespace tacert
