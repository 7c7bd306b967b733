#include "io/process.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>
#include <thread>

#include "io/interrupt.hpp"
#include "io/pipe.hpp"

namespace tacert {
namespace {

using Clock = std::chrono::steady_clock;
using End = ProcessResult::End;

/// In a process group of its own, and with the signals that this process blocks or ignores restored. Gives an `errno`.
int spawn(pid_t& child, std::vector<std::string> arguments, std::array<int, 3> descriptors) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int standard = 0;
  for (const int descriptor : descriptors) posix_spawn_file_actions_adddup2(&actions, descriptor, standard++);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&child, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/// Without reaping it, so that its number is still its group's when the group is killed.
bool has_ended(pid_t child, siginfo_t& info) {
  info = {};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

/// It is watched, since `ulimit -f` would also hold for a tool's own caches and logs.
std::uintmax_t bytes_in(const std::filesystem::path& folder) {
  if (folder.empty()) return 0;
  std::uintmax_t bytes = 0;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator each(folder, error), end; !error && each != end;
       each.increment(error)) {
    std::error_code no_file;
    if (const std::uintmax_t size = each->file_size(no_file); !no_file) bytes += size;
  }
  return bytes;
}

void collect(pid_t child, std::array<pollfd, 2> streams, std::optional<Clock::time_point> deadline,
             const OutputLimit& limit, ProcessResult& result) {
  std::array<char, 1U << 16U> block{};
  siginfo_t info;
  for (bool ended = false;;) {
    const bool open = streams[0].fd >= 0 || streams[1].fd >= 0;
    const int ready = poll(streams.data(), streams.size(), ended || !open ? 0 : 20);
    for (pollfd& stream : streams) {
      if (ready <= 0 || stream.revents == 0) continue;
      const ssize_t count = read(stream.fd, block.data(), block.size());
      if (count <= 0) stream.fd = -1;
      if (count > 0)
        (&stream == streams.data() ? result.out : result.err).append(block.data(), static_cast<std::size_t>(count));
    }
    if (ended && ready <= 0) break;
    ended = has_ended(child, info);
    if (result.out.size() + result.err.size() + bytes_in(limit.folder) > limit.bytes) {
      result = {End::flooded, static_cast<int>(limit.bytes >> 20U), "", ""};
      return;
    }
    if (deadline && Clock::now() > *deadline) result.end = End::timed_out;
    if (result.end != End::exited) return;
    if (!open && !ended) std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  result.end = info.si_code == CLD_EXITED ? End::exited : End::signalled;
  result.code = info.si_status;
}

}  // namespace

std::string ProcessResult::ending() const {
  switch (end) {
    case End::exited: return fmt::format("ended with status {}", code);
    case End::signalled: return fmt::format("was killed by signal {}", code);
    case End::not_started: return "could not be started: " + std::generic_category().message(code);
    case End::not_fed:
      return "could not be given its input through a file in /tmp: " + std::generic_category().message(code);
    case End::timed_out: return "ran past its time limit";
    case End::flooded: break;
  }
  return fmt::format("wrote more than the limit of {} MiB", code);
}

std::string ProcessResult::complaint() const {
  constexpr const char* blanks = " \t\r\n";
  std::string said = err.substr(std::min(err.find_first_not_of(blanks), err.size()));
  said.erase(said.find_last_not_of(blanks) + 1);
  // A compiler gives the cause first, and a traceback last.
  if (constexpr std::size_t kept = 1'000; said.size() > 2 * kept)
    said.replace(kept, said.size() - 2 * kept, "\n[...]\n");
  return ending() + (said.empty() ? "" : ": " + said);
}

ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input,
                          std::optional<std::chrono::milliseconds> timeout, const OutputLimit& limit) {
  // A file and not a pipe, so that a child that does not read cannot block this process.
  const std::unique_ptr<FILE, int (*)(FILE*)> feed(std::tmpfile(), std::fclose);
  if (!feed || std::fwrite(input.data(), 1, input.size(), feed.get()) != input.size() ||
      std::fseek(feed.get(), 0, SEEK_SET) != 0)
    return {End::not_fed, errno, "", ""};
  Pipe out;
  Pipe err;
  pid_t child = 0;
  const Undo stop([&child] {
    if (child <= 0) return;
    kill(-child, SIGKILL);
    waitpid(child, nullptr, 0);
  });
  ProcessResult result;
  uninterrupted([&] { result.code = spawn(child, arguments, {fileno(feed.get()), out.writing(), err.writing()}); });
  if (result.code != 0) {
    child = 0;
    result.end = End::not_started;
    return result;
  }
  out.close_writing();
  err.close_writing();
  collect(child, {{{out.reading(), POLLIN, 0}, {err.reading(), POLLIN, 0}}},
          timeout ? std::optional(Clock::now() + *timeout) : std::nullopt, limit, result);
  return result;
}

}  // namespace tacert
