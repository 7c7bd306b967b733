#include "formats/uppaal/network_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "formats/tchecker_program.hpp"
#include "formats/uppaal.hpp"
#include "model/limits.hpp"

namespace tacert::uppaal {
namespace {

bool is_identifier(const std::string& name, std::string_view also) {
  const auto allowed = [&](char c) { return is_letter(c) || is_digit(c) || also.find(c) != std::string_view::npos; };
  return !name.empty() && is_letter(name[0]) && std::all_of(name.begin(), name.end(), allowed);
}

}  // namespace

ParsedTemplate::ParsedTemplate(const Template& written, bool is_old) : element(written) {
  if (written.fault) throw Fault(*written.fault);
  parameters = parse_parameters(written.parameters, is_old);
  declarations = parse_declarations(written.declarations);
  for (const LocationElement& location : written.locations) invariants.push_back(parse_expressions(location.invariant));
  for (const TransitionElement& each : written.transitions) {
    transitions.push_back({parse_select(each.select), parse_expressions(each.guard),
                           parse_synchronisation(each.synchronisation), parse_expressions(each.assignment)});
  }
}

NetworkBuilder::NetworkBuilder(const SourceText& source, const Warn& warn, std::string_view global_text)
    : source_(source), warn_(warn), channels_(network_) {
  network_.file = source.name();
  std::istringstream lines{std::string(global_text)};
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(renaming_comment)) continue;
    std::string now;
    std::string former;
    std::istringstream(line.substr(renaming_comment.size())) >> now >> former >> former;
    if (is_identifier(former, ".")) former_names_[now] = former;
  }
}

void NetworkBuilder::remark(Offset where, const std::string& text) {
  if (remarked_.insert(text).second) warn_(located(source_.name(), source_.position(where), "warning: " + text));
}

std::string NetworkBuilder::legal(std::string name, bool is_variable) const {
  if (const auto former = former_names_.find(name); former != former_names_.end()) name = former->second;
  std::replace_if(
      name.begin(), name.end(), [](char c) { return !is_letter(c) && !is_digit(c) && c != '.'; }, '_');
  return (is_variable ? is_tchecker_keyword(name) : is_declaration_keyword(name)) ? name + "_" : name;
}

Leaf NetworkBuilder::make_leaf(const std::string& name, const Type& scalar, const std::vector<Expr>& values,
                               Offset where) {
  const auto numbered = [&](std::size_t index) {
    return values.size() == 1 ? name : fmt::format("{}_{}", name, index);
  };
  const auto declared = [&](const std::string& wish, Integer size, Expr initial) {
    const std::string own = variables_.take(legal(wish, true));
    const bool is_clock = scalar.is(Type::Kind::clock);
    if (is_clock && initial.as_number() != 0) unsupported(where, "a clock that does not start at 0");
    if (!range_of(initial).within(scalar.range)) throw Fault(where, "the initial value is out of range");
    const Variable variable =
        is_clock ? Variable::clock(own, size) : Variable::integer(own, scalar.range.min, scalar.range.max, size);
    network_.variables.declare({variable, initial->value, source_.position(where)});
    return variable;
  };
  const bool is_channel = scalar.is(Type::Kind::channel);
  if (!is_channel && std::count(values.begin(), values.end(), values[0]) == std::ssize(values))
    return {declared(name, std::ssize(values), values[0])};
  // All cells of an array of the model start alike, so these become scalars.
  Leaf leaf;
  for (std::size_t index = 0; index < values.size(); ++index) {
    leaf.table.push_back(is_channel ? number(channels_.add(legal(numbered(index)), scalar.urgent, scalar.broadcast))
                                    : cell(declared(numbered(index), 1, values[index])));
  }
  return leaf;
}

Object NetworkBuilder::make_variable(const Node& declaration, const TypePtr& type, const std::string& prefix,
                                     const std::vector<Expr>& values) {
  const Lowering::MakeLeaf make = [&](const std::string& name, const Type& scalar, const std::vector<Expr>& cells) {
    if (values.empty() && cells[0].as_number() != 0) {
      remark(declaration.offset, fmt::format("'{}' has no initialiser and 0 is out of its range, so it starts at {}",
                                             declaration.text, cells[0]->value));
    }
    return make_leaf(name, scalar, cells, declaration.offset);
  };
  return lowering_.make_object(type, prefix + declaration.text, values, make, declaration.offset);
}

void NetworkBuilder::declare(const Node& declaration, const std::string& prefix) try {
  if (lowering_.declare_definition(declaration)) return;
  if (!declaration.is(Node::Kind::variable))
    throw Fault(declaration.offset, "this belongs in the system's declarations");
  const TypePtr type = lowering_.type_of(declaration[0]);
  const Node* base = declaration.children.data();
  while (base->is(Node::Kind::array)) base = base->children.data();
  if (base->marks.contains("meta"))
    remark(declaration.offset, "meta variables are read as ordinary ones, and so count as part of the state");
  const std::vector<Expr> values =
      declaration[1].is(Node::Kind::none) ? std::vector<Expr>() : lowering_.constant_values(*type, declaration[1]);
  if (type->constant && values.empty()) throw Fault(declaration.offset, "a constant needs a value");
  lowering_.scope().add(declaration, type->constant ? lowering_.make_constant(type, values, declaration.offset)
                                                    : make_variable(declaration, type, prefix, values));
} catch (const ExprError& error) {
  throw Fault(declaration.offset, error.what());
}

bool NetworkBuilder::may_write(const ParsedTemplate& parsed, const std::string& name) const {
  const auto writes = [&](const Node& node) { return lowering_.may_write(node, name); };
  return std::any_of(parsed.declarations.begin(), parsed.declarations.end(), writes) ||
         std::any_of(parsed.transitions.begin(), parsed.transitions.end(), [&](const auto& each) {
           return std::any_of(each.assignment.begin(), each.assignment.end(), writes);
         });
}

OriginId NetworkBuilder::origin_at(Offset offset) {
  return network_.origins.add({{{ProcessId(network_.processes.size() - 1), source_.position(offset)}}, {}});
}

std::map<std::string, LocationId> NetworkBuilder::add_locations(const ParsedTemplate& parsed) {
  const Template& element = parsed.element;
  std::map<std::string, LocationId> ids;
  std::set<std::string> written;
  FreshNames names;
  for (std::size_t index = 0; index < element.locations.size(); ++index) {
    const LocationElement& each = element.locations[index];
    lowering_.spend(10, each.offset);
    if (!each.name.empty() && !is_identifier(each.name, "$#"))
      throw Fault(each.offset, "the location's name is not an identifier");
    if (!each.name.empty() && !written.insert(each.name).second)
      throw Fault(each.offset, fmt::format("duplicate location '{}'", each.name));
    const Expr invariant = lowering_.condition(parsed.invariants[index]);
    if (!is_convex(invariant)) throw Fault(each.invariant.offsets[0], "the invariant is not convex in the clocks");
    const Location location{names.take(legal(each.name.empty() ? "_" + each.id : each.name)),
                            invariant,
                            truth(each.urgent || each.committed),
                            each.id == element.initial,
                            each.committed,
                            {},
                            origin_at(each.offset)};
    if (!ids.emplace(each.id, network_.processes.back().locations.add(location)).second)
      throw Fault(each.offset, "duplicate location id");
  }
  if (element.initial.empty() || !ids.contains(element.initial))
    throw Fault(element.offset, "there is no initial location");
  return ids;
}

/// One edge for each choice of `select`, and for each channel that the index may denote.
void NetworkBuilder::add_edges(const ParsedTemplate::Transition& transition, Edge edge, std::size_t selected) {
  if (selected < transition.select.size()) {
    if (selected == limits::nesting)
      throw Fault(transition.select[selected].offset, "'select' is over the nesting depth limit");
    return lowering_.for_each_value(transition.select[selected],
                                    [&](Integer) { add_edges(transition, edge, selected + 1); });
  }
  const Expr guard = edge.guard = lowering_.condition(transition.guard);
  if (guard.is_false()) return;
  edge.update = lowering_.update(transition.assignment);
  auto& edges = network_.processes.back().edges;
  const Node& synchronisation = transition.synchronisation;
  if (synchronisation.is(Node::Kind::none)) {
    edge.action = channels_.internal();
    return edges.push_back(edge);
  }
  const auto [index, first, count, type] = lowering_.channel(synchronisation[0]);
  if (type->urgent && guard->reads_clocks)
    throw Fault(synchronisation.offset, "an edge on an urgent channel cannot test a clock");
  const Interval range = range_of(index);
  for (Integer each = std::max<Integer>(range.min, 0); each <= std::min(range.max, count - 1); ++each) {
    lowering_.spend(10, synchronisation.offset);
    edge.guard = conjunction({guard, comparison(index, Relation::equal, number(each))});
    edge.action = channels_.use(first + each, ProcessId(network_.processes.size() - 1), synchronisation.text == "!");
    edges.push_back(edge);
  }
}

void NetworkBuilder::add_process(const std::string& name, const ParsedTemplate& parsed,
                                 const std::vector<Object>& arguments, bool alone) {
  const Template& element = parsed.element;
  network_.process_names.push_back(processes_.take(legal(name)));
  network_.processes.emplace_back();
  for (const auto& [offset, text] : element.remarks) remark(offset, text);
  const std::string prefix = alone ? "" : network_.process_names.back() + "_";
  for (const Node& declaration : parsed.declarations) lowering_.note_references(declaration);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Node& parameter = parsed.parameters[index];
    Object argument = arguments[index];
    // A value parameter is a variable of the process; one that is never assigned stays a constant.
    if (argument.is_value && !argument.type->constant && may_write(parsed, parameter.text)) {
      std::vector<Expr> values;
      for (const Object& scalar : scalars_of(argument)) values.push_back(read(scalar));
      argument = make_variable(parameter, argument.type, prefix, values);
    }
    lowering_.scope().add(parameter, argument);
  }
  for (const Node& declaration : parsed.declarations) declare(declaration, prefix);
  const std::map<std::string, LocationId> ids = add_locations(parsed);
  for (std::size_t index = 0; index < element.transitions.size(); ++index) {
    const TransitionElement& each = element.transitions[index];
    if (!ids.contains(each.source) || !ids.contains(each.target))
      throw Fault(each.offset, "undeclared location at an end of this transition");
    try {
      add_edges(parsed.transitions[index], {ids.at(each.source), ids.at(each.target), {}, origin_at(each.offset)}, 0);
    } catch (const ExprError& error) {
      throw Fault(each.offset, error.what());
    }
  }
}

Network NetworkBuilder::finish() && {
  channels_.connect();
  return std::move(network_);
}

}  // namespace tacert::uppaal
