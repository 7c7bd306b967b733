#pragma once

#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "loading/tchecker.hpp"
#include "product/product.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert::test {

/// Any bytes must be read or refused, and what is read must be written as a model that reads back.
template <class Reader>
void round_trip(const Reader& reader, const std::uint8_t* data, std::size_t size) {
  const Warn ignore = [](const std::string&) {};
  std::ostringstream out;
  try {
    const SourceText text("fuzz", std::string(data, data + size));
    write_tchecker_exactly(out, flatten(reader(text, ignore), 2'000));
  } catch (const InputError&) {
    return;
  }
  try {
    read_tchecker({"written", out.str()}, ignore);
  } catch (const InputError& error) {
    // Writing adds brackets, and a product may pass a limit that its parts keep.
    if (std::string_view(error.what()).find(" limit ") == std::string_view::npos) throw;
  }
}

}  // namespace tacert::test
