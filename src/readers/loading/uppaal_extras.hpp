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
/// For a variable that a template declares: its process, and its name there. Both are empty for any other.
std::pair<std::string, std::string> local_name(const Header& model, const std::string& variable);
std::vector<std::string> opened_channels(const Header& model);

}  // namespace tacert
