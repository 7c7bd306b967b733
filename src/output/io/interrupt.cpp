#include "io/interrupt.hpp"

#include <unistd.h>
#include <csignal>
#include <cstdlib>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

namespace tacert {
namespace {

struct Pending {
  std::recursive_mutex mutex;
  std::list<std::function<void()>> actions;
};

Pending*& current() {
  static auto* instance = new Pending;  // the waiting thread may outlive `main`
  return instance;
}

Pending& pending() { return *current(); }

}  // namespace

void undo_on_interrupt() {
  static pid_t owner = getpid();
  if (std::exchange(owner, getpid()) != getpid()) current() = new Pending;
  sigset_t signals;
  sigemptyset(&signals);
  for (const int each : {SIGINT, SIGTERM, SIGHUP, SIGALRM}) {
    struct sigaction action {};
    sigaction(each, nullptr, &action);
    if (each != SIGHUP || action.sa_handler != SIG_IGN) sigaddset(&signals, each);  // respect nohup
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::promise<void> started;
  const std::future<void> start = started.get_future();
  std::thread([signals, started = std::move(started)]() mutable {
    started.set_value();
    int caught = 0;
    sigwait(&signals, &caught);
    end_by_signal(caught);
  }).detach();
  // A starting thread takes locks, which a fork at that moment would leave locked in the child.
  start.wait();
}

void end_by_signal(int signal) {
  const std::lock_guard lock(pending().mutex);
  for (const auto& action : pending().actions) action();
  static_cast<void>(std::signal(signal, SIG_DFL));
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  static_cast<void>(std::raise(signal));
  std::_Exit(128 + signal);
}

Undo::Undo(std::function<void()> action) {
  const std::lock_guard lock(pending().mutex);
  entry_ = pending().actions.insert(pending().actions.begin(), std::move(action));
}

Undo::~Undo() {
  const std::lock_guard lock(pending().mutex);
  (*entry_)();
  pending().actions.erase(entry_);
}

void uninterrupted(const std::function<void()>& step) {
  const std::lock_guard lock(pending().mutex);
  step();
}

}  // namespace tacert
