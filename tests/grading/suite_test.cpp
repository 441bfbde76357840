// Tests of `imp suite` and of the folder format that it writes. The main property is that `imp`
// itself gets full marks on the suite of every built-in dialect.
#include "frontend/dialect/dialect_file.h"
#include "frontend/dialects.h"
#include "grading/suite_generator.h"
#include "tests/grading/classroom.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

using EachDialect = testing::TestWithParam<std::string>;

TEST_P(EachDialect, HasASuiteOnWhichImpGetsFullMarks) {
  const Class course;
  course.add("imp", "exec imp run --engine=vm --dialect " + GetParam() + " $1");
  const auto all =
      submissionsIn(course.run("imp suite --dialect " + GetParam() +
                               " --with arrays,jumps,procedures -o suite > /dev/null\n" +
                               Class::command("--timeout 600 --format json")));
  EXPECT_THAT(failedGroupsOf(all.at("imp")), testing::IsEmpty());
  EXPECT_GE(all.at("imp").getArray("groups")->size(), 7U);
}

// Of the years of one course, the first and the last stand for all.
std::vector<std::string> dialectsToTry() {
  std::vector<std::string> names;
  for (const auto& [name, text] : dialect::builtInFiles()) {
    const bool isYear = name.starts_with("jftt-") || name.starts_with("ulb-");
    if (!isYear || name == "jftt-2013" || name == "ulb-2015" || name.ends_with("2025"))
      names.push_back(name);
  }
  return names;
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EachDialect, testing::ValuesIn(dialectsToTry()));

TEST(SuiteCampaign, ASeedFixesIt) {
  const ChildResult result = runScript(R"sh(
      for each in a:1 b:1 c:2; do imp suite --dialect c --seed ${each#*:} -o ${each%:*} > /dev/null; done
      diff -r a b && md5sum a/*/*.imp c/*/*.imp | cut -c-32 | sort | uniq -c | awk '{ n[$1]++ } END { print (n[1] > 6 * n[2]) }')sh");
  EXPECT_EQ(result.output, "1\n") << "most of a hidden suite is new";
}

TEST(SuiteCampaign, KeepsWithinItsOptions) {
  const ChildResult result = runScript(R"sh(
      imp suite --dialect core --without newvar,remainder,traps --integer-bits 16 --division=floor -o s | grep Left
      grep -lE 'newvar|%' s/*/*.imp; grep -h floor s/suite.toml
      for each in s/*/*.imp; do imp run --engine=big-step --max-bits 15 --division=floor $each < ${each%imp}in | cmp - ${each%imp}out; done)sh");
  EXPECT_EQ(result.output,
            "Left out, as the dialect or the options lack them: scoping, large-numbers, "
            "errors.\ndivision = \"floor\"\n");
  EXPECT_EQ(result.errors, "");
}

TEST(Suite, NeverWritesOverAFolder) {
  const ChildResult result =
      runScript("mkdir s; echo mine > s/suite.toml; imp suite --dialect c -o s; echo $?; cat s/*");
  EXPECT_EQ(result.output, "2\nmine\n");
}

TEST(SuiteCampaign, CarriesItsDialectFileAndThoseThatItExtends) {
  const Class course;
  course.add("imp", "exec imp run --engine=vm --dialect ../../suite/dialect.toml $1");
  const auto all = submissionsIn(course.run(R"sh(
      printf 'format = 1\nextends = "nielson"\n' > a.toml
      printf 'format = 1\nextends = "./a.toml"\n[commands]\n"tell <e>" = "print <e>"\n' > b.toml
      imp suite --dialect b.toml -o suite > /dev/null; rm ?.toml; grep -q tell suite/loops/01.imp && )sh" +
                                            Class::command("--timeout 600 --format json")));
  EXPECT_THAT(failedGroupsOf(all.at("imp")), testing::IsEmpty());
}

TEST(Suite, FormatOneOpensWhole) {
  std::vector<std::string> warnings;
  const grading::Suite suite = grading::readSuite(inSource("tests/grading/saved"), warnings);
  EXPECT_THAT(warnings, testing::IsEmpty());
  std::string text;
  for (const grading::Group& group : suite.groups) {
    text += group.name + " " + std::to_string(group.points).substr(0, 3) + "\n";
    for (const grading::Test& test : group.tests)
      text += test.name + " " + test.input + test.expected + std::to_string(test.status) + "\n";
  }
  EXPECT_EQ(text, "sums 7.5\nmine.w -4\n0\n01.w 4\n5\n0\nerrors 2.0\n01.w 3\n");
}

TEST(Suite, AMistakeInItIsNamed) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"sed -i 's/format = 1/format = 2/' suite/suite.toml",
       "suite.toml:1: this version of imp reads only"},
      {"sed -i 's/points/pionts/' suite/suite.toml",
       "suite.toml:7: unknown key `pionts`; did you mean `points`?"},
      {"sed -i 's/= 10/= -1/' suite/suite.toml", "`points` takes a number from 0"},
      {"sed -i \"s|'g'|'../g'|\" suite/suite.toml", "the name of a group"},
      {"rm suite/g/*", "has no program that ends in `.imp`"},
      {"echo 'print (' > suite/g/2.imp",
       "2.imp` has no `.out`, and the suite's dialect cannot read it"},
      {"echo 'input x' > suite/g/2.imp", "reads integers that its `.in` does not give"},
      {"echo 'x := 2; while true do x := x * x' > suite/g/2.imp", "too long or too large"},
      {"rm suite/suite.toml", "has no `suite.toml`"},
      {"touch class/notes.txt", "`class/notes.txt` is no folder"}};
  for (const auto& [change, message] : mistakes) {
    const Class course;
    course.writeSuite(1);
    course.add("a", echoing);
    const ChildResult result = course.run(change + "\n" + Class::command(""));
    EXPECT_EQ(result.status, 2) << change;
    EXPECT_THAT(result.errors, HasSubstr(message));
  }
}

}  // namespace
}  // namespace imp::test
