// Round-trip properties: printing a random syntax tree and parsing the text must give the same
// tree. The seeds are fixed, so a failure can be reproduced.
#include <gmock/gmock.h>

#include <iterator>
#include <random>
#include <sstream>

#include "frontend/formatter.h"
#include "frontend/frontend.h"
#include "tests/frontend/random_syntax.h"
#include "tests/frontend/spelling.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

void forEachProgram(std::uint64_t count, const std::function<void(const Program&)>& check) {
  for (std::uint64_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_NO_THROW(check(randomSyntax(seed)));
  }
}

TEST(Property, FormattedTextParsesToTheSameTree) {
  forEachProgram(400, [](const Program& program) {
    const std::string text = format(program);
    EXPECT_EQ(treeOf(parsed(text)), treeOf(program)) << text;
  });
}

TEST(Property, TheWholeLanguageReadsBack) {
  for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    const Program program = randomSyntax(seed, {}, Reach::Whole);
    const std::string text = format(program);
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(treeOf(parsed(text)), treeOf(program)));
  }
}

TEST(Property, KeywordsAsNamesReadBack) {
  std::istringstream words(
      "let var read output write repeat until assert int div mod begin end fi endif od done "
      "endwhile ni requires ensures invariant decreases forall exists old IF Then Else While Do "
      "Skip Print Input Newvar In True FALSE Not And Or Int Until for to by downto loop elif proc "
      "return res val array length break continue halt abort try catch put bool assume havoc "
      "result");
  const std::vector<std::string> keywords{std::istream_iterator<std::string>(words), {}};
  std::mt19937 random(2);
  for (std::uint64_t seed = 0; seed < 5000 && !HasFailure(); ++seed) {
    std::vector<std::string> names(1 + (seed % 12));
    for (std::string& name : names) name = keywords[random() % keywords.size()];
    const Program program = randomSyntax(seed, names, seed < 3000 ? Reach::Plain : Reach::Whole);
    const std::string text = format(program);
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(treeOf(parsed(text)), treeOf(program)));
  }
}

TEST(Property, EverySpellingParsesToTheSameTreeAndFormatsIdempotently) {
  for (const Spelling& spelling : spellings()) {
    SCOPED_TRACE(spelling.name);
    forEachProgram(100, [&](const Program& program) {
      const Program read = parsed(spelt(program, spelling));
      EXPECT_EQ(treeOf(read), treeOf(program));
      const std::string text = format(read);
      EXPECT_EQ(format(parsed(text)), text);
    });
  }
}

TEST(Property, CommentsAnywhereAreKeptInOrder) {
  const std::vector<std::pair<std::string, std::string>> forms = {
      {"/* ", " */ "}, {"// ", "\n"}, {"\n\n// ", "\n"}, {"(* ", "\n *) "}, {"-- ", "\n\n"}};
  std::mt19937 random(1);
  forEachProgram(300, [&](const Program& program) {
    std::string source;
    std::vector<std::string> remarks;
    for (const char byte : spelt(program, {.name = "core"})) {
      source += byte;
      if (byte != ' ' || random() % 8 != 0) continue;
      const auto& [opener, closer] = forms[random() % forms.size()];
      remarks.push_back("<remark " + std::to_string(remarks.size()) + ">");
      source += opener + remarks.back() + closer;
    }
    SCOPED_TRACE(source);
    const std::string text = format(parsed(source));
    std::size_t place = 0;
    for (const std::string& remark : remarks) place = text.find(remark, place);
    EXPECT_NE(place, std::string::npos) << text;
    EXPECT_EQ(treeOf(parsed(text)), treeOf(program));
    EXPECT_EQ(format(parsed(text)), text);
  });
}

TEST(Property, NoFormattedBracketIsNeedless) {
  forEachProgram(60, [](const Program& program) {
    const std::string text = format(program);
    const std::string tree = treeOf(program);
    std::vector<std::size_t> openers;
    for (std::size_t index = 0; index < text.size(); ++index) {
      if (text[index] == '(' || text[index] == '{') openers.push_back(index);
      if (text[index] != ')' && text[index] != '}') continue;
      std::string without = text;
      without[index] = without[openers.back()] = ' ';
      openers.pop_back();
      const Parsed result = parse("test.imp", without);
      EXPECT_TRUE(!result.program || treeOf(*result.program) != tree) << without;
    }
  });
}

}  // namespace
}  // namespace imp::test
