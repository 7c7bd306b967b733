#pragma once

#include <array>
#include <chrono>
#include <string>
#include <variant>
#include <vector>

#include "certificates/recheck.hpp"
#include "loading/loading.hpp"
#include "matching/visibility.hpp"
#include "model/limits.hpp"
#include "model/question.hpp"

namespace tacert {

enum class Status : std::uint8_t { proved = 0, refuted = 1, bad_input = 2, unknown = 3, internal_error = 4 };

inline Status status_of(Verdict verdict) {
  constexpr std::array statuses{Status::proved, Status::refuted, Status::unknown};
  return statuses.at(static_cast<std::size_t>(verdict));
}

/// The status of several results: the first of 4, 2, 1, 3, 0 that occurs.
inline Status worse(Status a, Status b) {
  for (const Status each : {Status::internal_error, Status::bad_input, Status::refuted, Status::unknown}) {
    if (a == each || b == each) return each;
  }
  return Status::proved;
}

/// What the command line asks for. Each command reads the fields of its own flags; an empty path is not given.
struct Options {
  Status (*command)(const Options&) = nullptr;

  /// Empty for `compare`, `equiv`, `refines` and `hunt same`.
  std::vector<Conversion> conversions;
  std::vector<std::string> models;
  /// For a command on two models, empty if it is the source again.
  std::string target;
  /// For `recheck`.
  std::string source;
  std::string map;
  bool guess_names = false;
  Criterion criterion;
  /// Whether the semantics of a side is given, and not the default.
  bool names_semantics = false;
  Visibility visibility;

  std::string output;
  std::string map_output;
  /// To write, or for `recheck` to read.
  std::string certificate;
  std::string report;
  bool json = false;

  /// For `diff`: the name of both files in messages, and what git has passed to an external diff driver.
  std::string path;
  std::vector<std::string> from_git;
  bool markdown = false;

  SolverProgram solver = SolverProgram::cvc5;
  std::string converter;
  ModelFormat format = ModelFormat::tchecker;
  std::vector<Feature> with;
  std::vector<Feature> without;
  bool keep_going = false;
  bool equiv = false;
  std::uint64_t seed = 1;
  std::size_t count = 1'000;

  std::optional<std::chrono::milliseconds> timeout;
  unsigned jobs = 1;
  std::size_t max_product = limits::product_size;
  Route route = Route::automatic;
};

/// A status where the command line is all there is to answer: help, the version, or a usage error.
std::variant<Options, Status> parse_arguments(int argc, const char* const* argv);

/// Throws `InputError` if an output of the options would replace one of their inputs, or another output.
void refuse_clobbering(const Options& options);

// These check each of their models under a supervisor.
Status run_certify(const Options& options);
Status run_compare(const Options& options);
/// Also for `refines`.
Status run_equiv(const Options& options);
Status run_semantics(const Options& options);

/// It has a worker of its own, and prints what that has found by the deadline.
Status run_diff(const Options& options);

// These have one result, and run `in_worker`.
class Worker;
Status run_transform(const Options& options, Worker& worker);
Status run_convert(const Options& options, Worker& worker);
Status run_paper(const Options& options, Worker& worker);
Status run_theorems(const Options& options, Worker& worker);
Status run_recheck(const Options& options, Worker& worker);
Status run_hunt(const Options& options, Worker& worker);

}  // namespace tacert
