// From the system line to processes: instances, their arguments, and parameters that are left free.

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "uppaal/network_builder.hpp"
#include "uppaal/reader.hpp"
#include "uppaal/tokens.hpp"

namespace tacert {
namespace uppaal {
namespace {

constexpr const char* built_in =
    "const int INT8_MIN = -128, INT8_MAX = 127, UINT8_MAX = 255, INT16_MIN = -32768, INT16_MAX = 32767,"
    "UINT16_MAX = 65535, INT32_MIN = -2147483648, INT32_MAX = 2147483647;"
    "typedef int[-128,127] int8_t; typedef int[0,255] uint8_t; typedef int[-32768,32767] int16_t;"
    "typedef int[0,65535] uint16_t; typedef int[INT32_MIN,INT32_MAX] int32_t;";

/// What a name on the system line stands for: a template, or an instance of something declared before it.
struct Blueprint {
  const Template* written = nullptr;
  const Node* instance = nullptr;
  const Blueprint* base = nullptr;
  View view{};
};

struct Planned {
  NameWish wish;
  const Blueprint* made;
  std::vector<Object> arguments;
  /// With the names of the parameters that were free.
  std::optional<std::string> fuller_name;
  std::int32_t priority;
};

/// A message may quote the file, which must not forge a line of a report.
std::string on_one_line(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

bool is_xml(std::string_view text) { return trimmed(text).starts_with('<'); }

bool has_syntax_error(const Definition& definition) {
  const auto* written = std::get_if<Template>(&definition);
  return written != nullptr && written->fault && written->fault->blame == Fault::Blame::model;
}

class Reader {
 public:
  Reader(const SourceText& source, const Document& document, Renamed renamed, std::string& context)
      : context_(context),
        document_(document),
        builder_(source, document, std::move(renamed)),
        lowering_(builder_.lowering()) {}

  Built read() && {
    Document predefined;
    parse_definitions({built_in}, predefined);
    for (const Definition& each : predefined.definitions) builder_.declare(std::get<Node>(each));
    const Lowering::Inner global(lowering_);
    const auto define_next = [&](const auto& each) {
      if (system_) throw Fault(each.offset, "nothing may follow the system line");
      define(each);
    };
    for (const Definition& definition : document_.definitions) std::visit(define_next, definition);
    if (!system_) throw Fault(document_.end, "the system line is missing");
    if (planned_.empty()) unsupported(*system_, "a system without processes");

    Wishes names;
    for (const Planned& process : planned_) names.add(process.wish, *system_);
    names.settle();
    for (std::size_t index = 0; index < planned_.size();) {
      std::size_t end = index;
      while (end < planned_.size() && planned_[end].made == planned_[index].made) ++end;
      for (Expansion::Turns turns(lowering_.expansion(), end - index, *system_); index < end; turns.forecast())
        add_process(names, index++);
    }
    context_.clear();
    return std::move(builder_).finish(names.changed());
  }

 private:
  void add_process(const Wishes& names, std::size_t index) {
    const auto& [wish, made, arguments, fuller_name, priority] = planned_[index];
    context_ = made->written->name;
    names.remark_on(index, builder_.remarks());
    const Lowering::Inner own(lowering_, made->view);
    const Owner owner{planned_.size() == 1 ? "" : names.name(index) + "_", wish.origin + "."};
    builder_.note_fuller_name(NameKind::process, names.name(index), fuller_name);
    builder_.add_process(names.name(index), owner, *made->written, arguments, priority);
  }

  void define(const Template& written) {
    add(written.name, written.offset, {.written = &written, .view = lowering_.scope().view()});
  }

  void define(const Node& node) {
    if (node.is(Node::Kind::instance)) {
      add(node.text, node.offset, {.instance = &node, .base = &blueprint(node[1]), .view = lowering_.scope().view()});
    } else if (node.is(Node::Kind::system)) {
      plan_system(node);
    } else {
      builder_.declare(node);
    }
  }

  void add(const std::string& name, Offset where, Blueprint made) {
    if (!blueprints_.emplace(name, std::move(made)).second)
      throw Fault(where, fmt::format("duplicate template '{}'", name));
  }

  const Blueprint& blueprint(const Node& name) const {
    const auto found = blueprints_.find(name.text);
    if (found == blueprints_.end()) throw Fault(name.offset, fmt::format("undeclared template '{}'", name.text));
    return found->second;
  }

  const std::vector<Node>& parameters_of(const Blueprint& made) {
    if (made.written == nullptr) return (*made.instance)[0].children;
    if (const std::optional<Fault>& fault = made.written->fault) {
      context_ = made.written->name;
      throw Fault(*fault);
    }
    return made.written->parameters;
  }

  /// Of the parameter after those that have `arguments`. UPPAAL looks for the names in it outside the list. Only where
  /// there is none may it mean an earlier parameter.
  TypePtr next_type(const Blueprint& made, const std::vector<Object>& arguments) {
    const std::vector<Node>& parameters = parameters_of(made);
    const Lowering::Inner inner(lowering_, made.view);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      if (!lowering_.scope().find(parameters[index].text)) lowering_.scope().add(parameters[index], arguments[index]);
    }
    return lowering_.type_of(parameters[arguments.size()][0]);
  }

  void plan_system(const Node& line) {
    system_ = line.offset;
    std::set<std::string> listed;
    for (const Node& name : line.children) {
      if (!listed.insert(name.text).second) throw Fault(name.offset, fmt::format("duplicate process '{}'", name.text));
      priority_ += name.marks.contains("<") ? 1 : 0;
      std::vector<Object> arguments;
      bind_free(name, arguments);
    }
  }

  /// One process for each combination of values of the parameters.
  void bind_free(const Node& name, std::vector<Object>& arguments) {
    const Blueprint& made = blueprint(name);
    const std::vector<Node>& parameters = parameters_of(made);
    if (arguments.size() == parameters.size()) return plan(name, arguments);
    const Node& parameter = parameters[arguments.size()];
    const TypePtr type = next_type(made, arguments);
    if (parameter.marks.contains("&") || !type->bounded || arguments.size() == limits::nesting) {
      throw Fault(name.offset,
                  fmt::format("the parameter '{}' needs an argument, as it is not a bounded integer passed by value",
                              parameter.text));
    }
    for (Integer value = type->range.min; value <= type->range.max; ++value) {
      arguments.push_back(lowering_.make_constant(type, {number(value)}, name.offset));
      arguments.back().is_value = true;
      bind_free(name, arguments);
      arguments.pop_back();
    }
  }

  /// Follows instances down to their template.
  void plan(const Node& name, std::vector<Object> arguments) {
    if (planned_.size() == limits::processes)
      throw Fault(name.offset, fmt::format("the system is over the size limit of {} processes", limits::processes));
    const Blueprint* made = &blueprint(name);
    std::string plain = name.text;
    std::optional<std::string> fuller;
    std::vector<Integer> values;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      const Integer value = values.emplace_back(uppaal::read(arguments[index])->value);
      plain += fmt::format("_{}{}", value < 0 ? "m" : "", std::abs(value));
      fuller = fmt::format("{}_{}_{}", fuller.value_or(name.text), parameters_of(*made)[index].text, value);
    }
    NameWish wish{builder_.spelling()(plain),
                  values.empty() ? name.text : fmt::format("{}({})", name.text, fmt::join(values, ","))};
    for (; made->written == nullptr; made = made->base) {
      const Lowering::Inner inner(lowering_, made->view);
      for (std::size_t index = 0; index < arguments.size(); ++index)
        lowering_.scope().add(parameters_of(*made)[index], arguments[index]);
      arguments = arguments_of((*made->instance)[1], *made->base, wish.origin);
    }
    planned_.push_back({std::move(wish), made, std::move(arguments), std::move(fuller), priority_});
  }

  std::vector<Object> arguments_of(const Node& call, const Blueprint& callee, const std::string& process) {
    const std::vector<Node>& parameters = parameters_of(callee);
    if (parameters.size() != call.children.size())
      throw Fault(call.offset, fmt::format("'{}' takes {} arguments", call.text, parameters.size()));
    std::vector<Object> arguments;
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      const Node& parameter = parameters[index];
      const Dialect& dialect = document_.dialect;
      const Object& argument = arguments.emplace_back(lowering_.template_argument(
          parameter, next_type(callee, arguments), call[index], dialect.seen_old || !dialect.seen_new));
      if (argument.type->has_erased()) builder_.ignored().add_argument(process + "." + parameter.text, call[index]);
      if (!dialect.seen_old && !parameter.marks.contains("&") && argument.writable && argument.type->is_data()) {
        builder_.remarks().push_back(
            {call[index].offset, "this variable is passed by reference, as in UPPAAL 3; later releases need '&'"});
      }
    }
    return arguments;
  }

  /// The template being read, for messages.
  std::string& context_;
  const Document& document_;
  NetworkBuilder builder_;
  Lowering& lowering_;
  std::map<std::string, Blueprint> blueprints_;
  std::optional<Offset> system_;
  std::vector<Planned> planned_;
  /// The level that the system line has got to.
  std::int32_t priority_ = 0;
};

}  // namespace

Document parse_document(const SourceText& source) {
  const auto parse = is_xml(source.text()) ? parse_xml : parse_xta;
  std::optional<Document> modern;
  std::optional<Fault> fault;
  try {
    modern = parse(source, {});
    if (std::ranges::none_of(modern->definitions, has_syntax_error)) return std::move(*modern);
  } catch (const Fault& first) {
    if (first.blame == Fault::Blame::tacert) throw;
    fault = first;
  }
  try {
    Document old = parse(source, {.only_old = true, .seen_old = true});
    if (std::ranges::none_of(old.definitions, has_syntax_error)) return old;
  } catch (const Fault& second) {
    // The grammar that gets further is likely the one meant.
    if (fault && second.offset > fault->offset) throw;
  }
  if (modern) return std::move(*modern);
  throw Fault(fault.value());
}

Network network_of(const Document& document, const SourceText& source, const Warn& warn) {
  std::string context;
  const auto within = [&](const char* cause) {
    return context.empty() ? cause : fmt::format("in template '{}': {}", context, cause);
  };
  try {
    Built built = Reader(source, document, {}, context).read();
    if (!built.renamed.empty()) built = Reader(source, document, built.renamed, context).read();
    for (const Remark& each : built.remarks) {
      const std::string line =
          located(source.name(), source.position(each.offset), "warning: " + on_one_line(each.text));
      warn(line);
      if (each.qualifies_verdict) built.network.verdict_warnings.push_back(line);
    }
    return std::move(built.network);
  } catch (const Fault& fault) {
    source.fail(fault.offset, on_one_line(within(fault.what())));
  } catch (const ExprError& error) {
    source.fail(0, within(error.what()));
  }
}

}  // namespace uppaal

bool is_uppaal(std::string_view text) {
  text = trimmed(text);
  if (uppaal::is_xml(text) || text.starts_with("/*")) return true;
  while (text.starts_with("//")) text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  // A TChecker file starts with `system:` or a `#` comment. One with a slip there should get its own reader's message.
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n:"));
  const std::string_view rest = trimmed(text.substr(word.size()));
  const bool has_colon = rest.starts_with(':') && !rest.starts_with(":=") && std::ranges::all_of(word, is_letter);
  return !text.starts_with('#') && word != "system" && !has_colon && text.find(';') != std::string_view::npos;
}

Network read_uppaal(const SourceText& source, const Warn& warn, bool is_open) {
  try {
    uppaal::Document document = uppaal::parse_document(source);
    document.is_open = is_open;
    return uppaal::network_of(document, source, warn);
  } catch (const uppaal::Fault& fault) {
    source.fail(fault.offset, uppaal::on_one_line(fault.what()));
  } catch (const ExprError& error) {
    source.fail(0, error.what());
  }
}

}  // namespace tacert
