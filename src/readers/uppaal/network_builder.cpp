#include "uppaal/network_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "model/rates.hpp"
#include "terms/liveness.hpp"

namespace tacert::uppaal {
namespace {

/// Those by which the file knows a cell.
std::vector<Integer> indices_at(const LeafPlan& plan, std::size_t position) {
  std::vector<Integer> indices(plan.indices.size());
  auto rest = static_cast<Integer>(position);
  for (std::size_t dimension = plan.indices.size(); dimension-- > 0;) {
    const Interval range = plan.indices[dimension];
    const Integer count = range.max - range.min + 1;
    indices[dimension] = range.min + rest % count;
    rest /= count;
  }
  return indices;
}

/// `stem` with a cell's indices, unless its position is all there is to them.
std::optional<std::string> with_indices(const std::string& stem, const LeafPlan& plan, std::size_t position) {
  if (plan.indices.empty() || (plan.indices.size() == 1 && plan.indices[0].min == 0)) return std::nullopt;
  return fmt::format("{}_{}", stem, fmt::join(indices_at(plan, position), "_"));
}

/// As `s[1].f[0]`.
std::string cell_as_written(const LeafPlan& plan, std::size_t position) {
  std::string text = plan.pattern;
  for (const Integer index : indices_at(plan, position)) text.insert(text.find("[]") + 1, std::to_string(index));
  return text;
}

}  // namespace

NetworkBuilder::NetworkBuilder(const SourceText& source, const Document& document, Renamed renamed)
    : source_(source),
      document_(document),
      spelling_(document.global_text),
      renamed_(std::move(renamed)),
      channels_(network_),
      lowering_([this](Remark remark) {
        if (warned_.insert(remark.offset).second) remarks_.push_back(std::move(remark));
      }) {
  network_.file = source.name();
  for (const Remark& each : document.dialect.remarks) remark_once(each);
}

void NetworkBuilder::remark_once(const Remark& remark) {
  if (remarked_.insert(remark.text).second) remarks_.push_back(remark);
}

void NetworkBuilder::note_fuller_name(NameKind kind, const std::string& name, std::optional<std::string> fuller) {
  if (fuller) network_.fuller_names.emplace(std::pair(kind, name), std::move(*fuller));
}

Leaf NetworkBuilder::make_leaf(const LeafPlan& plan, const Owner& owner, Offset where) {
  const NameWish wish{owner.prefix + plan.path, owner.origin + plan.path};
  const Type& scalar = *plan.scalar;
  const std::vector<Expr>& values = plan.values;
  if (scalar.is(Type::Kind::erased)) return {std::nullopt, values};
  const bool is_channel = scalar.is(Type::Kind::channel);
  const auto spelled = [&](std::size_t index, bool numbered) -> NameWish {
    if (!numbered) return {spelling_(wish.name, !is_channel), wish.origin};
    return {spelling_(fmt::format("{}_{}", wish.name, index), !is_channel), fmt::format("{}[{}]", wish.origin, index)};
  };
  const auto declared = [&](const NameWish& own, Integer size, Expr initial) {
    variables_.add(own, where);
    const std::string name = taken_.take(renamed_.contains(own.origin) ? renamed_.at(own.origin) : own.name);
    const bool is_clock = scalar.is(Type::Kind::clock);
    if (is_clock && initial.as_number() != 0) unsupported(where, "a clock that does not start at 0");
    if (!initial->range.within(scalar.range)) throw Fault(where, "the initial value is out of range");
    const Variable variable =
        is_clock ? Variable::clock(name, size) : Variable::integer(name, scalar.range.min, scalar.range.max, size);
    network_.variables.declare({variable, initial->value, source_.position(where)});
    if (!owner.origin.empty()) extras_.owners.emplace(name, network_.process_names.back());
    extras_.local_names.emplace(name, own.origin.substr(owner.origin.size()));
    if (plan.meta && !is_clock) meta_.push_back({variable, where, plan.path});
    return variable;
  };
  if (!is_channel && std::ranges::count(values, values[0]) == std::ssize(values)) {
    const Variable array = declared(spelled(0, false), std::ssize(values), values[0]);
    for (std::size_t index = 0; index < values.size(); ++index) {
      if (auto fuller = with_indices(wish.name, plan, index))
        note_fuller_name(NameKind::variable, Cell{array, static_cast<Integer>(index)}.name(), std::move(fuller));
    }
    return {array};
  }
  // All cells of an array of the model start alike, so these become scalars.
  Leaf leaf;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const NameWish own = spelled(index, values.size() > 1);
    const auto fuller = with_indices(wish.name, plan, index);
    if (is_channel) {
      const std::string written = owner.origin + cell_as_written(plan, index);
      extras_.channels[plan.path].insert(owner.origin.substr(0, owner.origin.rfind('.')));
      leaf.table.push_back(number(channels_.add(own, written, scalar.urgent, scalar.broadcast, where)));
      note_fuller_name(NameKind::action, own.name, fuller);
      if (fuller) note_fuller_name(NameKind::action, own.name + Channels::receiving, *fuller + Channels::receiving);
    } else {
      leaf.table.push_back(cell(declared(own, 1, values[index])));
      note_fuller_name(NameKind::variable, leaf.table.back().variable()->name, fuller);
    }
  }
  return leaf;
}

Object NetworkBuilder::make_variable(const Node& declaration, const TypePtr& type, const Owner& owner,
                                     const std::vector<Expr>& values) {
  const Lowering::MakeLeaf make = [&](const LeafPlan& plan) {
    if (values.empty() && plan.values[0].as_number() != 0) {
      remark_once(
          {declaration.offset, fmt::format("'{}' has no initialiser and 0 is out of its range, so it starts at {}",
                                           declaration.text, plan.values[0]->value)});
    }
    return make_leaf(plan, owner, declaration.offset);
  };
  return lowering_.make_object(type, declaration.text, values, make, declaration.offset);
}

void NetworkBuilder::declare(const Node& declaration, const Owner& owner) {
  blaming(declaration.offset, [&] {
    if (lowering_.declare_definition(declaration)) {
      if (declaration.is(Node::Kind::type_name)) ignored_.add_declaration(owner.origin, declaration);
      return;
    }
    if (declaration.is(Node::Kind::priorities) && owner.origin.empty()) return declare_priorities(declaration);
    if (!declaration.is(Node::Kind::variable))
      throw Fault(declaration.offset, "this belongs in the system's declarations");
    const TypePtr type = lowering_.type_of(declaration[0]);
    if (type->has_erased()) ignored_.add_declaration(owner.origin, declaration);
    const std::vector<Expr> values =
        declaration[1].is(Node::Kind::none) ? std::vector<Expr>() : lowering_.constant_values(*type, declaration[1]);
    if (type->constant && values.empty()) throw Fault(declaration.offset, "a constant needs a value");
    lowering_.scope().add(declaration, type->constant ? lowering_.make_constant(type, values, declaration.offset)
                                                      : make_variable(declaration, type, owner, values));
  });
}

bool NetworkBuilder::may_write(const Template& written, const std::string& name) const {
  const auto writes = [&](const Node& node) { return lowering_.may_write(node, name); };
  return std::ranges::any_of(written.declarations, writes) ||
         std::ranges::any_of(written.transitions,
                             [&](const auto& each) { return std::ranges::any_of(each.assignment, writes); });
}

Position NetworkBuilder::position_of(const Label& label) const {
  return label.empty() ? Position() : source_.position(label[0].offset);
}

OriginId NetworkBuilder::add_origin(Offset offset, Origin origin) {
  origin.parts = {{last_process(), source_.position(offset)}};
  return network_.origins.add(std::move(origin));
}

std::map<std::string, LocationId> NetworkBuilder::add_locations(const Template& written) {
  if (written.locations.empty()) unsupported(written.offset, "a process without locations");
  auto& locations = network_.processes.back().locations;
  std::map<std::string, LocationId> ids;
  std::set<std::string> named;
  Wishes names;
  for (const LocationSyntax& each : written.locations) {
    lowering_.spend(10, each.offset);
    if (!each.name.empty() && !is_identifier(each.name, "$#"))
      throw Fault(each.offset, "the location's name is not an identifier");
    if (!each.name.empty() && !named.insert(each.name).second)
      throw Fault(each.offset, fmt::format("duplicate location '{}'", each.name));
    if (each.id == written.initial) starts_.push_back(each.offset);
    Rates rates;
    const Expr invariant = lowering_.invariant(each.invariant, rates);
    if (!is_convex(invariant)) unsupported(each.invariant[0].offset, "the invariant is not convex in the clocks");
    // As in UPPAAL's parser, the name counts from here on: in later invariants and on edges, but not in functions.
    if (!each.name.empty()) lowering_.scope().add({Node::Kind::name, each.offset, each.name}, LocationName());
    names.add(each.name.empty() ? NameWish{spelling_("_" + each.id), "the location with the id " + each.id}
                                : NameWish{spelling_(each.name), each.name},
              each.offset);
    const Origin origin{
        {}, {}, each.invariant.text, {}, each.spots, position_of(each.invariant), {}, each.name.empty()};
    Location location{"", invariant, truth(each.urgent || each.committed), each.id == written.initial, each.committed};
    location.origin = add_origin(each.offset, origin);
    location.rates = std::move(rates);
    if (!ids.emplace(each.id, locations.add(location)).second || written.branch_points.contains(each.id))
      throw Fault(each.offset, "duplicate location id");
  }
  if (written.initial.empty() || !ids.contains(written.initial))
    throw Fault(written.offset, "there is no initial location");
  names.settle();
  std::vector<Remark> clashes;
  for (const LocationId id : locations.ids()) {
    locations[id].name = names.name(id.index);
    names.remark_on(id.index, clashes);
  }
  for (const Remark& each : clashes) remark_once(each);
  return ids;
}

/// UPPAAL's parser library reads XML's labels in turn, so in one before the `select` the name is still the outer one.
void NetworkBuilder::refuse_late_selection(const TransitionSyntax& transition) {
  for (const Node& selection : transition.select) {
    if (!lowering_.scope().find(selection.text)) continue;
    const auto names_it = [&](const Node& each) { return each.is(Node::Kind::name) && each.text == selection.text; };
    const auto is_ambiguous = [&](const Node& each) { return each.offset < selection.offset && each.has(names_it); };
    if (std::ranges::any_of(transition.guard, is_ambiguous) || is_ambiguous(transition.synchronisation) ||
        std::ranges::any_of(transition.assignment, is_ambiguous)) {
      unsupported(selection.offset,
                  fmt::format("a 'select' that hides '{}' and stands after a label that uses it", selection.text));
    }
  }
}

/// One edge for each choice of `select`, and for each channel that the synchronisation may denote.
void NetworkBuilder::add_edges(const TransitionSyntax& transition, Edge edge, std::size_t selected) {
  if (selected < transition.select.size()) {
    if (selected == limits::nesting)
      throw Fault(transition.select[selected].offset, "'select' is over the nesting depth limit");
    return lowering_.for_each_value(transition.select[selected], [&] { add_edges(transition, edge, selected + 1); });
  }
  const Expr guard = edge.guard = lowering_.condition(transition.guard);
  if (guard.is_false()) return;
  const bool is_sure = transition.guard.empty() ||
                       (transition.guard.size() == 1 && lowering_.is_always_open(transition.guard[0], guard));
  const Expansion::Skippable by_the_guard(lowering_.expansion(), !is_sure);
  edge.update = lowering_.update(transition.assignment);
  auto& edges = network_.processes.back().edges;
  const Node& synchronisation = transition.synchronisation;
  if (synchronisation.is(Node::Kind::none)) {
    edge.action = channels_.internal();
    return edges.push_back(edge);
  }
  for (const ChannelCase& each : lowering_.channels(synchronisation[0])) {
    edge.guard = conjunction({guard, each.when});
    if (each.urgent && edge.guard->reads_clocks)
      unsupported(synchronisation.offset, "a clock test on an edge with an urgent channel");
    edge.action = channels_.use(each.channel, last_process(), synchronisation.text == "!", transition.offset);
    edges.push_back(edge);
  }
}

void NetworkBuilder::add_process(const std::string& name, const Owner& owner, const Template& written,
                                 const std::vector<Object>& arguments, std::int32_t priority) {
  network_.process_names.push_back(name);
  network_.processes.emplace_back();
  for (const Remark& each : written.remarks) remark_once(each);
  for (const Node& declaration : written.declarations) lowering_.note_references(declaration);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Node& parameter = written.parameters[index];
    Object argument = arguments[index];
    // A value parameter is a variable of the process; one that is never assigned stays a constant.
    if (argument.is_value && !argument.type->constant && may_write(written, parameter.text)) {
      if (!parameter.marks.contains("&")) {
        argument = make_variable(parameter, argument.type, owner, values_of(argument));
      } else if (!lowering_.type_of(parameter[0])->constant) {
        unsupported(parameter.offset, "assigning, through a reference, to a value parameter of an instance");
      }
    }
    lowering_.scope().add(parameter, argument);
  }
  for (const Node& declaration : written.declarations) declare(declaration, owner);
  const std::map<std::string, LocationId> ids = add_locations(written);
  extras_.declared.emplace(name, lowering_.scope().names());
  const std::string in_queries = owner.origin.substr(0, owner.origin.size() - 1);
  extras_.process_names.emplace(in_queries, name);
  if (!document_.queries.empty())
    instances_.emplace(in_queries, Instance{last_process(), &written, lowering_.scope().view().scope});
  const Branches branches = branches_of(written, ids);
  for (const TransitionSyntax& each : written.transitions) {
    if (!branches.contains(each.source)) add_transition(each, ids, branches);
  }
  for (Edge& edge : network_.processes.back().edges) edge.priority.process = priority;
  ignored_.add_process(name, written);
}

void NetworkBuilder::add_transition(const TransitionSyntax& transition, const std::map<std::string, LocationId>& ids,
                                    const Branches& branches) {
  const auto branching = branches.find(transition.target);
  const bool is_stem = branching != branches.end();
  if (!ids.contains(transition.source) || (!is_stem && !ids.contains(transition.target)))
    throw Fault(transition.offset, "undeclared location at an end of this transition");
  refuse_late_selection(transition);
  const Process& process = network_.processes.back();
  const Label& guard = transition.guard;
  const Label& update = transition.assignment;
  const Edge edge{
      ids.at(transition.source),
      is_stem ? LocationId() : ids.at(transition.target),
      {},
      add_origin(transition.offset,
                 {{}, {}, guard.text, update.text, transition.nails, position_of(guard), position_of(update)})};
  const std::size_t before = process.edges.size();
  blaming(transition.offset, [&] { add_edges(transition, edge, 0); });
  if (process.edges.size() == before) return network_.origins.pop_back();
  if (is_stem) join_branches(before, branching->second);
}

void NetworkBuilder::declare_priorities(const Node& declaration) {
  channels_.start_priorities(declaration.offset);
  std::int32_t level = 0;
  for (const Node& each : declaration.children) {
    level += each.marks.contains("<") ? 1 : 0;
    if (each.is(Node::Kind::name) && each.text == "default") {
      channels_.set_level(std::nullopt, level, each.offset);
      continue;
    }
    for (const Integer channel : lowering_.all_channels(each)) channels_.set_level(channel, level, each.offset);
  }
}

void NetworkBuilder::require_valid_start() const {
  LocationVector start;
  for (const Process& process : network_.processes)
    start.emplace_back(std::ranges::find_if(process.locations, &Location::initial) - process.locations.begin());
  if (!are_valid(rates_at(network_, start)).is_false()) return;
  for (LocationVector first; first.size() < start.size();) {
    first.push_back(start.at(first.size()));
    if (are_valid(rates_at(network_, first)).is_false())
      unsupported(starts_.at(first.size() - 1),
                  "two rates for one clock that conflict: another process starts with the other");
  }
}

void NetworkBuilder::mark_transients() {
  if (meta_.empty()) return;
  VariableSet declared;
  for (const Meta& each : meta_) declared.insert(each.variable);
  const VariableSet transient = transient_among(NetworkView(network_), std::move(declared));
  const Variables all = std::exchange(network_.variables, {});
  for (Declaration each : all.declarations()) {
    each.transient = transient.contains(each.variable);
    network_.variables.declare(each);
  }
  // All instances of a template, and all fields of a struct, get one line.
  std::set<Offset> remarked;
  for (const Meta& each : meta_) {
    extras_.meta.insert(each.variable->name);
    if (transient.contains(each.variable) || !remarked.insert(each.declaration).second) continue;
    remarks_.push_back({each.declaration,
                        fmt::format("the meta variable '{}' may be read in a step that has not written it yet, so it "
                                    "counts as part of the state here, though not in UPPAAL",
                                    each.path),
                        true});
  }
}

Built NetworkBuilder::finish(Renamed processes) && {
  extras_.renamed_processes = std::move(processes);
  extras_.declared.emplace("", lowering_.scope().names());
  const FormerActions former(document_.global_text);
  if (document_.is_open) extras_.opened = channels_.open_unpartnered();
  channels_.remark_on_unpartnered(remarks_);
  channels_.add_idle_users(former);
  channels_.connect();
  require_commuting_branches();
  require_valid_start();
  channels_.name_actions(remarks_);
  former.restore(network_);
  mark_transients();
  for (const Query& query : document_.queries)
    extras_.queries.push_back(
        with_reads(resolved(query, network_, lowering_.scope(), instances_), network_, lowering_.scope(), instances_));
  network_.uppaal_extras = std::make_shared<const UppaalExtras>(std::move(extras_));
  variables_.settle();
  for (std::size_t index = 0; index < network_.variables.declarations().size(); ++index)
    variables_.remark_on(index, remarks_);
  return {std::move(network_), std::move(remarks_), variables_.changed()};
}

}  // namespace tacert::uppaal
