#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <sstream>
#include <thread>

#include "cli/worker.hpp"

namespace tacert {
namespace {

constexpr const char* overview = R"(Examples:
  tacert diff old.xml new.xml                       say what each edit of a model changes
  tacert paper                                      check the corrigendum's theorems and examples
  tacert certify all model.tck                      prove INV, URG and PUR for a model
  tacert certify inv-original example1.tck          see the error of 2014
  tacert certify urg model.tck --target mine.tck    check another converter's output
  tacert compare model.xml out.tck --guess-names    check a translator's output
  tacert equiv before.tck after.tck                 decide whether two models behave alike
  tacert refines model.xml spec.xml --keep done     decide whether one allows all that the other does

Models are TChecker files or UPPAAL's XML or XTA; - is standard input.
Exit status: 0 proved, 1 refuted, 2 bad input or usage, 3 unknown, 4 internal error.
'tacert help COMMAND' explains a command.)";

template <class Word>
std::vector<std::string> spellings() {
  return {Spellings<Word>::all.begin(), Spellings<Word>::all.end()};
}

/// Seconds with an optional fraction, read exactly.
std::chrono::milliseconds duration_from(const std::string& text) {
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::string digits =
      text.substr(0, point) + (text.substr(std::min(point + 1, text.size())) + "000").substr(0, 3);
  const bool well_formed =
      point <= 9 && text.find_first_not_of("0123456789.") == std::string::npos && std::ranges::count(text, '.') <= 1;
  if (!well_formed || text.find_first_of("123456789") == std::string::npos) {
    throw CLI::ValidationError("--timeout", "expected a positive number of seconds, such as 30 or 0.5");
  }
  return std::chrono::milliseconds(std::max(1LL, std::stoll(digits)));
}

std::string feature_lines() {
  std::string text;
  std::size_t count = 0;
  for (const char* name : Spellings<Feature>::all) text.append(count++ % 6 == 0 ? "\n  " : " ").append(name);
  return text;
}

Feature feature_named(const char* flag, const std::string& name) {
  if (const auto feature = word_named<Feature>(name)) return *feature;
  const auto& all = Spellings<Feature>::all;
  throw CLI::ValidationError(flag, "unknown feature '" + name + "'" + suggestion(name, {all.begin(), all.end()}) +
                                       "\nThe features are:" + feature_lines());
}

class CommandLine {
 public:
  CommandLine() {
    options_.jobs = std::max(1U, std::thread::hardware_concurrency());
    app_.set_version_flag("--version", "tacert " TACERT_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer(overview);
    diff();
    certify();
    transform();
    compare();
    equiv();
    refines();
    semantics();
    convert();
    paper();
    theorems();
    recheck();
    hunt();
    help();
  }

  std::variant<Options, Status> parse(int argc, const char* const* argv) {
    if (argc > 1 && argv[1][0] != '-' && find_command(argv[1]) == nullptr) return Status::bad_input;
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      std::ostringstream message;
      if (app_.exit(error, std::cout, message) == 0) return Status::proved;
      print_message(std::string(trimmed(message.view())));
      return Status::bad_input;
    }
    if (options_.command != nullptr) return options_;
    if (app_.got_subcommand("help")) return explain();
    std::cerr << app_.help();
    return Status::bad_input;
  }

 private:
  /// Says so if there is none.
  const CLI::App* find_command(const std::string& name) const {
    std::vector<std::string_view> names;
    for (const CLI::App* each : app_.get_subcommands({})) {
      if (each->get_name() == name) return each;
      names.emplace_back(each->get_name());
    }
    print_message("tacert: unknown command '" + name + "'" + suggestion(name, names) +
                  "\n'tacert help' lists the commands.");
    return nullptr;
  }

  Status explain() {
    app_.clear();  // or all help would be that of `help`
    const CLI::App* command = topic_.empty() ? &app_ : find_command(topic_);
    if (command == nullptr) return Status::bad_input;
    std::cout << command->help(topic_.empty() ? "" : app_.get_name());
    return Status::proved;
  }

  void command(const char* name, const char* description, Status (*run)(const Options&), const std::string& examples) {
    current_ = app_.add_subcommand(name, description);
    current_->footer("Examples:\n" + examples);
    current_->callback([this, run] { options_.command = run; });
  }

  CLI::Option* text(const char* name, const char* type, const char* description,
                    const std::function<void(const std::string&)>& set) {
    const auto given = [](const std::string& value) { return value.empty() ? "it cannot be empty" : ""; };
    return current_->add_option_function<std::string>(name, set, description)->type_name(type)->check(given);
  }

  CLI::Option* path(const char* name, const char* type, const char* description, std::string& field) {
    return text(name, type, description, [&field](const std::string& value) { field = value; });
  }

  void list(const char* name, const char* type, const char* description,
            const std::function<void(const std::string&)>& add) {
    const auto add_each = [add](const std::vector<std::string>& items) {
      for (const std::string& item : items) add(std::string(trimmed(item)));
    };
    current_->add_option_function<std::vector<std::string>>(name, add_each, description)
        ->type_name(type)
        ->delimiter(',')
        ->allow_extra_args(false);
  }

  template <class Word>
  CLI::Option* word(const char* name, const char* description, Word& field) {
    return text(name, "", description,
                [&field](const std::string& value) { field = word_named<Word>(value).value_or(field); })
        ->check(CLI::IsMember(spellings<Word>()))
        ->default_str(name_of(field));
  }

  template <class Number>
  void count(const char* name, const char* description, Number& field, Number least, Number most) {
    const std::string range = "expected a whole number from " + std::to_string(least) + " to " + std::to_string(most);
    text(name, "N", description, [=, &field](const std::string& value) {
      const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), field);
      if (error != std::errc() || *end != '\0' || field < least || field > most)
        throw CLI::ValidationError(name, range);
    })->default_str(std::to_string(field));
  }

  /// The word `other`, if there is one, stands for the conversions `meant`.
  void conversion(const char* description, const char* other = nullptr, const std::vector<Conversion>& meant = {}) {
    std::vector<std::string> names = spellings<Conversion>();
    if (other != nullptr) names.emplace_back(other);
    text("CONVERSION", "", description,
         [this, meant](const std::string& name) {
           const auto one = word_named<Conversion>(name);
           options_.conversions = one ? std::vector{*one} : meant;
         })
        ->required()
        ->check(CLI::IsMember(names));
  }

  void model(const char* name = "MODEL") {
    const auto set = [this](const std::string& value) { options_.models = {value}; };
    text(name, "FILE", "A TChecker or UPPAAL file, or - for standard input", set)->required();
    routes();
  }

  void two_models(const char* source = "SOURCE", const char* target = "TARGET") {
    model(source);
    // The source is read just once, as it may be a pipe.
    text(target, "FILE", "The model to compare it with", [this](const std::string& value) {
      if (options_.models != std::vector{value}) options_.target = value;
    })->required();
    const auto mark_named = [this](const std::string&) { options_.names_semantics = true; };
    word("--source-semantics", "How the source is read", options_.criterion.source)->each(mark_named);
    word("--target-semantics", "How the target is read", options_.criterion.target)->each(mark_named);
  }

  void routes() {
    count<std::size_t>("--max-product", "Most locations plus edges in the product of a network", options_.max_product,
                       1, 1'000'000'000);
    const auto route = [this](const char* name, Route chosen, const char* description) {
      return current_->add_flag_callback(
          name, [this, chosen] { options_.route = chosen; }, description);
    };
    CLI::Option* network = route("--network", Route::network, "Handle a network per process");
    route("--flat", Route::flat, "Insist on the product of a network")->excludes(network);
  }

  void timeout(const char* description) {
    text("--timeout", "SECONDS", description,
         [this](const std::string& value) { options_.timeout = duration_from(value); });
  }

  void checking() {
    current_->add_flag("--json", options_.json, "Print one JSON object a line instead of text");
    timeout("Answer unknown after this long on one model");
    count("--jobs", "Most solver threads", options_.jobs, 1U, 1024U);
  }

  void guessing() {
    current_->add_flag("--guess-names", options_.guess_names,
                       "Pair the names that only one side has, by their spelling, type, place and order");
  }

  void evidence() {
    path("--map", "FILE", "Pairs of names, and the map from source to target states", options_.map);
    guessing();
    path("--map-out", "FILE", "Write the pairs of names here, to edit and give to --map", options_.map_output);
    path("--certificate", "DIR", "Write the models and the evidence for the verdict here, for recheck",
         options_.certificate);
    path("--report", "FILE.html", "Write a page with drawings here", options_.report);
    checking();
  }

  void observing_and_hiding() {
    list("--observe", "NAME,...",
         "What must agree too: integers, PROCESS.LOCATION, labels, or queries for all that they read",
         [this](const std::string& name) { options_.visibility.observe.push_back(name); });
    list("--hide", "NAME,...", "Hide a channel, an event, tau, a process, or the steps out of PROCESS.LOCATION",
         [this](const std::string& name) { options_.visibility.hide.push_back(name); });
  }

  void keeping() {
    list("--keep", "NAME,...", "Hide all but these channels, and know a step by its channel alone",
         [this](const std::string& name) { options_.visibility.keep.push_back(name); });
  }

  void visibility() {
    observing_and_hiding();
    keeping();
    current_->add_flag("--open", options_.visibility.open, "Read a channel without a partner as a visible action");
  }

  /// git gives an external diff driver seven arguments, two more for a renamed file, and one for an unmerged file.
  void set_versions(const std::vector<std::string>& files) {
    const bool is_unmerged = files.size() == 1 && std::getenv("GIT_DIFF_PATH_COUNTER") != nullptr;
    // So many models, as from a shell's pattern, must not get a driver's status 0.
    const auto is_mode = [](const std::string& each) {
      return each == "." || (each.size() == 6 && each.find_first_not_of("01234567") == std::string::npos);
    };
    if (((files.size() == 7 || files.size() == 9) && is_mode(files[3]) && is_mode(files[6])) || is_unmerged) {
      options_.from_git = files;
    } else if (files.size() != 2 || files[0].empty() || files[1].empty()) {
      throw CLI::ValidationError("FILES", "expected the old and the new model, or the seven arguments of git");
    }
    if (is_unmerged) return;
    options_.models = {files[files.size() == 2 ? 0 : 1]};
    if (const std::string& now = files[files.size() == 2 ? 1 : 4]; now != options_.models[0]) options_.target = now;
  }

  void diff() {
    command("diff", "List the edits between two versions of a model, and say which change its behaviour", run_diff,
            "  tacert diff old.xml new.xml\n"
            "  tacert diff old.xml new.xml --report review.html\n"
            "  git difftool -y -x 'tacert diff' HEAD -- model.xml\n\n"
            "It observes what the old queries read, or else the locations that both name, and hides the processes and\n"
            "committed locations that only one side has. --observe, --hide and --keep replace those choices.");
    current_
        ->add_option_function<std::vector<std::string>>(
            "FILES", [this](const std::vector<std::string>& files) { set_versions(files); },
            "The old and the new model, or the arguments that git gives a diff driver")
        ->required()
        ->type_name("OLD NEW");
    observing_and_hiding();
    keeping();
    path("--map", "FILE", "Pairs of names, old -> new", options_.map);
    path("--path", "NAME", "Call both files by this name in messages", options_.path);
    path("--certificate", "DIR", "Write the models and the evidence for the verdict here, for recheck",
         options_.certificate);
    path("--report", "FILE.html", "Write a page with the edited templates side by side here", options_.report);
    CLI::Option* json = current_->add_flag("--json", options_.json, "Print one JSON object instead of text");
    current_->add_flag("--markdown", options_.markdown, "Print a summary for a pull request")->excludes(json);
    timeout("Stop after this long, with what is known by then; 60 by default");
    count("--jobs", "Most solver threads", options_.jobs, 1U, 1024U);
  }

  void certify() {
    command("certify", "Prove that a conversion keeps a model's behaviour, or refute it", run_certify,
            "  tacert certify all model.tck\n"
            "  tacert certify inv model.tck --target converted.tck --map converted.map\n"
            "  tacert certify all models/*.tck --json\n\n"
            "--guess-names and --map-out need --target.");
    conversion("The conversion; all is inv, urg and pur", "all", {Conversion::inv, Conversion::urg, Conversion::pur});
    current_->add_option("MODEL", options_.models, "TChecker or UPPAAL files, or - for standard input")
        ->required()
        ->type_name("FILE");
    path("--target", "FILE", "Check this result of the conversion instead of tacert's own", options_.target);
    routes();
    evidence();
  }

  void transform() {
    command("transform", "Write the result of a conversion", in_worker<run_transform>,
            "  tacert transform pur model.tck -o pure.tck\n"
            "  tacert transform pur network.xml --network -o pure.xml\n"
            "  tacert transform inv model.tck -o inv.tck --map-out inv.map");
    conversion("The conversion");
    model();
    path("-o,--output", "FILE", "Write here, in the format of the extension, not to standard output", options_.output);
    path("--map-out", "FILE", "Write the conversion's map here", options_.map_output);
    timeout("Answer unknown if converting and certifying take longer");
  }

  void compare() {
    command("compare", "Prove that a map is an isomorphism between two models, or refute it", run_compare,
            "  tacert compare before.tck after.tck\n"
            "  tacert compare model.xml translated.tck --guess-names --map-out names.map\n"
            "  tacert compare model.tck model.tck --target-semantics strict\n"
            "  tacert compare a.tck b.tck --map a-to-b.map --scope all");
    two_models();
    word("--scope", "The source states on which they must agree", options_.criterion.scope);
    evidence();
  }

  void equiv() {
    command("equiv", "Prove that two models behave alike, whatever their clocks and locations, or refute it", run_equiv,
            "  tacert equiv before.tck after.tck\n"
            "  tacert equiv model.xml translated.tck --guess-names --observe level,labels\n"
            "  tacert equiv model.xml split.xml --hide 'P_*.halfway' --observe queries\n"
            "  tacert equiv a.tck b.tck --source-semantics strict --target-semantics strict --certificate proof");
    two_models();
    visibility();
    evidence();
  }

  void refines() {
    command("refines", "Prove that a specification allows all that an implementation does, or refute it", run_equiv,
            "  tacert refines fast.xml slow.xml --observe queries\n"
            "  tacert refines network.xml one-process.xml --keep done\n\n"
            "In flags and reports, the implementation is the source and the specification the target.");
    current_->preparse_callback([this](std::size_t) { options_.criterion.simulation = true; });
    two_models("IMPLEMENTATION", "SPECIFICATION");
    visibility();
    evidence();
  }

  void semantics() {
    command("semantics", "Say whether the three semantics agree on a model", run_semantics,
            "  tacert semantics model.tck");
    model();
    checking();
  }

  void convert() {
    command("convert", "Write a model in another format, as one automaton or as a network", in_worker<run_convert>,
            "  tacert convert network.tck -o product.tck\n"
            "  tacert convert network.xml --network -o network.tck\n"
            "  tacert convert model.tck -o model.svg");
    model();
    path("-o,--output", "FILE", "The file to write: .tck, .xml, .dot, .svg or .tex", options_.output)->required();
    path("--map-out", "FILE", "Write the map to the result here; it follows any copies of locations",
         options_.map_output);
  }

  void paper() {
    command("paper", "Check every example and theorem of the corrigendum (arXiv:1602.07165)", in_worker<run_paper>,
            "  tacert paper\n  tacert paper --out artifact");
    path("--out", "DIR", "Write certificates, reports and an index here, rechecked by cvc5", options_.certificate);
  }

  void theorems() {
    command("theorems", "Prove the corrigendum's theorems for all automata, and most of the rule for networks",
            in_worker<run_theorems>, "  tacert theorems\n  tacert theorems --out proofs");
    path("--out", "DIR", "Write an SMT-LIB file for each theorem here, rechecked by cvc5", options_.certificate);
  }

  void recheck() {
    command("recheck", "Confirm a certificate with a separate solver", in_worker<run_recheck>,
            "  tacert certify inv model.tck --certificate proof\n"
            "  tacert recheck proof\n"
            "  tacert recheck proof --source model.tck");
    path("DIR", "", "A certificate, or a collection of them", options_.certificate)->required();
    path("--source", "FILE", "Also confirm that the claim is about this source", options_.source);
    path("--target", "FILE", "Also confirm that the claim is about this target", options_.target);
    word("--solver", "The program that answers the queries", options_.solver);
    timeout("Give up after this long");
  }

  void hunt() {
    command("hunt", "Look for a model on which a conversion or a tool fails, among random ones", in_worker<run_hunt>,
            "  tacert hunt inv-original\n"
            "  tacert hunt urg --exec './my-converter --urg' --count 5000 -o failing.tck\n"
            "  tacert hunt same --exec 'tck-syntax -p {in}'\n"
            "  tacert hunt same --format uppaal --exec 'utot {in} {out}' --guess-names --keep-going\n\n"
            "Features:" +
                feature_lines());
    conversion("The conversion; same is for a tool that should keep a model's meaning", "same");
    path("--exec", "COMMAND",
         "Test this shell command, which same needs: it reads {in} or standard input, and writes {out} or prints",
         options_.converter);
    word("--format", "The format of the random models; uppaal is for same", options_.format);
    list("--without", "FEATURE,...", "For same: leave these features out",
         [this](const std::string& name) { options_.without.push_back(feature_named("--without", name)); });
    list("--with", "FEATURE,...", "For same with uppaal: add stopwatches, priorities or branch-points",
         [this](const std::string& name) { options_.with.push_back(feature_named("--with", name)); });
    current_->add_flag("--equiv", options_.equiv, "For same: ask only that the result behaves alike, as equiv does");
    current_
        ->add_flag("--refines", options_.criterion.simulation,
                   "For same: ask only that the result allows all that the model does")
        ->excludes("--equiv");
    observing_and_hiding();
    current_->add_flag("--json", options_.json, "Print one JSON object a line instead of text");
    current_->add_flag("--keep-going", options_.keep_going,
                       "Report each distinct failure, and count the refused models");
    guessing();
    path("--map", "FILE", "Patterns that pair names", options_.map);
    count<std::uint64_t>("--seed", "Chooses the models", options_.seed, 0, UINT64_MAX);
    count<std::size_t>("--count", "How many models to try", options_.count, 1, 1'000'000'000);
    timeout("Time limit for each run of the command, and for its check; 10 by default");
    path("-o,--output", "FILE", "Write the failing model here, and any further ones beside it", options_.output);
  }

  void help() {
    command("help", "List the commands, or explain one", nullptr, "  tacert help\n  tacert help certify");
    path("COMMAND", "", "The command to explain", topic_);
  }

  CLI::App app_{
      "Proves that an edit or a conversion of a timed automaton keeps its behaviour, or shows where it does not.",
      "tacert"};
  CLI::App* current_ = nullptr;
  Options options_;
  std::string topic_;
};

}  // namespace

std::variant<Options, Status> parse_arguments(int argc, const char* const* argv) {
  return CommandLine().parse(argc, argv);
}

}  // namespace tacert
