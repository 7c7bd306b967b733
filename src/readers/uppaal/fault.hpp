#pragma once

#include "model/errors.hpp"

namespace tacert::uppaal {

/// A place in the file, as an offset into its `SourceText`.
using Offset = std::size_t;

/// Thrown by all that reads the language; `read_uppaal` adds the file and the template.
class Fault : public std::runtime_error {
 public:
  /// Whether the file is wrong, or has something that UPPAAL may accept and tacert cannot express.
  enum class Blame : std::uint8_t { model, tacert };

  Fault(Offset where, const std::string& cause, Blame whom = Blame::model)
      : std::runtime_error(cause), offset(where), blame(whom) {}
  Offset offset;
  Blame blame;
};

[[noreturn]] inline void unsupported(Offset where, const std::string& what) {
  throw Fault(where, "not supported: " + what, Fault::Blame::tacert);
}

/// Runs `work`, and gives the place to whatever the model's builders refuse.
template <class Work>
auto blaming(Offset where, const Work& work) {
  try {
    return work();
  } catch (const ClockError& error) {
    unsupported(where, std::string("this use of clocks, as ") + error.what());
  } catch (const ExprError& error) {
    throw Fault(where, error.what());
  }
}

/// A warning.
struct Remark {
  Offset offset;
  std::string text;
  /// UPPAAL may see another model, or a proof say less than it seems to.
  bool qualifies_verdict = false;
};

}  // namespace tacert::uppaal
