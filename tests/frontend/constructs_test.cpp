// The checklist for a new construct. The compiler cannot see that a new node of the syntax tree has
// no token, no alternative in the grammar or no pattern in a dialect file. So this file fails to
// compile until the node has a sample here, and its tests then name each edit that is missing.
#include <gmock/gmock.h>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/writer.h"
#include "frontend/dialects.h"
#include "frontend/formatter.h"
#include "frontend/translation.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "tests/frontend/random_syntax.h"

namespace imp::test {
namespace {

// A phrase of core syntax with this node at its root, as the printer must write it. A sample may
// use the array `v` and the procedure `f(n)`.
template <class Node>
constexpr const char* sampleOf = nullptr;

// clang-format off
template <> constexpr const char* sampleOf<Number> = "1";
template <> constexpr const char* sampleOf<Variable> = "x";
template <> constexpr const char* sampleOf<Negation> = "-x";
template <> constexpr const char* sampleOf<Operation> = "x + 1";
template <> constexpr const char* sampleOf<Conditional> = "x < 1 ? 2 : 3";
template <> constexpr const char* sampleOf<Element> = "v[0]";
template <> constexpr const char* sampleOf<Length> = "length(v)";
template <> constexpr const char* sampleOf<Call> = "f(1)";
template <> constexpr const char* sampleOf<Read> = "read()";

template <> constexpr const char* sampleOf<Truth> = "true";
template <> constexpr const char* sampleOf<Comparison> = "x <= 1";
template <> constexpr const char* sampleOf<Not> = "not false";
template <> constexpr const char* sampleOf<Junction> = "x = 1 or y = 2";
template <> constexpr const char* sampleOf<NotOf<Predicate>> = "not false";
template <> constexpr const char* sampleOf<JunctionOf<Predicate>> = "x = 1 and y = 2";
template <> constexpr const char* sampleOf<Implication> = "x = 1 ==> y = 2";
template <> constexpr const char* sampleOf<Quantified> = "forall y . y = y";

template <> constexpr const char* sampleOf<Skip> = "skip";
template <> constexpr const char* sampleOf<Assign> = "x := 1";
template <> constexpr const char* sampleOf<Sequence> = "x := 1; y := 2";
template <> constexpr const char* sampleOf<If> = "if x < 1 then x := 1 else x := 2";
template <> constexpr const char* sampleOf<While> = "while x < 1 do { x := 1; y := 2 }";
template <> constexpr const char* sampleOf<NewVar> = "newvar x := 1 in print x";
template <> constexpr const char* sampleOf<Input> = "input x";
template <> constexpr const char* sampleOf<Print> = "print x";
template <> constexpr const char* sampleOf<Repeat> = "repeat x := 1; y := 2 until x = 1";
template <> constexpr const char* sampleOf<Assert> = "assert x = 1";
template <> constexpr const char* sampleOf<PutText> = "put \"a\"";
template <> constexpr const char* sampleOf<AssignArray> = "v := [1, 2]";
template <> constexpr const char* sampleOf<NewArray> = "newvar w := [0] * 2 in print w[1]";
template <> constexpr const char* sampleOf<AssignElement> = "v[0] := 1";
template <> constexpr const char* sampleOf<Invoke> = "f(1)";
template <> constexpr const char* sampleOf<Return> = "return 1";
template <> constexpr const char* sampleOf<Jump> = "halt";
template <> constexpr const char* sampleOf<Try> = "try abort catch x := 1";
// clang-format on

template <class Node>
constexpr const char* requiredSampleOf() {
  static_assert(sampleOf<Node> != nullptr,
                "A node of lang/syntax.h has no sample. Add a `sampleOf` for it above.");
  return sampleOf<Node>;
}

// The samples of a sort, in the order of its variant.
template <class... Nodes>
std::vector<std::string> samplesOf(const std::variant<Nodes...>& /*sort*/) {
  return {requiredSampleOf<Nodes>()...};
}

// For each sort, the procedure `g` that holds a sample, and the way back from `g` to the sample.
struct AsCommand {
  using Sort = Command;
  static std::string inProcedure(const std::string& sample) { return "{ " + sample + " }"; }
  static const Sort& in(const Procedure& g) { return *g.body; }
};
struct AsArith {
  using Sort = Arith;
  static std::string inProcedure(const std::string& sample) { return "{ print " + sample + " }"; }
  static const Sort& in(const Procedure& g) { return *std::get<Print>(g.body->node).value; }
};
struct AsBool {
  using Sort = Bool;
  static std::string inProcedure(const std::string& sample) { return "{ assert " + sample + " }"; }
  static const Sort& in(const Procedure& g) { return *std::get<Assert>(g.body->node).condition; }
};
struct AsPredicate {
  using Sort = Predicate;
  static std::string inProcedure(const std::string& sample) {
    return "requires " + sample + " { skip }";
  }
  static const Sort& in(const Procedure& g) { return *g.preconditions.at(0).predicate; }
};

template <class Place>
void checkSample(const std::string& sample, std::size_t node) {
  SCOPED_TRACE("the sample `" + sample + "`");
  const dialect::Dialect& core = dialect::builtIn("core");
  const Parsed first =
      parseIn(&core, "",
              "proc f(n) { return n } proc g() " + Place::inProcedure(sample) + " v := [0]; g()");
  ASSERT_TRUE(first.program)
      << first.diagnostics.front().message << "\nA construct is read in two steps. It needs a "
      << "pattern in dialects/core.toml, and then a token for each keyword and a labelled "
      << "alternative in grammar/ImpParser.g4.";
  const Program& program = *first.program;
  const typename Place::Sort& phrase = Place::in(program.procedures.at(1));
  EXPECT_EQ(phrase.node.index(), node)
      << "The sample is read as another node. Build the node in frontend/tree.";
  EXPECT_EQ(toText(phrase, program.names), sample)
      << "Spell a command in lang/core_syntax.cpp, and an expression in lang/printer.cpp.";

  const std::string formatted = format(program);
  const Parsed second = parse("", formatted);
  EXPECT_TRUE(second.program && meaningOf(*second.program) == meaningOf(program))
      << "The formatter's text does not read back. Check the sections and the extents of the "
      << "bodies in lang/core_syntax.cpp.\n"
      << formatted;
  EXPECT_NO_THROW(checkReadsBack(core, dialect::write(program, dialect::Phrasebook(core)), program))
      << "The pattern in dialects/core.toml must have the words that lang/core_syntax.cpp gives.";
}

template <class Place>
void checkEverySample() {
  const std::vector<std::string> samples = samplesOf(decltype(Place::Sort::node){});
  for (std::size_t node = 0; node < samples.size(); ++node) checkSample<Place>(samples[node], node);
}

TEST(Constructs, EachCommandIsReadAndPrinted) { checkEverySample<AsCommand>(); }
TEST(Constructs, EachIntegerExpressionIsReadAndPrinted) { checkEverySample<AsArith>(); }
TEST(Constructs, EachConditionIsReadAndPrinted) { checkEverySample<AsBool>(); }
TEST(Constructs, EachPredicateIsReadAndPrinted) { checkEverySample<AsPredicate>(); }

TEST(Constructs, EachIsAmongTheRandomTrees) {
  std::set<std::size_t> commands;
  std::set<std::size_t> expressions;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Program program = randomSyntax(seed, {}, Reach::Whole);
    forEachCommand(program, [&](const Command& each) { commands.insert(each.node.index()); });
    forEachArith(program.body, [&](const Arith& each) { expressions.insert(each.node.index()); });
  }
  for (const auto& [samples, seen] : {std::pair{samplesOf(decltype(Command::node){}), commands},
                                      {samplesOf(decltype(Arith::node){}), expressions}}) {
    for (std::size_t node = 0; node < samples.size(); ++node) {
      EXPECT_TRUE(seen.contains(node))
          << "Generate phrases such as `" << samples[node]
          << "` in tests/frontend/random_syntax.cpp, so that the property tests cover them.";
    }
  }
}

TEST(CoreKeywords, EachTokenIsInAPattern) {
  // Only the meaning of a dialect's pattern can have these.
  const std::set<std::string_view> onlyInMeanings{"const", "ref"};
  const std::vector<std::string_view> literals = dialect::builtIn("core").literals();
  for (const auto& [text, kind] : coreSpellings()) {
    if (!std::islower(static_cast<unsigned char>(text.front())) || onlyInMeanings.contains(text))
      continue;
    EXPECT_TRUE(std::ranges::count(literals, text) > 0)
        << "No pattern has the keyword `" << text << "`. Add its construct to dialects/core.toml.";
  }
}

TEST(CoreKeywords, EachHasAToken) {
  // These are written like calls, and share the token BUILT_IN.
  const std::set<std::string> builtInFunctions{"length", "old", "read"};
  for (const std::string& word : dialect::builtIn("core").keywords()) {
    EXPECT_TRUE(coreKindOf(word) || builtInFunctions.contains(word))
        << "dialects/core.toml has the keyword `" << word << "`, which is no token. Add a token to "
        << "grammar/ImpParser.g4, and its spelling to frontend/tokens/token.cpp.";
  }
}

// A new keyword must not break a program that has a variable of that name.
TEST(CoreKeywords, EachCanStillBeAVariable) {
  // These are variables only in a program that assigns, compares or declares them. Programs may
  // read any other word without setting it, so this list must not grow.
  const std::set<std::string> keywordsUnlessUsed{"assert", "decreases", "ensures",   "exists",
                                                 "forall", "int",       "invariant", "read",
                                                 "repeat", "requires",  "until",     "var"};
  for (const std::string& word : dialect::builtIn("core").keywords()) {
    if (isReserved(word) || keywordsUnlessUsed.contains(word)) continue;
    const Parsed result = parse("", "print " + word + " + 1");
    EXPECT_TRUE(result.program && result.program->names.find(word))
        << "A program can no longer read a variable named `" << word
        << "`. Add the word to `contextual-keywords` in dialects/plain.toml.";
  }
}

}  // namespace
}  // namespace imp::test
