#include "io/files.hpp"

#include <fstream>
#include <vector>

namespace tacert {
namespace {

namespace fs = std::filesystem;

/// A device or a pipe cannot be replaced, and has nothing to lose.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

/// With links followed, so that a link is written through and not replaced.
fs::path resolved(const fs::path& path) {
  if (is_stream(path)) return path;
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error || path.empty())
    throw FileError("write", path, error ? error : std::make_error_code(std::errc::invalid_argument));
  return result.has_filename() ? result : result.parent_path();
}

std::error_code move_contents(const fs::path& from, const fs::path& to) {
  std::error_code error;
  std::vector<fs::path> contents;
  for (fs::directory_iterator each(from, error); !error && each != fs::directory_iterator(); each.increment(error))
    contents.push_back(each->path());
  for (const fs::path& each : contents) {
    if (!error) fs::rename(each, to / each.filename(), error);
  }
  return error;
}

/// For the working directory: were the folder itself replaced, the user's shell would be left in a deleted one.
std::error_code exchange_contents(const fs::path& fresh, const fs::path& folder, const fs::path& replaced) {
  std::error_code error;
  fs::create_directory(replaced, error);
  if (!error) error = move_contents(folder, replaced);
  if (!error) {
    error = move_contents(fresh, folder);
    if (error) move_contents(folder, fresh);
  }
  if (error) move_contents(replaced, folder);
  return error;
}

}  // namespace

void write_file(const fs::path& path, const Writer& writer) {
  std::ofstream out(path, std::ios::binary);
  if (out) writer(out);
  if (out) out.close();
  if (!out) throw FileError("write", path, {errno, std::generic_category()});
}

void write_file(const fs::path& path, const std::string& text) {
  write_file(path, [&](std::ostream& out) { out << text; });
}

Staged::Staged(const fs::path& destination, Kind kind)
    : name_(destination), destination_(resolved(destination)), path_(destination_) {
  if (kind == Kind::file && is_stream(destination_)) return;
  if (std::error_code ignored; kind == Kind::file && fs::is_directory(destination_, ignored)) {
    throw FileError("write", destination, std::make_error_code(std::errc::is_a_directory));
  }
  try {
    if (kind == Kind::folder) fs::create_directories(destination_.parent_path());
    path_ = scratch_.emplace(destination_.parent_path()).fresh();
    if (kind == Kind::folder) fs::create_directory(path_);
  } catch (const fs::filesystem_error& error) {
    throw FileError("write", destination, error.code());
  }
}

void Staged::fill(const std::function<void()>& step) const {
  try {
    step();
  } catch (const FileError& error) {
    throw FileError("write", name_, error.code);
  }
}

void Staged::write(const Writer& writer) const {
  fill([&] { write_file(path_, writer); });
}

void Staged::write(const std::string& text) const {
  fill([&] { write_file(path_, text); });
}

void Staged::commit() {
  if (!scratch_) return;
  const fs::path replaced = scratch_->replaced();
  std::error_code error;
  uninterrupted([&] {
    std::error_code ignored;
    if (fs::equivalent(destination_, ".", ignored)) {
      error = exchange_contents(path_, destination_, replaced);
      return;
    }
    const bool replaces_folder = fs::is_directory(destination_, ignored);
    if (fs::is_regular_file(destination_, ignored))
      fs::permissions(path_, fs::status(destination_).permissions(), ignored);
    if (replaces_folder) fs::rename(destination_, replaced, error);
    if (!error) fs::rename(path_, destination_, error);
    if (error && replaces_folder) fs::rename(replaced, destination_, ignored);
  });
  if (error) throw FileError("write", name_, error);
}

}  // namespace tacert
