#include "io/scratch.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <csignal>
#include <fstream>
#include <optional>

namespace tacert {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = ".tacert-";
constexpr const char* doomed_suffix = "-gone";
constexpr const char* fresh_name = "new";
constexpr const char* replaced_name = "old";

/// The process that made the folder, if the name is that of a scratch folder.
std::optional<pid_t> owner_of(std::string_view name) {
  if (!name.starts_with(prefix)) return std::nullopt;
  const char* end = name.data() + name.size();
  pid_t owner = 0;
  unsigned number = 0;
  const char* dash = std::from_chars(name.data() + prefix.size(), end, owner).ptr;
  if (dash != end) std::from_chars(dash + 1, end, number);
  const std::string plain = fmt::format("{}{}-{}", prefix, owner, number);
  return owner > 0 && (name == plain || name == plain + doomed_suffix) ? std::optional(owner) : std::nullopt;
}

bool is_running(pid_t process) {
  if (kill(process, 0) != 0 && errno == ESRCH) return false;
  // One that nobody has waited for still takes signals.
  std::string status;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), status);
  return status.find(") Z ") == std::string::npos;
}

int open_folder(const fs::path& folder) {
  return open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

void remove_if_stale(const fs::path& folder, pid_t owner) {
  // In a container, every run may have the same number.
  if (owner != getpid() && is_running(owner)) return;
  std::error_code error;
  // Killed in the middle of an exchange, it holds the only copy of what it was replacing.
  if (fs::exists(folder / fresh_name, error) && fs::exists(folder / replaced_name, error)) return;
  const int lock = open_folder(folder);
  if (lock < 0) return;
  const bool in_use = flock(lock, LOCK_EX | LOCK_NB) != 0 && (errno == EWOULDBLOCK || owner == getpid());
  if (!in_use) fs::remove_all(folder, error);
  close(lock);
}

}  // namespace

void remove_stale_scratch(const fs::path& parent) {
  std::error_code error;
  for (fs::directory_iterator each(parent, error); !error && each != fs::directory_iterator(); each.increment(error)) {
    if (const auto owner = owner_of(each->path().filename().native())) remove_if_stale(each->path(), *owner);
  }
}

Scratch::Scratch(const fs::path& parent) : undo_([this] { remove(); }) {
  static std::atomic<unsigned> count = 0;
  uninterrupted([&] {
    remove_stale_scratch(parent);
    while (path_.empty()) {
      fs::path candidate = parent / fmt::format("{}{}-{}", prefix, getpid(), count++);
      if (fs::create_directory(candidate)) path_ = std::move(candidate);
    }
    lock_ = open_folder(path_);
    flock(lock_, LOCK_SH | LOCK_NB);
  });
}

fs::path Scratch::fresh() const { return path_ / fresh_name; }
fs::path Scratch::replaced() const { return path_ / replaced_name; }

void Scratch::remove() {
  if (path_.empty()) return;
  // Moved first, so that a thread still writing into it cannot add to it.
  std::error_code error;
  const fs::path doomed = path_.string() + doomed_suffix;
  fs::rename(path_, doomed, error);
  fs::remove_all(error ? path_ : doomed, error);
  close(lock_);
}

}  // namespace tacert
