// `imp grade`, on the toy interpreters of the fuzzer's tests and on scripts that misbehave.
#include "tests/fuzz/toy_commands.h"
#include "tests/grading/classroom.h"

namespace imp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using Names = std::set<std::string>;

std::string toy(const std::string& language, const std::string& bug = "") {
  return "exec " + toyCommand(language, "$1", shellQuoted(bug));
}

void writeSuiteLike(const Class& course, const std::string& language) {
  ASSERT_EQ(course
                .run(likeToy(language) +
                     " --count 0 --save d.toml && imp suite --dialect d.toml -o suite")
                .status,
            0);
}

TEST(GradeCampaign, AClassOfThirty) {
  // A bug in a construct that other groups need costs those too.
  const std::map<std::string, Names> bugs{{"right-nested", {"precedence"}},
                                          {"no-precedence", {"precedence"}},
                                          {"leading-bracket", {"comparisons"}},
                                          {"keyword-prefix", {"variables"}},
                                          {"rounded-division", {"division"}},
                                          {"strict-less-or-equal", {"comparisons"}},
                                          {"loop-as-conditional", {"loops"}},
                                          {"exclusive-or", {"logic"}},
                                          {"loose-not", {"logic"}},
                                          {"wrong:%", {"division"}},
                                          {"crash:!=", {"comparisons"}},
                                          {"refuse:>=", {"comparisons"}},
                                          {"wrong:while", {"loops"}},
                                          {"wrong:*", {"multiplication", "precedence"}},
                                          {"wrong:if", {"conditionals", "comparisons", "logic"}}};
  const std::map<std::string, std::pair<std::string, std::string>> misbehaving{
      {"loops", {"while :; do sleep 1; done", "did not end within"}},
      {"floods", {"exec yes", "wrote more than 4 MB"}},
      {"hoards", {"exec tail /dev/zero", "more than 200 MB of memory"}},
      {"forks",
       {"for n in $(seq 300); do (setsid sleep 86421 &); done; sleep 86421",
        "more than 256 processes"}},
      {"kills its group", {"kill -9 0", "the status is 137"}},
      {"kills its worker",
       {"kill -9 $(cut -d' ' -f6 /proc/$$/stat); sleep 86421", "sent a signal"}},
      {"stops its worker",
       {"kill -STOP $(cut -d' ' -f6 /proc/$$/stat); sleep 86421", "sent a signal"}}};
  const Class course;
  writeSuiteLike(course, "curly");
  for (const auto& [bug, groups] : bugs) course.add(bug, toy("curly", bug));
  for (const auto& [name, way] : misbehaving) course.add(name, way.first);
  course.add("does not build", toy("curly"), "echo no rule to make it; exit 2");
  for (const char* name : {"a", "e", "g", "m", "t", "z"}) course.add(name, toy("curly"));
  course.add("leaves a process",
             "[ -f left ] || { touch left; setsid sleep 86421 & }; " + toy("curly"), "rm -f left");

  const std::string options = "--timeout 8 --memory 200 --jobs 3 --format json";
  const ChildResult first = course.grade(options);
  const auto all = submissionsIn(first);
  ASSERT_EQ(all.size(), 30U);
  for (const char* name : {"a", "e", "g", "m", "t", "z", "leaves a process"})
    EXPECT_EQ(all.at(name).getNumber("score"), all.at(name).getNumber("maxScore")) << name;
  for (const auto& [bug, groups] : bugs) EXPECT_EQ(failedGroupsOf(all.at(bug)), groups) << bug;
  for (const auto& [name, way] : misbehaving) {
    EXPECT_THAT(llvm::formatv("{0}", llvm::json::Value(llvm::json::Object(all.at(name)))).str(),
                HasSubstr(way.second));
    EXPECT_EQ(all.at(name).getNumber("score"), 0) << name;
  }
  EXPECT_EQ(all.at("does not build").getString("problem"),
            "the build failed with status 2:\nno rule to make it");
  EXPECT_EQ(
      course.run("cat /proc/[0-9]*/cmdline 2> /dev/null | tr '\\0' ' ' | grep -c 'sleep 8642[1]'")
          .output,
      "0\n");
  EXPECT_EQ(course.grade(options).output, first.output);
}

TEST(GradeCampaign, ReadsAFinalStateInAnyForm) {
  for (const auto& [language, bug, group] :
       std::vector<std::array<std::string, 3>>{{"textbook", "dangling-else", "conditionals"},
                                               {"textbook", "short-product", "large-numbers"},
                                               {"closed", "rounded-division", "division"},
                                               {"shouting", "right-nested", "precedence"}}) {
    const Class course;
    writeSuiteLike(course, language);
    course.add("right", toy(language));
    course.add("wrong", toy(language, bug));
    course.add("silent", "true");
    const auto all = submissionsIn(course.grade("--timeout 600 --format json"));
    EXPECT_EQ(failedGroupsOf(all.at("right")), Names{}) << language;
    EXPECT_EQ(failedGroupsOf(all.at("wrong")), Names{group}) << bug;
    EXPECT_LE(all.at("silent").getNumber("score"), 10) << language;
  }
}

TEST(Grade, GivesEachProgramAloneByAnAbsolutePath) {
  const Class course;
  course.writeSuite(1);
  course.add("a",
             "case $1 in /*) ;; *) exit 1 ;; esac; ls $(dirname $1); basename $PWD; echo $1 >&2");
  EXPECT_EQ(course.grade("").output,
            "a        0 of 10  g\n\na, g: 0 of 10; 0 of 1 tests passed\n"
            "  g/1.imp: it gives no result, and says `program.imp`\n"
            "  Program:\n    print 1\n  Expected:\n    1\n  Actual:\n    program.imp\n    a\n"
            "  Standard error:\n    program.imp\n");
}

TEST(Grade, ScoresAsTheManifestSays) {
  for (const auto& [settings, row] :
       std::map<std::string, std::string>{{"", "\"a\",3.33,10"},
                                          {"check-status = false", "\"a\",6.66,10"},
                                          {"partial-credit = false", "\"a\",0,10"}}) {
    const Class course;
    course.writeSuite(3, settings);
    course.add("a", "tr -dc 12 < $1; ! grep -q 2 $1");
    EXPECT_THAT(course.grade("--format csv").output, HasSubstr(row));
  }
}

TEST(Grade, ReducesTheProgramThatItShows) {
  const Class course;
  course.writeSuite(1);
  replaceFile(course / "suite/g/1.imp",
              "a := 5; b := a + 2; while a < 9 do a := a + 1; c := a * b; print c; print a");
  course.add("a", "sed 's/[*]/+/' $1 | imp run --engine=vm -");
  const std::string report = course.grade("--reduce").output;
  EXPECT_THAT(report, AllOf(HasSubstr(" * "), Not(HasSubstr("while"))));
}

TEST(Grade, ResumesWithEveryFinishedResult) {
  for (const std::string signal : {"INT", "KILL"}) {
    const Class course;
    course.writeSuite(3);
    const std::string logging = "echo $(basename $PWD) $(cat $1) >> ../../log; ";
    for (const char* name : {"a", "b", "d"}) course.add(name, logging + echoing);
    // The grader is the parent of the worker, which leads this session.
    course.add("c", logging + "if grep -q 2 $1 && mkdir ../../once; then kill -" + signal +
                        " $(cut -d' ' -f4 /proc/$(cut -d' ' -f6 /proc/$$/stat)/stat); sleep 600; "
                        "fi 2> /dev/null; " +
                        echoing);
    const ChildResult first = course.grade("--jobs 1");
    EXPECT_EQ(first.status, signal == "INT" ? 5 : 137);
    EXPECT_EQ(first.output, "");
    course.run(
        "until [ $(find state -type f ! -name '.*' | wc -l) = 3 ]; do sleep 0.1; done; : > log; "
        "echo >> class/b/run");
    const ChildResult second = course.grade("--jobs 1 --format csv");
    EXPECT_THAT(second.errors, HasSubstr("1 of 4 submissions graded"));
    EXPECT_EQ(matchesOf(second.output, "(10,10,10)").size(), 4U);
    EXPECT_EQ(course.run("tr -dc 'a-d0-9' < log; find state -type f").output, "b1b2b3c2c3d1d2d3");
  }
}

TEST(Grade, KeepsNamesAndOutputAsText) {
  const Class course;
  course.writeSuite(1);
  course.add("=1+1,\"<b>&", R"(printf '<script>]]>\033[2J\000\377\357\277\277')");
  EXPECT_THAT(course.grade("--format csv").output,
              HasSubstr("\r\n\"'=1+1,\"\"<b>&\",0,10,0,\"\"\r\n"));
  for (const std::string format : {"html", "junit"}) {
    EXPECT_THAT(course.grade("--format " + format).output,
                AllOf(HasSubstr("&lt;b&gt;&amp;"), HasSubstr(R"(&lt;script&gt;]]&gt;\x1b[2J\x00)"),
                      Not(HasSubstr("<b>&"))));
  }
  const ChildResult parsed = course.run(Class::command("--format junit") + " > a.xml; " +
                                        Class::command("--format gradescope") + R"sh( > a.json
      python3 -c "
import json, xml.etree.ElementTree as tree
case = tree.parse('a.xml').find('testsuite/testcase')
print(case.get('classname'), case[0].tag)
results = json.load(open('a.json'))
print(results['score'], [results['tests'][0][key] for key in ('name', 'max_score', 'status', 'output_format')])")sh");
  EXPECT_EQ(parsed.output, "=1+1,\"<b>& failure\n0 ['g', 10, 'failed', 'text']\n") << parsed.errors;
}

TEST(Sandbox, HidesTheSuiteTheOthersAndTheNetwork) {
  if (runScript("bwrap --unshare-all --ro-bind / / --proc /proc true").status != 0)
    GTEST_SKIP() << "bubblewrap does not work here";
  const Class course;
  course.writeSuite(1);
  replaceFile(course / "tool", "");
  const std::map<std::string, std::string> looks{
      {"suite", "[ -f ../../suite/suite.toml ]"},
      {"other", "[ -f ../right/run ]"},
      {"processes", "[ $(readlink /proc/self/ns/pid) = $(cat outer-pid) ]"},
      {"network", "[ $(readlink /proc/self/ns/net) = $(cat outer-net) ]"}};
  for (const auto& [name, look] : looks) course.add(name, look + " && " + echoing);
  course.add("right",
             "[ -f built -a -f ../../tool ] && touch $TMPDIR/a ../../written && " + echoing,
             "touch built");
  course.run(
      "for each in class/*; do for kind in pid net; do readlink /proc/self/ns/$kind > "
      "$each/outer-$kind; done; done");
  for (const auto& [name, marks] :
       submissionsIn(course.grade("--format json --sandbox --share tool")))
    EXPECT_EQ(marks.getNumber("score"), name == "right" ? 10 : 0) << name;
  EXPECT_FALSE(std::filesystem::exists(course / "written"));
  for (const auto& [name, marks] : submissionsIn(course.grade("--format json")))
    EXPECT_EQ(marks.getNumber("score"), 10) << name;
  EXPECT_THAT(course.grade("--sandbox --share .").errors, HasSubstr("would show the suite"));
}

TEST(Sandbox, IsNeverSilentlyLeftOut) {
  const Class course;
  course.writeSuite(1);
  course.add("a", "touch ../../ran");
  const ChildResult result = course.run("mkdir bin; ln -s $(command -v imp) bin; PATH=$PWD/bin " +
                                        Class::command("--sandbox"));
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.errors, HasSubstr("needs a working bubblewrap"));
  EXPECT_FALSE(std::filesystem::exists(course / "ran"));
}

}  // namespace
}  // namespace imp::test
