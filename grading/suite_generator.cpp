// A group has three kinds of test: the programs of the fuzzer's checklist that fit it, one test for
// each of its templates, and longer tests that are sequences of random templates.
#include "grading/suite_generator.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/xxhash.h>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialects.h"
#include "frontend/formatter.h"
#include "fuzz/blackbox/checklist.h"
#include "fuzz/generation/random.h"
#include "fuzz/scope.h"
#include "grading/features.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::grading {
namespace {

// The number of templates in each longer test. Each template gets two new variables, named from `j`
// onwards.
constexpr std::array lengthsOfTests{2, 3, 5, 8};
constexpr int triesForTemplate = 12;

std::string replacedAll(std::string text, const std::string& old, const std::string& with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
  return text;
}

std::shared_ptr<const dialect::Dialect> forWriting(const dialect::Dialect& dialect) {
  auto own = std::make_shared<dialect::Dialect>(dialect);
  // These dialects accept too many spellings to write with, so a smaller dialect that they include
  // is used.
  static const std::map<std::string, std::string> parts{
      {"plain", "core"}, {"common", "core"}, {"osu-heap", "osu"}};
  if (parts.contains(dialect.name)) own->rules = dialect::builtIn(parts.at(dialect.name)).rules;
  own->testing.errors = "status";  // So that runs which must fail are written too.
  return own;
}

class GroupGenerator {
 public:
  GroupGenerator(const Feature& feature, const TestWriter& writer, const Scope& scope,
                 std::uint64_t seed)
      : feature_(feature),
        writer_(writer),
        scope_(scope),
        random_(seed ^ llvm::xxh3_64bits(feature.name)) {}

  // Generates the group's tests, and removes from `checklist` the programs that it uses.
  std::vector<Test> run(std::vector<std::string>& checklist) {
    if (!findBasis()) return {};
    std::erase_if(checklist, [&](const std::string& source) { return add(adapted(source)); });
    for (const char* each : feature_.templates) {
      for (int tries = 0; tries < triesForTemplate && !add(instanceOf(each, 0));) ++tries;
    }
    for (const int length : lengthsOfTests) add(sequenceOf(length));
    return std::move(tests_);
  }

 private:
  // Sets the traits that the group's tests may have, and returns false if the dialect cannot
  // express the group's basis. A group that needs conditions uses a single relation: the first that
  // the dialect has.
  bool findBasis() {
    allowed_ = feature_.own;
    allowed_.insert(feature_.helpers.begin(), feature_.helpers.end());
    if (writer_.implementation().avoided().contains(trait::bareOperation)) allowed_.insert("(…)");
    if (!allow("a := 1")) return false;
    if (feature_.basis == Basis::Assignment) return true;
    for (const char* relation : {"<", "<=", ">", ">=", "!=", "="}) {
      relation_ = relation;
      const std::string test = "a := 1; b := 2; if a " + relation_ + " b then c := 1 else c := 2";
      if (!traitsOf(test).value_or(Traits{}).contains(relation_)) continue;
      if (feature_.basis == Basis::Conditional) return allow(test);
      return allow(instanceOf("$q := 0; while $w do $q := $q + 2", 0));
    }
    return false;
  }

  bool allow(const std::string& source) {
    const std::optional<Traits> traits = traitsOf(source);
    if (traits) allowed_.insert(traits->begin(), traits->end());
    return traits.has_value();
  }

  // Adapts a checklist program to this group. The checklist always compares by `<` and has fixed
  // numbers, so this substitutes the group's relation and scales the numbers by a random factor.
  std::string adapted(const std::string& source) {
    Program program = parseOwn(source);
    const bool comparesOnly = allowed_.contains(">=") && allowed_.contains("<");
    // Programs that divide are not scaled, as that could make an exact quotient inexact.
    const long factor =
        source.find(" / ") == std::string::npos ? 1 + static_cast<long>(random_.below(9)) : 1;
    std::string scaled =
        sourceWithNumerals(program, [&](const mpz_class& n) { return mpz_class(n * factor); });
    // Loops keep their `<`. With `<=` they would compare equal operands, which only the group
    // "comparisons" should test.
    if (comparesOnly || relation_.empty() || contains<While>(program) || contains<Repeat>(program))
      return scaled;
    return replacedAll(scaled, " < ", " " + relation_ + " ");
  }

  std::string numeral(unsigned least, unsigned most) {
    return std::to_string(least + random_.below(most - least + 1));
  }

  std::string digits(unsigned least, unsigned most) {
    std::string text = numeral(3, 9);
    for (std::uint64_t left = least + random_.below(most - least + 1); left > 1; --left)
      text += numeral(0, 9);
    return text;
  }

  std::string variable() { return {static_cast<char>('a' + random_.below(3))}; }

  // Returns a random comparison of two variables. For an ordering relation the two differ, because
  // only the group "comparisons" should test equal operands.
  std::string comparison() {
    const std::string left = variable();
    std::string right = variable();
    while (right == left && relation_ != "=" && relation_ != "!=") right = variable();
    return left + " " + relation_ + " " + right;
  }

  std::string logic(int depth) {
    if (depth == 0) return random_.percent(15) ? random_.among({"true", "false"}) : comparison();
    const std::string left = logic(depth - 1);
    const std::string right = logic(static_cast<int>(random_.below(depth)));
    return random_.among<std::string>({"not " + left, left + " and " + right, left + " or " + right,
                                       "(" + left + " or " + right + ") and " + comparison()});
  }

  std::string loopTest(const std::string& counter) {
    const std::uint64_t last = 2 * (1 + random_.below(6));
    if (relation_ == "=" || relation_ == "!=") return counter + " != " + std::to_string(last);
    const std::string bound = std::to_string(last - 1);
    return relation_[0] == '<' ? counter + " " + relation_ + " " + bound
                               : bound + " " + relation_ + " " + counter;
  }

  std::string filling(char hole, int index) {
    const auto letter = [](int offset) { return std::string{static_cast<char>('j' + offset)}; };
    switch (hole) {
      case 'r': return letter(2 * index);
      case 'q': return letter((2 * index) + 1);
      case 'p': return index > 0 && random_.percent(60) ? letter(2 * (index - 1)) : variable();
      case 'v': return variable();
      case 'n': return numeral(2, 39);
      case 'h': return numeral(100, 999);
      case 'g': return digits(10, 18);
      case 'G': return digits(20, 30);
      case 'k': return random_.among({"=", "!=", "<", "<=", ">", ">="});
      case 'c': return comparison();
      case 'l': return logic(1 + static_cast<int>(random_.below(2)));
      default: return loopTest(hole == 'w' ? filling('q', index) : "i");
    }
  }

  // Fills the template's holes, for use as the command with this index in its test.
  std::string instanceOf(std::string_view text, int index) {
    std::string source;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] != '$') {
        source += text[at];
        continue;
      }
      source += filling(text[++at], index);
    }
    return index == 0 ? withSetUp(source) : source;
  }

  std::string withSetUp(const std::string& commands) {
    std::vector<std::string> values{numeral(2, 9), numeral(10, 19), numeral(20, 39)};
    std::swap(values[0], values[random_.below(3)]);
    return "a := " + values[0] + "; b := " + values[1] + "; c := " + values[2] + "; " + commands;
  }

  std::string sequenceOf(int length) {
    std::string source;
    for (int index = 0, tries = 0; index < length && tries < length * triesForTemplate; ++tries) {
      const std::string longer =
          (index == 0 ? "" : source + "; ") + instanceOf(random_.among(feature_.templates), index);
      if (!fits(candidateOf(longer))) continue;
      source = longer;
      ++index;
    }
    return source;
  }

  // Finishes a test: drops the set-up of variables that are never read, prints the results at the
  // end if the dialect can, and invents the input.
  Candidate candidateOf(const std::string& source) {
    const Implementation& implementation = writer_.implementation();
    const Program program = parseOwn(source);
    std::vector<CommandPtr> commands = commandsOf(program.body);
    const bool hasSetUp = source.starts_with("a := ") && program.names.has("j");
    const FreeUses uses = freeUses(program);
    const auto isSetUp = [&](Variable x) { return hasSetUp && program.names[x] <= "c"; };
    std::erase_if(commands, [&](const CommandPtr& each) {
      const auto* c = as<Assign>(*each);
      return c && isSetUp(c->variable) && !uses.read.contains(c->variable);
    });
    for (const Variable x : stateVariables(program)) {
      if (implementation.prints() && !isSetUp(x) && !program.names.isArray(x))
        commands.push_back(makeCommand(Print{makeArith(x)}));
    }
    const bool likeKeywords = feature_.own.contains(trait::keywordName) &&
                              implementation.nameFor('a') == "a" && random_.percent(60);
    Candidate candidate{
        implementation.renamed(sourceWith(program, makeSequence(commands)), likeKeywords), {}};
    forEachCommand(program, [&](const Command& each) {
      if (as<Input>(each)) candidate.input.push_back(numeral(0, 9999));
    });
    return candidate;
  }

  std::optional<Traits> traitsOf(const std::string& source) {
    return writer_.traitsOf(candidateOf(source));
  }

  bool fits(const Candidate& candidate) const {
    const std::optional<Traits> traits = writer_.traitsOf(candidate);
    return traits && std::ranges::includes(allowed_, *traits) && !scope_.excess(candidate) &&
           (feature_.own.empty() ||
            std::ranges::find_first_of(*traits, feature_.own) != traits->end());
  }

  // Whether a submission that prints nothing would pass the test. A variable that a submission does
  // not list counts as 0.
  static bool isPassedByEmptyOutput(const Test& test) {
    const auto isZero = [](llvm::StringRef line) { return line.empty() || line.ends_with(" = 0"); };
    return test.status == 0 && llvm::all_of(llvm::split(test.expected, '\n'), isZero);
  }

  bool add(const std::string& source) {
    if (source.empty()) return false;
    const Candidate candidate = candidateOf(source);
    const bool isOfBasis = feature_.basis != Basis::Conditional || contains<If>(parseOwn(source)) ||
                           *feature_.extension != 0;
    std::optional<Test> test =
        isOfBasis && fits(candidate) ? writer_.testOf(candidate) : std::nullopt;
    if (!test || isPassedByEmptyOutput(*test) ||
        std::ranges::count(tests_, test->program, &Test::program) > 0)
      return false;
    tests_.push_back(std::move(*test));
    return true;
  }

  const Feature& feature_;
  const TestWriter& writer_;
  const Scope& scope_;
  Random random_;
  Traits allowed_;
  std::string relation_;
  std::vector<Test> tests_;
};

}  // namespace

TestWriter::TestWriter(const dialect::Dialect& dialect)
    : dialect_(dialect),
      implementation_(forWriting(dialect), {trait::spareBrackets}),
      semantics_(resolve(dialect.languageOptions())) {
  // If reading an unset variable is an error in the dialect, the written text first sets each
  // variable to 0, so the program in core syntax is run with unset variables as 0.
  semantics_.unset = Unset::Zero;
}

std::optional<Traits> TestWriter::traitsOf(const Candidate& candidate) const {
  return implementation_.traitsOf(parseOwn(candidate.source), semantics_, candidate.input);
}

// The expected result comes from parsing and running the written text, including its heading and
// declarations.
std::optional<Test> TestWriter::testOf(const Candidate& candidate) const {
  Test test{"", "", inputText(candidate.input), ""};
  try {
    test.program = implementation_.textOf(parseOwn(candidate.source));
  } catch (const Failure&) {
    return std::nullopt;
  }
  const std::optional<Program> program = parseIn(&dialect_, "", test.program).program;
  return program && computeExpected(*program, test) ? std::optional(test) : std::nullopt;
}

std::vector<Group> makeGroups(const Suite& suite, const GeneratorOptions& scope,
                              std::uint64_t seed) {
  const TestWriter writer(suite.dialect);
  const Scope limits(scope, writer.semantics());
  std::vector<std::string> left = checklist();
  std::vector<Group> groups;
  for (const Feature& feature : features()) {
    if (*feature.extension != 0 && !scope.with.contains(feature.extension)) continue;
    std::vector<Test> tests = GroupGenerator(feature, writer, limits, seed).run(left);
    if (tests.empty()) continue;
    sortByLength(tests);
    for (std::size_t index = 0; index < tests.size(); ++index)
      tests[index].name = llvm::formatv("{0,0+2}{1}", index + 1, suite.extension);
    groups.push_back(
        {.name = feature.name, .description = feature.description, .tests = std::move(tests)});
  }
  return groups;
}

}  // namespace imp::grading
