#pragma once

#include "uppaal/channels.hpp"
#include "uppaal/document.hpp"
#include "uppaal/ignored.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {

/// A process as a query sees it.
struct Instance {
  ProcessId id;
  const Template* written;
  std::shared_ptr<const Scope> scope;
};
/// By the names that a query uses, such as `P(1)`.
using Instances = std::map<std::string, Instance>;

/// Finds what the names in the formula stand for. It is not parsed, as all else is written back unchanged.
Query resolved(Query query, const Network& network, const Scope& global, const Instances& instances);
/// Fills in all that the query may read.
Query with_reads(Query query, const Network& network, const Scope& global, const Instances& instances);

/// What declares a variable: the model itself, or a process.
struct Owner {
  /// Goes before its names, as `P_1_`.
  std::string prefix;
  /// The same as UPPAAL writes it, `P(1).`.
  std::string origin;
};

/// The names of variables that lose theirs to another, by origin.
using Renamed = std::map<std::string, std::string>;

struct Built {
  Network network;
  std::vector<Remark> remarks;
  /// Which variable loses a name is known only once all are declared. If this is not what the builder was given, the
  /// network has names that depend on the order of declaration, and must be built again with it.
  Renamed renamed;
};

/// Adds declarations and processes to a network.
class NetworkBuilder {
 public:
  NetworkBuilder(const SourceText& source, const Document& document, Renamed renamed);

  Lowering& lowering() { return lowering_; }
  IgnoredParts& ignored() { return ignored_; }
  const Spelling& spelling() const { return spelling_; }
  std::vector<Remark>& remarks() { return remarks_; }

  /// In the present scope.
  void declare(const Node& declaration, const Owner& owner = {});
  void note_fuller_name(NameKind kind, const std::string& name, std::optional<std::string> fuller);
  /// `arguments` has a reference or a constant for each parameter.
  void add_process(const std::string& name, const Owner& owner, const Template& written,
                   const std::vector<Object>& arguments, std::int32_t priority);
  /// In the global scope. `processes` are those that have lost their names.
  Built finish(Renamed processes) &&;

 private:
  /// An edge out of a branch point, with one choice of its `select`.
  struct Branch {
    const TransitionSyntax* written;
    LocationId target;
    Update update;
  };
  /// By the id of the branch point.
  using Branches = std::map<std::string, std::vector<Branch>>;

  /// An integer that is declared `meta`.
  struct Meta {
    Variable variable;
    Offset declaration;
    std::string path;
  };

  void remark_once(const Remark& remark);
  void declare_priorities(const Node& declaration);
  void require_valid_start() const;
  Object make_variable(const Node& declaration, const TypePtr& type, const Owner& owner,
                       const std::vector<Expr>& values);
  Leaf make_leaf(const LeafPlan& plan, const Owner& owner, Offset where);
  bool may_write(const Template& written, const std::string& name) const;
  Position position_of(const Label& label) const;
  ProcessId last_process() const { return ProcessId(network_.processes.size() - 1); }
  /// It belongs to the last process.
  OriginId add_origin(Offset offset, Origin origin);
  std::map<std::string, LocationId> add_locations(const Template& written);
  void refuse_late_selection(const TransitionSyntax& transition);
  void add_edges(const TransitionSyntax& transition, Edge edge, std::size_t selected);
  void add_transition(const TransitionSyntax& transition, const std::map<std::string, LocationId>& ids,
                      const Branches& branches);
  void mark_transients();

  // In branch_points.cpp.
  Branches branches_of(const Template& written, const std::map<std::string, LocationId>& ids);
  void add_branch(const TransitionSyntax& transition, LocationId target, std::size_t selected,
                  std::vector<Branch>& branches);
  void join_branches(std::size_t first_stem, const std::vector<Branch>& branches);
  void require_commuting_branches() const;

  const SourceText& source_;
  const Document& document_;
  Spelling spelling_;
  Renamed renamed_;
  Network network_;
  UppaalExtras extras_;
  /// Only if there are queries.
  Instances instances_;
  Channels channels_;
  Lowering lowering_;
  Wishes variables_;
  FreshNames taken_;
  std::vector<Meta> meta_;
  /// The updates of the branches that follow each action, each with where it was written.
  std::map<Events::value_type, std::vector<std::pair<Update, Offset>>> branch_updates_;
  /// For each process, its initial location.
  std::vector<Offset> starts_;
  std::vector<Remark> remarks_;
  IgnoredParts ignored_{source_, lowering_, extras_, remarks_};
  std::set<std::string> remarked_;
  std::set<Offset> warned_;
};

}  // namespace tacert::uppaal
