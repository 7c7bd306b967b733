#include "matching/map_file.hpp"
#include "round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tacert;
  test::round_trip(read_tchecker, data, size);
  static const Network model =
      read_tchecker({"model", "system:m\nclock:1:x\nprocess:P\nlocation:P:l0{initial:}\nlocation:P:l1\n"}, {});
  try {
    read_map({"fuzz", std::string(data, data + size)}, model, model);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
