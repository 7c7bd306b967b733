#include "io/interrupt.hpp"

#include <csignal>
#include <cstdlib>
#include <mutex>
#include <thread>

namespace tacert {
namespace {

struct Pending {
  std::recursive_mutex mutex;
  std::list<std::function<void()>> actions;
};

Pending& pending() {
  static auto* const instance = new Pending;  // the waiting thread may outlive `main`
  return *instance;
}

}  // namespace

void undo_on_interrupt() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int each : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction current {};
    sigaction(each, nullptr, &current);
    if (each != SIGHUP || current.sa_handler != SIG_IGN) sigaddset(&signals, each);  // respect nohup
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int caught = 0;
    sigwait(&signals, &caught);
    const std::lock_guard lock(pending().mutex);
    for (const auto& action : pending().actions) action();
    static_cast<void>(std::signal(caught, SIG_DFL));
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    static_cast<void>(std::raise(caught));
    std::_Exit(128 + caught);
  }).detach();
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
