// From the system line to processes: instances, their arguments, and parameters that are left free.

#include <fmt/core.h>

#include <algorithm>

#include "formats/uppaal.hpp"
#include "formats/uppaal/network_builder.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace uppaal {
namespace {

constexpr const char* built_in =
    "const int INT8_MIN = -128, INT8_MAX = 127, UINT8_MAX = 255, INT16_MIN = -32768, INT16_MAX = 32767, UINT16_MAX = "
    "65535,"
    "INT32_MIN = -2147483648, INT32_MAX = 2147483647;"
    "typedef int[-128,127] int8_t; typedef int[0,255] uint8_t; typedef int[-32768,32767] int16_t;"
    "typedef int[0,65535] uint16_t; typedef int[INT32_MIN,INT32_MAX] int32_t;";

/// What a name on the system line stands for: a template, or an instance of something declared before it.
struct Blueprint {
  const Template* element = nullptr;
  const Node* instance = nullptr;
  const Blueprint* base = nullptr;
  View view{};
  std::optional<ParsedTemplate> parsed{};
};

struct Planned {
  std::string name;
  const ParsedTemplate* parsed;
  std::vector<Object> arguments;
};

class Reader {
 public:
  Reader(const SourceText& source, const Warn& warn, std::string& context)
      : context_(context),
        document_(read_document(source)),
        builder_(source, warn, document_.declarations.content),
        lowering_(builder_.lowering()) {}

  Network read() && {
    const std::vector<Node> predefined =
        parse_declarations({built_in, std::vector<Offset>(std::string_view(built_in).size() + 1)});
    for (const Node& each : predefined) builder_.declare(each, "");
    const Lowering::Inner global(lowering_);
    const std::vector<Node> declarations = parse_declarations(document_.declarations);
    for (const Node& each : declarations) builder_.declare(each, "");
    globals_ = lowering_.scope().view();
    for (const Template& each : document_.templates) add(each.name, each.offset, {.element = &each, .view = globals_});

    const Lowering::Inner system(lowering_);
    const std::vector<Node> definitions = parse_declarations(document_.system);
    for (const Node& each : definitions) {
      if (!planned_.empty()) throw Fault(each.offset, "nothing may follow the system line");
      if (each.is(Node::Kind::instance)) {
        add(each.text, each.offset, {.instance = &each, .base = &blueprint(each[1]), .view = lowering_.scope().view()});
      } else if (each.is(Node::Kind::system)) {
        plan_system(each);
      } else {
        builder_.declare(each, "");
      }
    }
    if (planned_.empty()) throw Fault(document_.system.offsets.back(), "the system line is missing");
    for (const Planned& process : planned_) {
      context_ = process.parsed->element.name;
      const Lowering::Inner own(lowering_, globals_);
      builder_.add_process(process.name, *process.parsed, process.arguments, planned_.size() == 1);
    }
    context_.clear();
    return std::move(builder_).finish();
  }

 private:
  void add(const std::string& name, Offset where, Blueprint made) {
    if (!blueprints_.emplace(name, std::move(made)).second)
      throw Fault(where, fmt::format("duplicate template '{}'", name));
  }

  const Blueprint& blueprint(const Node& name) const {
    const auto found = blueprints_.find(name.text);
    if (found == blueprints_.end()) throw Fault(name.offset, fmt::format("undeclared template '{}'", name.text));
    return found->second;
  }

  const ParsedTemplate& parsed(const Template& element) {
    context_ = element.name;
    const ParsedTemplate& result = parsed_.try_emplace(&element, element, document_.is_old).first->second;
    context_.clear();
    return result;
  }

  const std::vector<Node>& parameters_of(const Blueprint& made) {
    return made.element != nullptr ? parsed(*made.element).parameters : (*made.instance)[0].children;
  }

  void plan_system(const Node& line) {
    std::set<std::string> listed;
    for (const Node& name : line.children) {
      if (!listed.insert(name.text).second) throw Fault(name.offset, fmt::format("duplicate process '{}'", name.text));
      const Lowering::Inner inner(lowering_, blueprint(name).view);
      std::vector<Object> arguments;
      bind_free(name.text, blueprint(name), arguments, name.offset);
    }
  }

  /// One process for each combination of values of the parameters.
  void bind_free(const std::string& name, const Blueprint& made, std::vector<Object>& arguments, Offset where) {
    const std::vector<Node>& parameters = parameters_of(made);
    if (arguments.size() == parameters.size()) return plan(name, &made, arguments, where);
    const Node& parameter = parameters[arguments.size()];
    const TypePtr type = lowering_.type_of(parameter[0]);
    if (parameter.marks.contains("&") || !type->bounded || arguments.size() == limits::nesting) {
      throw Fault(where,
                  fmt::format("the parameter '{}' needs an argument, as it is not a bounded integer passed by value",
                              parameter.text));
    }
    lowering_.for_each_value(parameter, [&](Integer value) {
      arguments.push_back(by_value(type, {number(value)}, where));
      bind_free(fmt::format("{}_{}{}", name, value < 0 ? "m" : "", std::abs(value)), made, arguments, where);
      arguments.pop_back();
    });
  }

  Object by_value(const TypePtr& type, const std::vector<Expr>& values, Offset where) {
    Object object = lowering_.make_constant(type, values, where);
    object.is_value = true;
    return object;
  }

  /// Follows instances down to their template.
  void plan(const std::string& name, const Blueprint* made, std::vector<Object> arguments, Offset where) {
    if (planned_.size() == limits::processes)
      throw Fault(where, fmt::format("the system is over the size limit of {} processes", limits::processes));
    for (; made->element == nullptr; made = made->base) {
      const Lowering::Inner inner(lowering_, made->view);
      for (std::size_t index = 0; index < arguments.size(); ++index)
        lowering_.scope().add(parameters_of(*made)[index], arguments[index]);
      arguments = arguments_of((*made->instance)[1], *made->base);
    }
    planned_.push_back({name, &parsed(*made->element), std::move(arguments)});
  }

  std::vector<Object> arguments_of(const Node& call, const Blueprint& callee) {
    const std::vector<Node>& parameters = parameters_of(callee);
    if (parameters.size() != call.children.size())
      throw Fault(call.offset, fmt::format("'{}' takes {} arguments", call.text, parameters.size()));
    std::vector<Object> arguments;
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      TypePtr type;
      {
        // The type may depend on the parameters before it.
        const Lowering::Inner inner(lowering_, callee.view);
        for (std::size_t earlier = 0; earlier < index; ++earlier)
          lowering_.scope().add(parameters[earlier], arguments[earlier]);
        type = lowering_.type_of(parameters[index][0]);
      }
      const Type* scalar = type.get();
      while (scalar->is(Type::Kind::array)) scalar = scalar->parts[0].second.get();
      if (Lowering::is_bound_by_reference(parameters[index], *type, call[index]) || scalar->is(Type::Kind::clock) ||
          scalar->is(Type::Kind::channel)) {
        arguments.push_back(lowering_.reference_to(call[index], type));
        arguments.back().is_value = false;
        const auto flat = arguments.back().index.as_number();
        if (!flat || *flat < 0)
          throw Fault(call[index].offset, "the index of an argument must be a constant within the array");
      } else {
        arguments.push_back(by_value(type, lowering_.constant_values(*type, call[index]), call[index].offset));
      }
    }
    return arguments;
  }

  /// The template being read, for messages.
  std::string& context_;
  Document document_;
  NetworkBuilder builder_;
  Lowering& lowering_;
  View globals_;
  std::map<std::string, Blueprint> blueprints_;
  std::map<const Template*, ParsedTemplate> parsed_;
  std::vector<Planned> planned_;
};

}  // namespace
}  // namespace uppaal

Network read_uppaal(const SourceText& source, const Warn& warn) {
  std::string context;
  const auto within = [&](const char* cause) {
    return context.empty() ? cause : fmt::format("in template '{}': {}", context, cause);
  };
  try {
    return uppaal::Reader(source, warn, context).read();
  } catch (const uppaal::Fault& fault) {
    source.fail(fault.offset, within(fault.what()));
  } catch (const ExprError& error) {
    source.fail(0, within(error.what()));
  }
}

}  // namespace tacert
