#include <iostream>
#include <tacert/tacert.hpp>

int main(int argc, char** argv) {
  const auto model = tacert::Model::read(argc > 1 ? argv[1] : "-");
  const auto fixed = tacert::certify(tacert::Conversion::inv, model);
  const auto original = tacert::certify(tacert::Conversion::inv_original, model);
  std::cout << fixed.text << original.text;
  return fixed.verdict == tacert::Verdict::proved && original.verdict == tacert::Verdict::refuted ? 0 : 1;
}
