#include "support/forgery.hpp"

#include <cstdlib>

#include "certificates/manifest.hpp"
#include "io/files.hpp"
#include "support/program.hpp"

namespace tacert::test {

namespace fs = std::filesystem;

void edit_manifest(const std::function<void(Json&)>& edit) {
  Json manifest = Json::parse(read_file("proof/manifest.json"));
  edit(manifest);
  write_file("proof/manifest.json", dumped(manifest));
}

void forge(const std::string& name, const std::string& old, const std::string& replacement) {
  replace_in("proof/" + name, old, replacement);
  edit_manifest([&](Json& manifest) { manifest["files"][name] = certificate::digest_of(read_file("proof/" + name)); });
}

FakeSolver::FakeSolver(const std::string& script) : path_(std::getenv("PATH")) {
  fs::create_directory("bin");
  if (!script.empty()) {
    write_file("bin/cvc5", "#!/bin/sh\nPATH='" + path_ + "'\n" + script + "\n");
    fs::permissions("bin/cvc5", fs::perms::owner_all);
  }
  setenv("PATH", fs::absolute("bin").c_str(), 1);
}

FakeSolver::~FakeSolver() { setenv("PATH", path_.c_str(), 1); }

}  // namespace tacert::test
