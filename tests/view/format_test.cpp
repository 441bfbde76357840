// Tests how each output format escapes special characters, and how it shortens or splits what does
// not fit. formats/check.sh goes further, and gives such output to pdflatex and to a browser.
#include <gmock/gmock.h>
#include <llvm/Support/JSON.h>

#include <sstream>

#include "interp/fine_step.h"
#include "tests/support/running.h"
#include "view/judgement.h"
#include "view/latex_text.h"
#include "view/notation.h"
#include "view/trace.h"

namespace imp::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string traced(const Program& program, const Format& format, std::uint64_t maxSteps = 100) {
  RecordedWorld world;
  const auto machine = startFineStep(program, {}, State(program.names.size()), world);
  std::string text;
  TraceWriter writer(format, "title", [&](std::string_view piece) { text += piece; });
  writer.finish(runTrace(*machine, program, StepSize::Fine, maxSteps, writer));
  return text;
}

std::string derived(const std::string& source, const DrawnFormat& format,
                    const std::string& title = "title") {
  const Program program = parsed(source);
  RecordedWorld world;
  const Derived result =
      derive(program.body, program, {}, State(program.names.size()), world, largestMaxNodes);
  return format.proof(title, treeOf(result.tree.value(), format.course),
                      stopReasonText(result.stop));
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  return llvm::StringRef(text).count(part);
}

const std::string countTo100 = "while x < 100 do x := x + 1";

TEST(Notation, ShorteningCountsCharactersAndKeepsTheMark) {
  EXPECT_EQ(shortened("añoé", 4), "añoé");
  EXPECT_EQ(shortened("añoé", 2), "añ…");
  const auto [text, begin, end] = shortened(MarkedText{"0123456789", 5, 9}, 4);
  EXPECT_EQ(text, "…3456…");
  EXPECT_EQ(text.substr(begin, end - begin), "56");
}

TEST(Text, ColourMarksTheRedexAndTheChange) {
  const std::string text = traced(parsed("y := x + 1"), *textFormat(true));
  EXPECT_THAT(text, HasSubstr("⟨y := \x1b[4;36mx\x1b[m + 1, {x = 0, y = 0}⟩"));
  EXPECT_THAT(text, HasSubstr("{x = 0, \x1b[1;33my = 1\x1b[m}"));
}

TEST(Text, ALongCommandIsElidedVisibly) {
  const Program program = parsed(repeated("x := 1000; ", 1000));
  EXPECT_EQ(traced(program, *textFormat(false), 1),
            "  0      ⟨" + repeated("x := 1000; ", 27) + "x :…, {x = 0}⟩\n  1 ─τ─→ ⟨" +
                repeated("x := 1000; ", 27) + "x :…, {x = 1000}⟩  [comp2, ass3]\n");
  EXPECT_EQ(occurrences(traced(program, *jsonFormat(), 1), "x := 1000"), 999);
}

TEST(Text, ADeepTreeGoesOnBelow) {
  const std::string text = derived(countTo100, *textFormat(false));
  EXPECT_THAT(text, HasSubstr("└─ D1, below\n\nD1:\n[WHILE-T] ⟨" + countTo100 + ", {x = 10}⟩"));
  EXPECT_EQ(occurrences(text, "[WHILE-T]"), 100);
}

TEST(Json, AStepIsOneLine) {
  std::istringstream lines(traced(parsed("año' := 100000000000000000000"), *jsonFormat()));
  std::string line;
  ASSERT_TRUE(std::getline(lines, line));
  const llvm::json::Value expected =
      llvm::json::Object{{"rules", llvm::json::Array{"ass3"}},
                         {"label", "τ"},
                         {"command", nullptr},
                         {"state", llvm::json::Object{{"año'", "100000000000000000000"}}}};
  EXPECT_TRUE(llvm::cantFail(llvm::json::parse(line)) == expected) << line;
  EXPECT_FALSE(std::getline(lines, line));
}

TEST(Latex, EscapesText) {
  EXPECT_EQ(latexEscaped("a_b'"), R"(a{\symbol{95}}b$'$)");
  EXPECT_EQ(latexEscaped("\\end{x}%"),
            R"({\symbol{92}}end{\symbol{123}}x{\symbol{125}}{\symbol{37}})");
  EXPECT_EQ(latexEscaped("ñíßω₂"), R"(\~{n}\'{\i}\ss{}$\omega$$_2$)");
  EXPECT_EQ(latexEscaped("中"), R"({[U+4E2D]}\allowbreak{})");
  EXPECT_EQ(latexEscaped("\n\xff"), R"({[U+000A]}\allowbreak{}{[U+FFFD]}\allowbreak{})");
  EXPECT_EQ(latexEscaped("--x"), "-{}-x");
}

TEST(Latex, WritesPremisesBeforeTheirConclusion) {
  EXPECT_THAT(derived("x := 1", *latexFormat()), HasSubstr(R"(\begin{prooftree}
\infer0[\scriptsize NUM]{\langle \texttt{1}, \sigma_{0} \rangle \Downarrow \texttt{1}}
\infer1[\scriptsize ASS]{\langle \texttt{x := 1}, \sigma_{0} \rangle \Rightarrow \sigma_{1}}
\end{prooftree})"));
}

TEST(Latex, ALongLabelKeepsItsDirection) {
  const std::string source = "print " + repeated("9", 100);
  EXPECT_THAT(derived(source, *latexFormat()), HasSubstr("9$\\ldots$!"));
  EXPECT_THAT(traced(parsed(source), *latexFormat()), HasSubstr("9$\\ldots$!"));
}

TEST(Latex, SplittingATreeLosesNoRule) {
  const std::string latex = derived(countTo100, *latexFormat());
  EXPECT_EQ(occurrences(latex, "\\infer"), (100 * 8) + 4);
  EXPECT_GT(occurrences(latex, "\\hypo"), 0);
  EXPECT_EQ(occurrences(latex, "\\begin{prooftree}"), occurrences(latex, "\\hypo") + 1);
}

TEST(Html, EscapesText) {
  const std::string html = derived("assert a<b", *htmlFormat(), "</title><img src=\"x\">&");
  EXPECT_THAT(html, HasSubstr("<title>&lt;/title&gt;&lt;img src=&quot;x&quot;&gt;&amp;</title>"));
  EXPECT_THAT(html, Not(HasSubstr("<img")));
  EXPECT_THAT(html, HasSubstr("⟨assert a &lt; b, "));
  EXPECT_THAT(html, HasSubstr("An assertion failed at line 1, column 1."));
}

TEST(Html, MarksTheRedexAndTheChange) {
  const std::string html = traced(parsed("x := 1; assert x < 2"), *htmlFormat());
  EXPECT_THAT(html, HasSubstr(R"(⟨assert <mark class="redex">x</mark> &lt; 2, )"
                              R"({<mark class="changed">x = 1</mark>}⟩)"));
  EXPECT_THAT(html, HasSubstr(R"(⟨assert <mark class="redex">1 &lt; 2</mark>, {x = 1}⟩)"));
}

TEST(Html, RefersToNothingOutside) {
  for (const std::string& html :
       {traced(parsed(countTo100), *htmlFormat()), derived(countTo100, *htmlFormat())}) {
    for (const char* reference : {"://", "src=", "url(", "@import", "<link"}) {
      EXPECT_THAT(html, Not(HasSubstr(reference)));
    }
  }
}

}  // namespace
}  // namespace imp::test
