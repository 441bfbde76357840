// Tests that comments, padding and unreachable commands do not change how inference reads a file,
// and that every pattern of the built-in dialects can match.
#include <gmock/gmock.h>

#include <random>

#include "frontend/diagnosis/dead_patterns.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/dialects.h"
#include "frontend/inference.h"
#include "frontend/text/characters.h"
#include "lang/traversal.h"
#include "tests/frontend/random_syntax.h"
#include "tests/frontend/spelling.h"
#include "tests/support/file_case.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

// The tree and the options, without the commands that `if 1 < 0` keeps from running.
std::string readingOf(const std::string& source) {
  std::optional<Program> program = parseIn(nullptr, "a.imp", source).program;
  if (!program) return "refused";
  Rewrite prune;
  prune.command = [&](const CommandPtr& whole) {
    std::vector<CommandPtr> kept;
    for (const CommandPtr& each : commandsOf(whole)) {
      const auto* c = as<If>(*each);
      const auto* test = c ? as<Comparison>(*c->condition) : nullptr;
      const auto* left = test ? as<Number>(*test->left) : nullptr;
      if (!left || left->value != 987654) kept.push_back(rewriteParts(each, prune));
    }
    return makeSequence(kept);
  };
  program->body = prune.command(program->body);
  std::string options;
  for (const auto& [key, value] : program->pinned) options.append(key).append(value);
  return treeOf(*program) + options;
}

// Comments in the dialect's own form hold what would be evidence outside them.
std::string withCommentsAndPadding(const std::string& text, std::mt19937& random) {
  const Source source("a.imp", fromUtf8(text));
  const dialect::Dialect& own = *infer(source, {}).chosen.dialect;
  const Scanned scanned = scan(source, own.lexicon());
  const std::vector<std::string> remarks{"fi od end done", "x := true", "else ni main",
                                         "PROGRAM IS beginparams print_state",
                                         std::string(70'000, 'c')};
  std::string result;
  std::uint32_t done = 0;
  for (const Lexeme& lexeme : scanned.lexemes) {
    if (!lexeme.firstOnLine || lexeme.kind == Lexeme::Kind::End || random() % 3 == 0) continue;
    const std::uint32_t line = source.lineAround(lexeme.span.begin).begin;
    if (source[{line, lexeme.span.begin}].find_first_not_of(U" \t") != std::string::npos) continue;
    result += toUtf8(source[{done, line}]) + std::string(random() % 3, '\n');
    if (line > 0 || !text.starts_with("#!"))
      result += own.comment("// " + remarks[random() % remarks.size()] + " \n");
    done = line;
  }
  return result + toUtf8(source[{done, static_cast<std::uint32_t>(source.text().size())}]) +
         std::string(random() % 2 * 70'000, ' ');
}

TEST(Inference, CommentsAndPaddingChangeNoReading) {
  std::mt19937 random(1);
  int tried = 0;
  for (const FileCase& test : fileCases()) {
    if ((!test.name.starts_with("families/") && !test.name.starts_with("spellings/")) ||
        test.status == 1 || toUtf8(fromUtf8(test.source)) != test.source)
      continue;
    ++tried;
    EXPECT_EQ(readingOf(withCommentsAndPadding(test.source, random)), readingOf(test.source))
        << test.name;
  }
  EXPECT_GT(tried, 50);
}

TEST(Inference, UnreachableCommandsChangeNoReading) {
  std::mt19937 random(2);
  for (const Spelling& spelling : spellings()) {
    for (std::uint64_t seed = 0; seed < 40 && !HasFailure(); ++seed) {
      Program program = randomSyntax(seed);
      // A guess is made of the last command.
      const std::string guess = seed % 2 == 0 ? "" : spelling.separator + "y ← ~x";
      const std::string source = spelt(program, spelling) + guess;
      const BoolPtr never =
          makeBool(Comparison{Relation::Less, makeInteger(987654), makeInteger(0)});
      program.body =
          makeSequence({makeCommand(If{never, program.body, makeCommand(Skip{})}), program.body});
      const std::string longer = withCommentsAndPadding(spelt(program, spelling) + guess, random);
      EXPECT_EQ(readingOf(longer), readingOf(source)) << spelling.name << ": " << source;
      EXPECT_NE(readingOf(source), "refused");
    }
  }
  EXPECT_THAT(readingOf("x := 5; if false then x := 1; y := ~x"), testing::HasSubstr("(-x)"));
}

TEST(Inference, AFamilyGetsNoWarning) {
  for (const FileCase& test : fileCases()) {
    if (!test.name.starts_with("families/") || test.status == 1) continue;
    EXPECT_TRUE(infer(Source("a.imp", fromUtf8(test.source)), {}).isFamily) << test.name;
    EXPECT_THAT(parseIn(nullptr, "a.imp", test.source).diagnostics, testing::IsEmpty())
        << test.name;
  }
}

TEST(Inference, AListMayBeOfAnyLength) {
  const Parsed parsed = parse("a.imp", "a := [0" + repeated(", 1", 50'000) + "]");
  ASSERT_TRUE(parsed.program);
  EXPECT_EQ(as<AssignArray>(*parsed.program->body)->value.elements.size(), 50'001U);
}

TEST(BuiltInDialects, HaveNoPatternThatCanNeverMatch) {
  for (const auto& [name, text] : dialect::builtInFiles()) {
    EXPECT_THAT(dialect::findDeadPatterns(dialect::builtIn(name)), testing::IsEmpty());
  }
}

}  // namespace
}  // namespace imp::test
