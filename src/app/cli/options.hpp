#pragma once

#include <chrono>
#include <string>
#include <variant>
#include <vector>

#include "certificates/recheck.hpp"
#include "cli/status.hpp"
#include "loading/loading.hpp"
#include "model/limits.hpp"
#include "model/question.hpp"

namespace tacert {

/// What the command line asks for. Each command reads the fields of its own flags; an empty path is not given.
struct Options {
  Status (*command)(const Options&) = nullptr;

  /// Empty for `compare`, `equiv` and `hunt same`.
  std::vector<Conversion> conversions;
  std::vector<std::string> models;
  /// For `compare` and `equiv`, empty if it is the source again.
  std::string target;
  /// For `recheck`.
  std::string source;
  std::string map;
  bool guess_names = false;
  Criterion criterion;
  /// Whether the semantics of a side is given, and not the default.
  bool names_semantics = false;
  std::vector<std::string> observe;

  std::string output;
  std::string map_output;
  /// To write, or for `recheck` to read.
  std::string certificate;
  std::string report;
  bool json = false;

  SolverProgram solver = SolverProgram::cvc5;
  std::string converter;
  ModelFormat format = ModelFormat::tchecker;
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

Status run_certify(const Options& options);
Status run_transform(const Options& options);
Status run_compare(const Options& options);
Status run_equiv(const Options& options);
Status run_semantics(const Options& options);
Status run_convert(const Options& options);
Status run_paper(const Options& options);
Status run_theorems(const Options& options);
Status run_recheck(const Options& options);
Status run_hunt(const Options& options);

}  // namespace tacert
