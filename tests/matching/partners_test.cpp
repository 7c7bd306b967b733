// Names are paired process by process, before any product.

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/comparison.hpp"
#include "support/program.hpp"
#include "support/tables.hpp"
#include "writers/json_values.hpp"

namespace tacert::test {

TEST_CASE("each row of kernel-cases/expected.tsv holds") {
  const Workspace workspace("kernel-cases");
  CHECK(check_rows() == 11);
}

TEST_CASE("names that are only joined alike pair nothing") {
  const Workspace workspace("kernel-cases");
  const ProcessResult result =
      tacert(GENERATE("compare", "equiv") + std::string(" lamp-a.tck lamp-b.tck --max-product 1"));
  CHECK(result.code == 1);
  CHECK_CONTAINS(result.out, "processes of the source: Lamp; the processes of the target: Lamp_on");
}

TEST_CASE("a process that only one side has needs no product to be refuted either") {
  const Workspace workspace("kernel-cases");
  write_file("busy.tck", read_file("crowd-and-idler.tck") + "edge:I:i:i:t{}\n");
  const std::string command = GENERATE("compare", "equiv");
  CHECK(tacert(command + " crowd.tck busy.tck --max-product 1").code == 1);
  CHECK(tacert(command + " busy.tck crowd.tck --network --max-product 1").code == 1);
}

TEST_CASE("joined names are listed, and equiv leaves them open if the product does not fit") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("convert shared-event.tck -o flat.tck").code == 0);
  const ProcessResult result = tacert("compare shared-event.tck flat.tck --map-out pairs.map");
  CHECK(result.code == 0);
  CHECK_THAT(result.out, has_part("action A@meet:B@meet -> A_meet_B_meet") && has_part("location A.a1:B.b1 -> a1_b1"));
  CHECK(Json::parse(tacert("compare flat.tck shared-event.tck --json").out)["names"][0]["joined"] == true);
  CHECK(tacert("compare shared-event.tck flat.tck --map pairs.map").code == 0);
  CHECK(tacert("compare shared-event.tck flat.tck --max-product 1").code == 2);
  CHECK(tacert("equiv shared-event.tck flat.tck --max-product 1").code == 3);
  write_file("product.map", "a0_b0 -> a0_b0\n");
  CHECK(tacert("equiv shared-event.tck shared-event.tck --map product.map --max-product 1").code == 3);
}

TEST_CASE("an event can have another partner in one process") {
  const Workspace workspace("kernel-cases");
  const ProcessResult guessed = tacert("compare shared-event.tck shared-event.xta --guess-names --map-out pairs.map");
  CHECK_CONTAINS(guessed.out, "action B@meet -> meet_recv  # guessed");
  CHECK(tacert("compare shared-event.tck shared-event.xta --map pairs.map").code == 0);
  CHECK(tacert("compare shared-event.tck shared-event.xta").code == 1);
  CHECK(tacert("equiv shared-event.xta shared-event.tck --guess-names").code == 0);
  write_file("pairs.map", "action B.meet -> B.meet_recv\n");
  CHECK(tacert("compare shared-event.tck shared-event.xta --map pairs.map").code == 0);
  write_file("pairs.map", "action A@meet -> meet_recv\n");
  CHECK(tacert("compare shared-event.tck shared-event.xta --map pairs.map").code == 2);
}

TEST_CASE("a pair for one process never makes two of its events one") {
  const Workspace workspace;
  const std::string head = "system:m\nevent:a\nevent:b\n" + one_step("Q", "a");
  const std::string source = head + one_step("P", "a");
  CHECK(compared(source, head + one_step("P", "b"), "", "action P@a -> b").code == 0);
  CHECK(compared(source, head + one_step("P", "b") + "edge:P:l0:l1:a\n", "", "action P@a -> b").code == 1);
  CHECK(compared(source + "edge:P:l0:l1:b\n", head + one_step("P", "b"), "", "action P@a -> b").code == 1);
}

TEST_CASE("unnamed locations are paired by their place, and not by whether the proof succeeds") {
  const Workspace workspace("kernel-cases");
  const std::string pair = "location _id1 -> _id2";
  const std::string renumbered = read_file("unnamed-renumbered.xml");
  write_file("moved.xml", with(with(with(renumbered, "100", "300"), "200", "100"), "300", "200"));
  const ProcessResult moved = tacert("compare unnamed.xml moved.xml --guess-names");
  CHECK(moved.code == 0);
  CHECK_CONTAINS(moved.out, pair);
  write_file("edited.xml", with(renumbered, "b!", "c!"));
  const ProcessResult edited = tacert("compare unnamed.xml edited.xml --guess-names");
  CHECK(edited.code == 1);
  CHECK_CONTAINS(edited.out, pair);
  CHECK(tacert("compare unnamed.xml unnamed-renumbered.xml").code == 1);
}

TEST_CASE("a location that has lost its name is paired by its place, whatever id it has now") {
  const Workspace workspace("kernel-cases");
  const std::string nameless = with(read_file("unnamed.xml"), "<name>Idle</name>", "");
  write_file("rotated.xml", with(with(with(nameless, "id2", "id3"), "id1", "id2"), "id0", "id1"));
  const ProcessResult result = tacert("compare unnamed.xml rotated.xml --guess-names");
  CHECK(result.code == 0);
  CHECK_CONTAINS(result.out, "location Idle -> _id1");
  CHECK(tacert("compare rotated.xml unnamed.xml --guess-names").code == 0);
}

TEST_CASE("a guess leaves an unnamed location with its namesake in a written model") {
  const Workspace workspace;
  write_file("two.xml", R"(<nta><declaration>clock x; broadcast chan a;</declaration><template><name>P</name>
<location id="id0"><label kind="invariant">x&lt;=1</label></location>
<location id="id1"><label kind="invariant">x&lt;=2</label></location><init ref="id0"/>
<transition><source ref="id0"/><target ref="id1"/><label kind="synchronisation">a!</label></transition>
</template><system>system P;</system></nta>)");
  REQUIRE(tacert("transform inv two.xml -o inv.tck").code == 0);
  write_file("late.tck", with(with(read_file("inv.tck"), "_id0_u", "_id0_late"), "_id1_u", "_id1_late"));
  CHECK(tacert("certify inv two.xml --target late.tck --guess-names").code == 0);
  REQUIRE(tacert("convert two.xml -o two.tck").code == 0);
  write_file("more.tck", read_file("two.tck") + "location:P:Error{}\nedge:P:_id0:Error:a{provided:x<0}\n");
  CHECK(tacert("compare two.xml more.tck --guess-names").code == 0);
  CHECK(tacert("compare more.tck two.xml --guess-names").code == 0);
}

TEST_CASE("a line for the event of one process says why it pairs nothing") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("convert shared-event.xta -o flat.tck").code == 0);
  const auto [line, target, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"action C@meet -> meet_recv", "shared-event.xta", "1:8: the source has no such process"},
      {"action A@meet -> meet_recv", "shared-event.xta", "1:18: this is no event of that process's partner"},
      {"action meet -> B@meet_recv", "shared-event.xta", "1:16: name the source's process too"},
      {"action B@meet -> meet_recv", "flat.tck", "1:8: here names are joined"},
      {"variable A@y -> y", "shared-event.xta", "1:10: only an action"},
  }));
  write_file("pairs.map", line + "\n");
  const ProcessResult result = tacert("compare shared-event.tck " + target + " --map pairs.map");
  CHECK(result.code == 2);
  CHECK_CONTAINS(result.err, cause);
}

TEST_CASE("URG per process is excused for the invariants of others, and not for its own guard") {
  const Workspace workspace("kernel-cases");
  REQUIRE(tacert("transform urg urg-a.tck --network -o right.tck").code == 0);
  const ProcessResult right = tacert("certify urg urg-a.tck --target right.tck --max-product 1");
  CHECK(right.code == 0);
  CHECK_CONTAINS(right.out, "on reachable states");
  CHECK(tacert("certify urg urg-a.tck --target urg-b.tck --max-product 1 --certificate proof").code == 1);
  CHECK_CONTAINS(tacert("recheck proof").out, "the verdict refuted stands (Theorem 5.6");
}

}  // namespace tacert::test
