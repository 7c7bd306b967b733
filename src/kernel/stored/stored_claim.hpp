#pragma once

#include <filesystem>

#include "judge/judge.hpp"
#include "parsing/text.hpp"
#include "stored/json.hpp"

// A certificate's question and evidence, and whether its verdict stands. docs/certificates.md defines the format.

namespace tacert::certificate {

constexpr const char* manifest_file = "manifest.json";
constexpr const char* source_file = "source.tck";
constexpr const char* target_file = "target.tck";
constexpr const char* map_file = "states.map";
constexpr const char* preconditions_file = "preconditions.json";
constexpr const char* invariant_file = "invariant.json";
constexpr const char* relation_file = "relation.json";
constexpr const char* strategy_file = "strategy.json";
constexpr const char* run_file = "run.json";

inline std::string query_file(Obligation obligation) { return name_of(obligation) + std::string(".smt2"); }

/// What stands before a location of the process in a map: `P.`, or `P:` where its name has a dot itself.
std::string prefix_of(const Network& network, ProcessId process);

/// The evidence does not show what it says.
struct Rejection : std::runtime_error {
  Rejection(const std::string& file, const std::string& cause) : std::runtime_error(file + ": " + cause) {}
};

inline void require(bool condition, const std::string& file, const std::string& cause) {
  if (!condition) throw Rejection(file, cause);
}

struct Stored {
  Question question;
  Evidence evidence;
};

/// Reads the files that the manifest lists. Throws if they are not well formed.
Stored read_claim(const std::filesystem::path& folder, const Json& manifest, Batcher batcher, const Warn& warn);

/// The judge's outcome, if it is all that the manifest states. Otherwise this throws `Rejection`.
Outcome confirm(Judge& judge, const Stored& stored, const Json& manifest);

}  // namespace tacert::certificate
