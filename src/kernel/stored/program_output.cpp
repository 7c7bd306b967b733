#include "stored/program_output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <memory>

#include "model/limits.hpp"

namespace tacert::certificate {
namespace {

constexpr int not_started = 127;

/// In the child. tacert blocks some signals and ignores SIGXFSZ, which the program must not inherit.
[[noreturn]] void become(char* const* arguments, std::array<int, 2> streams) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  static_cast<void>(std::signal(SIGXFSZ, SIG_DFL));
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setpgid(0, 0);
  for (int& each : streams) each = fcntl(each, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (dup2(streams[0], STDIN_FILENO) >= 0 && dup2(streams[1], STDOUT_FILENO) >= 0) {
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    execvp(arguments[0], arguments);
  }
  _exit(not_started);
}

}  // namespace

std::string output_of(std::vector<std::string> command, const std::string& input, const Budget& budget) {
  const auto fail = [&](const std::string& how) { return LimitError(command[0] + " " + how); };
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t index = 0; index < command.size(); ++index) arguments[index] = command[index].data();
  // A file and not a pipe, so that a program that does not read cannot block this one.
  const std::unique_ptr<FILE, int (*)(FILE*)> feed(std::tmpfile(), std::fclose);
  std::array<int, 2> ends{};
  if (!feed || std::fwrite(input.data(), 1, input.size(), feed.get()) != input.size() ||
      std::fseek(feed.get(), 0, SEEK_SET) != 0 || pipe2(ends.data(), O_CLOEXEC) != 0)
    throw fail("could not be given its input through a file in /tmp: " + std::generic_category().message(errno));
  const pid_t child = fork();
  if (child == 0) become(arguments.data(), {fileno(feed.get()), ends[1]});
  close(ends[1]);

  std::string output;
  std::array<char, 1U << 16U> block{};
  int status = 0;
  bool has_ended = child < 0;
  for (pollfd stream{ends[0], POLLIN, 0}; !has_ended && !budget.is_spent() && output.size() < limits::file_bytes;) {
    if (poll(&stream, 1, stream.fd < 0 ? 1 : 20) > 0) {
      const ssize_t count = read(stream.fd, block.data(), block.size());
      if (count > 0) output.append(block.data(), static_cast<std::size_t>(count));
      if (count <= 0) stream.fd = -1;
    }
    has_ended = stream.fd < 0 && waitpid(child, &status, WNOHANG) == child;
  }
  close(ends[0]);
  if (!has_ended) {
    for (const pid_t each : {-child, child}) kill(each, SIGKILL);
    waitpid(child, nullptr, 0);
    throw fail(budget.is_spent() ? "ran past its time limit" : "wrote too much");
  }
  if (WIFSIGNALED(status)) throw fail(fmt::format("was killed by signal {}", WTERMSIG(status)));
  if (child < 0 || WEXITSTATUS(status) == not_started)
    throw fail(fmt::format("could not be started. Install it, or run `tacert recheck --solver {}` on the folder",
                           command[0] == "z3" ? "cvc5" : "z3"));
  if (WEXITSTATUS(status) != 0) throw fail(fmt::format("ended with status {}", WEXITSTATUS(status)));
  return output;
}

}  // namespace tacert::certificate
