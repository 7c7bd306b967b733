#pragma once

#include <array>

namespace tacert {

/// Throws `std::system_error` with `errno` unless a call to the system was `done`.
void require_of_system(bool done, const char* what);

/// Both ends are closed when another program is started, and neither is a standard stream.
class Pipe {
 public:
  Pipe();
  ~Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int reading() const { return ends_[0]; }
  int writing() const { return ends_[1]; }
  void close_reading();
  void close_writing();

 private:
  std::array<int, 2> ends_{-1, -1};
};

}  // namespace tacert
