#pragma once

#include <map>
#include <set>

#include "model/automaton.hpp"

// What an UPPAAL file says beyond its network. For any other model, each answer is empty.

namespace tacert {

/// What the queries of an UPPAAL file may read.
struct ReadByQueries {
  bool has_queries = false;
  std::set<std::string> variables{};
  /// Each with its process before it.
  std::set<std::pair<std::string, std::string>> locations{};
};

ReadByQueries read_by_queries(const Header& model);
/// The process that declares a variable, which is empty for a global, and its name there.
std::pair<std::string, std::string> local_name(const Header& model, const std::string& variable);
/// Whether the name stands for anything in that process, or with an empty one among the globals.
bool declares(const Header& model, const std::string& process, const std::string& name);
/// Whether two channels, such as `P(1).done[0]`, are different cells of an array or both declared in both models. One
/// that has only moved to another scope or become an array is not distinct from itself.
bool are_distinct_channels(const Header& one, const std::string& its, const Header& other, const std::string& theirs);
/// tacert's names for the processes, by those that a query uses, such as `P(1)`.
const std::map<std::string, std::string>& processes_as_written(const Header& model);
/// The same for those whose usual names are taken.
const std::map<std::string, std::string>& renamed_processes(const Header& model);
std::vector<std::string> opened_channels(const Header& model);

}  // namespace tacert
