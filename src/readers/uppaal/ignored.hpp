#pragma once

#include "uppaal/document.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {

/// Collects what a statistical model has beyond its network. It is kept as fingerprints, so that a proof can say
/// whether two files differ there. Names are looked up in the present scope of `lowering`.
class IgnoredParts {
 public:
  IgnoredParts(const SourceText& source, Lowering& lowering, UppaalExtras& extras, std::vector<Remark>& remarks)
      : source_(source), lowering_(lowering), extras_(extras), remarks_(remarks) {}

  /// One that has no erased values is passed over. `place` is whose it is.
  void add_declaration(const std::string& place, const Node& declaration);
  /// An argument for a parameter with erased values.
  void add_argument(const std::string& place, const Node& argument);
  /// Its locations and transitions, once they have been lowered.
  void add_process(const std::string& name, const Template& written);

 private:
  class Text;

  void add_weights(const std::string& place, const TransitionSyntax& stem, const Template& written);
  void add(Ignored::Kind kind, const Text& text, Offset where);

  const SourceText& source_;
  Lowering& lowering_;
  UppaalExtras& extras_;
  std::vector<Remark>& remarks_;
};

}  // namespace tacert::uppaal
