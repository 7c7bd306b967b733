#include "cli/worker.hpp"

#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "cli/memory.hpp"
#include "io/pipe.hpp"
#include "io/scratch.hpp"

namespace tacert {
namespace {

using namespace std::chrono_literals;

/// Time for the work to stop by itself, and so to say which obligations it has decided.
constexpr auto grace = 300ms;

/// A worker's exit codes, distinct from those that a library may exit with.
constexpr int out_of_memory_code = 99;
constexpr int first_status_code = 100;

bool transfer(auto call, int descriptor, auto* bytes, std::size_t size) {
  while (size > 0) {
    const ssize_t count = call(descriptor, bytes, size);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes += count;
    size -= static_cast<std::size_t>(count);
  }
  return true;
}

bool receive(int descriptor, std::string& message) {
  std::size_t size = 0;
  if (!transfer(read, descriptor, reinterpret_cast<char*>(&size), sizeof size)) return false;
  message.resize(size);
  return transfer(read, descriptor, message.data(), size);
}

[[noreturn]] void be_worker(pid_t parent, Pipe& pipe, const std::function<Status(Worker&)>& work) noexcept {
  exit_when_memory_runs_out(out_of_memory_code);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  pipe.close_reading();
  try {
    undo_on_interrupt();
  } catch (const std::system_error&) {
    _exit(out_of_memory_code);
  }
  try {
    const Undo progress(clear_progress);
    Worker worker(pipe.writing());
    Worker::finish(work(worker));
  } catch (const std::exception&) {
    Worker::finish(report(setback_in_flight()));
  }
}

std::variant<Status, Setback> meaning_of(const siginfo_t& end) {
  const int code = end.si_status;
  if (end.si_code == CLD_EXITED) {
    const int status = code - first_status_code;
    if (0 <= status && status <= static_cast<int>(Status::internal_error)) return static_cast<Status>(status);
    if (code == out_of_memory_code) return Setback{Status::unknown, Budget::out_of_memory};
    return internal_error(fmt::format("the work ended with status {}", code));
  }
  switch (code) {
    case SIGALRM: return Setback{Status::unknown, Budget::spent};
    case SIGKILL: return Setback{Status::unknown, "the system killed the work, as it does when the memory runs out"};
    case SIGSEGV:
    case SIGBUS:
    case SIGABRT:
    case SIGFPE:
    case SIGILL: return internal_error(fmt::format("the work ended by signal {} ({})", code, strsignal(code)));
    default: end_by_signal(code);
  }
}

}  // namespace

void Worker::end_after(const Budget& budget) {
  const auto deadline = budget.deadline();
  if (!deadline) return;
  const auto left = std::max<Budget::Clock::duration>(*deadline + grace - Budget::Clock::now(), grace / 3);
  const itimerval timer{{}, {left / 1s, left % 1s / 1us}};
  timed_ = setitimer(ITIMER_REAL, &timer, nullptr) == 0;
}

void Worker::hold() {
  if (!std::exchange(timed_, false)) return;
  const itimerval never{};
  itimerval left{};
  setitimer(ITIMER_REAL, &never, &left);
  if (left.it_value.tv_sec == 0 && left.it_value.tv_usec == 0) end_by_signal(SIGALRM);
}

void Worker::finish(Status status) {
  clear_progress();
  // What is on the stack below the work belongs to the parent.
  _exit(first_status_code + static_cast<int>(status));
}

void Worker::tell(std::string_view message) const {
  const std::size_t size = message.size();
  require_of_system(transfer(write, to_parent_, reinterpret_cast<const char*>(&size), sizeof size) &&
                        transfer(write, to_parent_, message.data(), size),
                    "telling the parent process");
}

std::variant<Status, Setback> run_worker(const std::function<Status(Worker&)>& work,
                                         const std::function<void(std::string_view)>& hear) {
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));  // if it is ignored, no child can be waited for
  const pid_t parent = getpid();
  Pipe pipe;
  pid_t child = 0;
  const Undo stop([&child] {
    if (child <= 0) return;
    kill(child, SIGTERM);
    waitpid(child, nullptr, 0);
  });
  uninterrupted([&] {
    child = fork();
    if (child == 0) be_worker(parent, pipe, work);
  });
  require_of_system(child > 0, "fork");
  pipe.close_writing();
  for (std::string message; receive(pipe.reading(), message);) hear(message);
  siginfo_t end{};
  const bool ended = waitid(P_PID, static_cast<id_t>(child), &end, WEXITED | WNOWAIT) == 0;
  require_of_system(ended, "waitid");
  auto result = meaning_of(end);
  if (std::holds_alternative<Setback>(result)) clear_progress_of_worker();
  return result;
}

Status run_in_worker(const Options& options, Status (*command)(const Options&, Worker&)) {
  // A worker that is lost, be it to a closed pipe, leaves its scratch folders.
  const Undo sweep([&] {
    for (const std::string& output : {options.output, options.map_output, options.certificate}) {
      std::error_code error;
      if (!output.empty())
        remove_stale_scratch(std::filesystem::weakly_canonical("." / std::filesystem::path(output) / "..", error));
    }
  });
  const auto end = run_worker([&](Worker& worker) { return command(options, worker); }, [](std::string_view) {});
  const Status* status = std::get_if<Status>(&end);
  return status != nullptr ? *status : report(std::get<Setback>(end));
}

}  // namespace tacert
