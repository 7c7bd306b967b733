#pragma once

#include <iosfwd>

#include "judge/judge.hpp"

namespace tacert {

/// The queries of a question as SMT-LIB scripts, with comments for a reader. `recheck` holds a stored one to this text.
class Scripts {
 public:
  /// All three must outlive it.
  Scripts(const Question& question, const Evidence& evidence, QuerySource& queries)
      : question_(question), evidence_(evidence), queries_(queries) {}

  /// Writes a script with one `check-sat` for each query, and gives their number.
  std::size_t write(std::ostream& out, Obligation obligation, const Budget& budget);
  /// The same for queries that are at hand, with the assertion of each by its number.
  void write(std::ostream& out, const QuerySet& set, const std::function<std::string(std::size_t)>& assertion) const;

  /// One query to show a reader: for a refuted obligation one about the failing location, else the longest of the
  /// first few. Empty if there is none.
  std::string sample(const ObligationResult& result);

 private:
  std::string comment(const Query& query, const Site& site) const;

  const Question& question_;
  const Evidence& evidence_;
  QuerySource& queries_;
};

}  // namespace tacert
