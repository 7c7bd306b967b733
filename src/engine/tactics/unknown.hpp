#pragma once

// What an `unknown` says: which edge is open, what was tried, and what to try next.

#include "tactics/work.hpp"

namespace tacert {

/// The file, line and label of the first place at which the judge has left `obligation` open. Empty if there is none.
std::string what_is_open(const Work& work, Obligation obligation);

/// To follow `reason`. `limit` is the one that ended a tactic, if any.
std::string what_was_tried(const Work& work, const std::string& reason, const std::optional<std::string>& limit);

/// For each hint that has not lasted, where it fails.
std::vector<std::string> warnings_of_hints(const Work& work);

}  // namespace tacert
