// What a tool under test gets, what it may give back, and what must not happen to it.

#include <fmt/core.h>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {

TEST_CASE("-o does not replace a file that the command names") {
  namespace fs = std::filesystem;
  const Workspace workspace;
  const std::string script = "#!/bin/sh\nsed 's/?//g' \"$@\"\n";
  fs::create_directory("tools");
  write_file("tools/conv.sh", script);
  fs::permissions("tools/conv.sh", fs::perms::owner_all);
  fs::create_symlink("tools/conv.sh", "my link");
  fs::create_hard_link("tools/conv.sh", "twin.py");
  const auto hunt = [](const std::string& command, const std::string& output) {
    const std::string here = fs::current_path();
    return run_process({"env", "HOME=" + here, "TOOLS=tools", "PATH=/usr/bin:/bin:" + here + "/bin", TACERT_PROGRAM,
                        "hunt", "same", "--exec", command, "-o", output},
                       "", std::chrono::minutes(5));
  };
  fs::create_directory("bin");
  fs::create_symlink("../tools/conv.sh", "bin/installed");
  for (const char* command : {"tools/conv.sh {in}",
                              "sh ./tools/../tools/conv.sh {in}",
                              "'./my link' {in}",
                              R"(./my\ link {in})",
                              R"(sh -c "sh 'my link' {in}")",
                              R"sh(echo "$(tools/conv.sh {in})")sh",
                              "cat {in}|tools/conv.sh>{out}",
                              "sh -s {in} <tools/conv.sh",
                              "installed {in}",
                              "PATH=tools:$PATH conv.sh {in}",
                              "cd tools && ./conv.sh {in}",
                              "~/tools/conv.sh {in}",
                              "\"$TOOLS\"/conv.sh {in}",
                              "name=conv; ${TOOLS}/$name.sh {in}",
                              "${UNSET:-tools/conv.sh} {in}",
                              "tools/*.sh {in}",
                              "sed --file=twin.py {in}",
                              "sed -ftwin.py {in}",
                              "java -cp a.jar:twin.py Main",
                              "python3 -m twin {in}"}) {
    INFO(command);
    const ProcessResult result = hunt(command, "tools/conv.sh");
    CHECK(result.code == 2);
    CHECK(result.err == "tools/conv.sh: the command of --exec names that file; choose another name\n");
  }
  CHECK_CONTAINS(hunt("tools/conv.sh {in}", "my link").err, "my link: the command of --exec names that file");
  CHECK(read_file("tools/conv.sh") == script);

  write_file("found.tck", "an earlier finding");
  const char* innocent = "x='$x $x'; case found in *) tools/conv.sh {in};; esac | sed 's/ * [a-z]* found//'";
  CHECK(hunt(innocent, "found.tck").code == 1);
  CHECK(read_file("found.tck").starts_with("system:"));
}

TEST_CASE("{in} and {out} need no quoting, whatever the temporary folder, and are removed") {
  namespace fs = std::filesystem;
  const Workspace workspace;
  const std::string folder = GENERATE("plain", "a b", "a 'b' \"c\" $(touch made);{out}\n*", "missing");
  if (folder != "missing") fs::create_directory(folder);
  for (const std::string command :
       {"cp {in} {out}", "cp '{in}' \"{out}\"", "cat <{in} >{out}.xml", "in={in}; cat \"${in}\"",
        "echo \"$(cat {in})\"", "sh -c 'cp {in} {out}'", "sh -c \"sh -c 'cat {in}'\""}) {
    const ProcessResult result = run_process({"env", "TMPDIR=" + folder, TACERT_PROGRAM, "hunt", "same", "--count", "2",
                                              "--exec", "printf %s {in} >given; " + command},
                                             "", std::chrono::minutes(5));
    INFO(folder << ": " << command << ": " << result.err);
    CHECK(result.succeeded());
    CHECK(!fs::exists("made"));
    const fs::path scratch = fs::path(read_file("given")).parent_path().parent_path();
    CHECK(scratch.parent_path() == (folder == "plain" ? fs::absolute(folder) : fs::path("/tmp")));
    CHECK(!fs::exists(scratch));
  }
}

TEST_CASE("a tool that writes too much is stopped and named") {
  // Without the limit, the sleeping ones would be refused for their time.
  const std::string command =
      GENERATE("yes", "yes >&2", "head -c 17M /dev/zero >{out}", "head -c 17M /dev/zero >{out}.xml; sleep 600",
               "head -c 9M /dev/zero | tee {out} >&2; sleep 600");
  const ProcessResult result = tacert("hunt same --timeout 100 --exec", {command});
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err,
                 fmt::format("the converter `{}` wrote more than the limit of 16 MiB\nThe model was", command));
}

TEST_CASE("a long output within the limit is checked, and shown only in part") {
  CHECK(tacert("hunt same --count 1 --exec", {"cat; yes '# a comment' | head -n 1000000"}).code == 0);
  const ProcessResult result = tacert("hunt urg --exec", {"yes nonsense | head -n 100000"});
  CHECK(result.code == 2);
  CHECK_THAT(result.err, has_part("converted:1:1") && has_part("\n[...]\n"));
  CHECK(result.err.size() < 110'000);
}

}  // namespace tacert::test
