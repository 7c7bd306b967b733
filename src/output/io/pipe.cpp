#include "io/pipe.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <system_error>
#include <utility>

namespace tacert {

void require_of_system(bool done, const char* what) {
  if (!done) throw std::system_error(errno, std::generic_category(), what);
}

Pipe::Pipe() {
  require_of_system(pipe2(ends_.data(), O_CLOEXEC) == 0, "pipe");
  // A standard stream that the caller has closed leaves its number free.
  for (int& end : ends_) {
    if (end <= STDERR_FILENO) close(std::exchange(end, fcntl(end, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
  }
}

Pipe::~Pipe() {
  close_reading();
  close_writing();
}

void Pipe::close_reading() {
  if (ends_[0] >= 0) close(std::exchange(ends_[0], -1));
}

void Pipe::close_writing() {
  if (ends_[1] >= 0) close(std::exchange(ends_[1], -1));
}

}  // namespace tacert
