#include "support/comparison.hpp"

#include <fmt/core.h>

#include "io/files.hpp"
#include "support/program.hpp"

namespace tacert::test {

ProcessResult compared(const std::string& source, const std::string& target, const std::string& flags,
                       const std::string& map) {
  write_file("source", source);
  write_file("target", target);
  if (!map.empty()) write_file("map", map);
  return tacert("compare source target " + flags + (map.empty() ? "" : " --map map"));
}

std::string one_step(const std::string& process, const std::string& event, const std::string& attributes) {
  return fmt::format("process:{0}\nlocation:{0}:l0{{initial:}}\nlocation:{0}:l1{{}}\nedge:{0}:l0:l1:{1}{{{2}}}\n",
                     process, event, attributes);
}

std::string with(std::string text, const std::string& old, const std::string& replacement) {
  std::size_t at = text.find(old);
  if (at == std::string::npos) throw std::logic_error("the text has no '" + old + "'");
  for (; at != std::string::npos; at = text.find(old, at + replacement.size()))
    text.replace(at, old.size(), replacement);
  return text;
}

}  // namespace tacert::test
