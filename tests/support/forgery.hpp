#pragma once

#include <functional>
#include <string>

#include "writers/json_values.hpp"

// Ways to tamper with the folder `proof`, and with the solver that rechecks it.

namespace tacert::test {

void edit_manifest(const std::function<void(Json&)>& edit);

/// As a careful forger would: with the manifest's digest put right.
void forge(const std::string& name, const std::string& old, const std::string& replacement);

/// Puts a script in the place of cvc5, or nothing if it is empty.
class FakeSolver {
 public:
  explicit FakeSolver(const std::string& script);
  ~FakeSolver();
  FakeSolver(const FakeSolver&) = delete;
  FakeSolver& operator=(const FakeSolver&) = delete;

 private:
  std::string path_;
};

}  // namespace tacert::test
