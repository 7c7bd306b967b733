#include "round_trip.hpp"
#include "uppaal/reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0 && data[0] == '<') return -1;  // keeps XML out of the corpus
  tacert::test::round_trip([](const auto& text, const auto& warn) { return tacert::read_uppaal(text, warn); }, data,
                           size);
  return 0;
}
