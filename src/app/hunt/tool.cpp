#include "hunt/tool.hpp"

#include "io/files.hpp"
#include "io/process.hpp"
#include "model/errors.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;

/// Far more than the product of any random model takes.
constexpr std::size_t most_output = std::size_t{16} << 20U;

/// No quoting is right at every depth of `sh -c '…'` and `"$(…)"`, so the folder's path must need none.
fs::path plain_temporary_folder() {
  std::error_code error;
  const fs::path wanted = fs::absolute(fs::temp_directory_path(error), error);
  return !error && shell_word(wanted.native()) == wanted.native() ? wanted : fs::path("/tmp");
}

[[noreturn]] void refuse_folder(std::error_code error) {
  throw InputError(plain_temporary_folder(), {}, "cannot write {in} and {out} there: " + error.message());
}

/// Puts a path in the place of each `{in}` and `{out}`, though not of the shell's own `${in}`.
std::string filled(std::string_view command, const std::function<std::string(std::string_view)>& path_for) {
  std::string text;
  while (!command.empty()) {
    const std::string_view braces = command.substr(0, command.find('}') + 1);
    const bool is_path = (braces == "{in}" || braces == "{out}") && !text.ends_with('$');
    text += is_path ? path_for(braces) : std::string(1, command[0]);
    command.remove_prefix(is_path ? braces.size() : 1);
  }
  return text;
}

/// `out`, or else the first file whose name adds an extension to it.
std::optional<fs::path> written_for(const fs::path& out) {
  std::optional<fs::path> found;
  std::error_code error;
  for (fs::directory_iterator each(out.parent_path(), error); !error && each != fs::directory_iterator();
       each.increment(error)) {
    const fs::path& path = each->path();
    if ((path == out || path.stem() == out.filename()) && fs::is_regular_file(path) && (!found || path < *found))
      found = path;
  }
  return found;
}

}  // namespace

Tool::Tool(const std::string& command, ModelFormat input, std::chrono::milliseconds time_limit)
    : name_(command), time_limit_(time_limit) {
  command_ = filled(command, [&](std::string_view braces) {
    try {
      if (!scratch_) scratch_.emplace(plain_temporary_folder());
    } catch (const fs::filesystem_error& error) {
      refuse_folder(error.code());
    }
    if (braces == "{out}") return out_ = scratch_->fresh() / "out.tck";
    return in_ = scratch_->fresh() / (input == ModelFormat::uppaal ? "in.xml" : "in.tck");
  });
}

Tool::Answer Tool::run(const std::string& model) const {
  if (std::error_code error; scratch_) {
    // Some tools refuse to write over a file, and what an earlier run left must not pass for this one's.
    fs::remove_all(scratch_->fresh(), error);
    fs::create_directory(scratch_->fresh(), error);
    if (error) refuse_folder(error);
  }
  try {
    if (!in_.empty()) write_file(in_, model);
  } catch (const FileError& error) {
    refuse_folder(error.code);
  }
  ProcessResult result = run_process({"/bin/sh", "-c", command_}, in_.empty() ? model : "", time_limit_,
                                     {most_output, scratch_ ? scratch_->fresh() : fs::path()});
  if (result.end == ProcessResult::End::flooded) return {"", "the converter `" + name_ + "` " + result.ending(), true};
  if (result.err.empty() && (!result.succeeded() || !out_.empty())) result.err = result.out;
  const std::string ending = "the converter " + result.complaint();
  if (!result.succeeded()) return {"", ending, result.end == ProcessResult::End::timed_out};
  const std::string remark = result.err.empty() ? "" : ending;
  if (out_.empty()) return {.output = std::move(result.out), .remark = remark};
  const auto written = written_for(out_);
  if (!written) return {"", "the converter wrote no file {out}, and " + result.complaint()};
  try {
    return {.output = read_file(*written), .remark = remark};
  } catch (const InputError& error) {
    return {"", std::string("the converter's file cannot be read: ") + error.what()};
  }
}

}  // namespace tacert
