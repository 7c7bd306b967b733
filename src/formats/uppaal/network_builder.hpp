#pragma once

#include "formats/uppaal/channels.hpp"
#include "formats/uppaal/lowering.hpp"

namespace tacert::uppaal {

/// A template with its texts parsed.
struct ParsedTemplate {
  struct Transition {
    std::vector<Node> select;
    std::vector<Node> guard;
    Node synchronisation;
    std::vector<Node> assignment;
  };

  ParsedTemplate(const Template& written, bool is_old);

  const Template& element;
  std::vector<Node> parameters;
  std::vector<Node> declarations;
  std::vector<std::vector<Node>> invariants;
  std::vector<Transition> transitions;
};

/// Adds declarations and processes to a network. Its names are made legal for TChecker.
class NetworkBuilder {
 public:
  /// `global_text` may hold the names that `write_uppaal` had to change.
  NetworkBuilder(const SourceText& source, const Warn& warn, std::string_view global_text);

  Lowering& lowering() { return lowering_; }
  /// In the present scope. `prefix` goes before the names of its variables and channels.
  void declare(const Node& declaration, const std::string& prefix);
  /// `arguments` has a reference or a constant for each parameter.
  void add_process(const std::string& name, const ParsedTemplate& parsed, const std::vector<Object>& arguments,
                   bool alone);
  Network finish() &&;

 private:
  void remark(Offset where, const std::string& text);
  std::string legal(std::string name, bool is_variable = false) const;
  Object make_variable(const Node& declaration, const TypePtr& type, const std::string& prefix,
                       const std::vector<Expr>& values);
  Leaf make_leaf(const std::string& name, const Type& scalar, const std::vector<Expr>& values, Offset where);
  bool may_write(const ParsedTemplate& parsed, const std::string& name) const;
  OriginId origin_at(Offset offset);
  std::map<std::string, LocationId> add_locations(const ParsedTemplate& parsed);
  void add_edges(const ParsedTemplate::Transition& transition, Edge edge, std::size_t selected);

  const SourceText& source_;
  const Warn& warn_;
  Network network_;
  Channels channels_;
  Lowering lowering_;
  FreshNames variables_;
  FreshNames processes_;
  std::map<std::string, std::string> former_names_;
  std::set<std::string> remarked_;
};

}  // namespace tacert::uppaal
