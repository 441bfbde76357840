// Generated programs, written in each built-in dialect, do what they did in core syntax.
#include "frontend/dialects.h"

#include <gtest/gtest.h>

#include "frontend/dialect/dialect_file.h"
#include "frontend/translation.h"
#include "fuzz/blackbox/blackbox_campaign.h"
#include "fuzz/generation/generator.h"
#include "interp/big_step.h"
#include "lang/variables.h"

namespace imp::test {
namespace {

std::string behaviourOf(const Program& program, const GeneratedCase& generated,
                        bool withState = true) {
  Settings settings = generated.settings;
  settings.semantics = resolve(program.pinned);
  settings.limits = {1 << 16, 100'000};
  RecordedWorld world(generated.inputs.front());
  const Outcome outcome = runBigStep(program, settings, State(program.names.size()), world);
  std::string text = world.output + std::to_string(exitCode(statusOf(outcome.stop)));
  for (const Variable x : stateVariables(program)) {
    if (withState && !outcome.stop)
      text += " " + program.names[x] + "=" + valueText(outcome.state, x, program.names);
  }
  return text;
}

TEST(Dialects, GeneratedProgramsReadBack) {
  const std::set<std::string> bare{"assert", "division", "remainder", "endless",
                                   "input",  "newvar",   "traps",     "unset"};
  for (const auto& [name, file] : dialect::builtInFiles()) {
    // The first three are only parents of others, and the families have the next test.
    if (name == "base" || name == "jftt" || name == "ulb" ||
        dialect::builtInSignatures().contains(name))
      continue;
    const dialect::Dialect& dialect = dialect::builtIn(name);
    int written = 0;
    for (std::uint64_t seed = 0; seed < 60 && !HasFailure(); ++seed) {
      GeneratorOptions options{
          2, {}, seed % 3 == 0 ? std::set<std::string>{"endless", "options"} : bare};
      if (seed % 3 == 2) options.without.insert({"logic", "negation"});
      options.choices = choicesFor(resolve(dialect.languageOptions()));
      GeneratedCase generated = generate(seed, options);
      // Most courses have no `print`.
      std::vector<CommandPtr> commands = commandsOf(generated.program.body);
      std::erase_if(commands,
                    [&](const CommandPtr& each) { return seed % 3 != 0 && as<Print>(*each); });
      generated.program.body = makeSequence(commands);
      generated.program.written.reset();
      std::string text;
      try {
        text = formatIn(dialect, generated.program);
      } catch (const Failure& failure) {
        EXPECT_NE(std::string(failure.what()).find("cannot say"), std::string::npos)
            << failure.what() << generated.source;
        continue;
      }
      SCOPED_TRACE(name + "\n" + text);
      ++written;
      const std::string expected = behaviourOf(generated.program, generated);
      EXPECT_EQ(behaviourOf(parseIn(&dialect, "p", text).program.value(), generated), expected);
      // The options of the language are not inferred.
      Parsed inferred = parseIn(nullptr, "p", text);
      ASSERT_TRUE(inferred.program) << inferred.diagnostics.front().message;
      inferred.program->pinned = generated.program.pinned;
      if (inferred.diagnostics.empty())
        EXPECT_EQ(behaviourOf(*inferred.program, generated), expected);
    }
    EXPECT_GE(written, 8) << name;
  }
}

// A family's programs need its frame and its declarations, which the fuzzer supplies.
TEST(Dialects, GeneratedProgramsOfEachFamilyReadBack) {
  const std::set<std::string> readOnly{"osu-heap", "ulb-2016"};
  for (const auto& [name, signature] : dialect::builtInSignatures()) {
    if (readOnly.contains(name)) continue;
    const dialect::Dialect& family = dialect::builtIn(name);
    const Implementation writer(std::make_shared<dialect::Dialect>(family), family.testing.without);
    GeneratorOptions options{
        2, {}, {"arrays", "derived", "jumps", "options", "procedures", "text"}};
    options.choices = choicesFor(resolve(family.languageOptions()));
    int written = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      auto [generated, implementation] = foreignCaseOf(seed, options, writer);
      Program& program = generated.program;
      program.pinned = family.languageOptions();
      if (!implementation.traitsOf(program, resolve(program.pinned), generated.inputs.front()))
        continue;
      const std::string text = implementation.textOf(program);
      SCOPED_TRACE(name + "\n" + text);
      ++written;
      program.pinned.erase("unset");  // The text starts by setting what is read unset.
      const std::string expected = behaviourOf(program, generated, false);
      EXPECT_EQ(behaviourOf(parseIn(&family, "p", text).program.value(), generated, false),
                expected);
      // With no output, the programs of these three may show no signature.
      if (name == "wlang" || name == "simp" || name == "mini-pl") continue;
      const Parsed inferred = parseIn(nullptr, "p", text);
      ASSERT_TRUE(inferred.program) << inferred.diagnostics.front().message;
      EXPECT_EQ(behaviourOf(*inferred.program, generated, false), expected);
    }
    EXPECT_GE(written, 4) << name;
  }
}

}  // namespace
}  // namespace imp::test
