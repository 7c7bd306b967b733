#pragma once

#include "judge/queries.hpp"

namespace tacert {

/// Goes up with each change to the text that a question gives, be it in the encodings, the goals or their order.
constexpr int encoding_revision = 5;

/// Queries as SMT-LIB 2. The text does not depend on Z3's version, so it can be compared with what is stored.
class Assertions {
 public:
  explicit Assertions(const QuerySet& set);
  ~Assertions();

  /// Declares what is free in one of the set's queries, and asserts its violation.
  std::string of(const Query& query);

 private:
  const QuerySet& set_;
  std::unique_ptr<Encoder> encoder_;
  std::size_t encoded_ = 0;
};

}  // namespace tacert
