#include "fuzz/generation/generator.h"

#include <algorithm>
#include <array>

#include "frontend/formatter.h"
#include "fuzz/generation/example.h"
#include "fuzz/generation/grammar.h"
#include "interp/big_step.h"
#include "lang/version.h"

namespace imp {
namespace {

constexpr std::uint64_t iterationsPerCommand = 800;
constexpr int attemptsPerCommand = 12, attemptsAtATrap = 4;

// One of the sample runs that guide generation. Its input is invented as the program reads it.
class SampleRun : public World {
 public:
  SampleRun(Random& random, unsigned bits, bool negative)
      : random_(&random), bits_(bits), negative_(negative) {}

  std::optional<std::string> read(const std::string& name) override {
    mpz_class value;
    if (name == Grammar::count) {
      value = random_->percent(8) ? 0 : 2 + random_->below(12);
    } else {
      value = random_->magnitude(bits_);
      if (negative_ && random_->percent(40)) value = -value;
    }
    return input.emplace_back(value.get_str());
  }
  void write(std::string_view /*text*/) override { ++printed; }

  State state;
  std::vector<std::string> input;
  std::size_t printed = 0;
  bool stopped = false;

 private:
  Random* random_;
  unsigned bits_;
  bool negative_;
};

class Generator {
 public:
  Generator(std::uint64_t seed, const GeneratorOptions& options)
      : seed_(seed),
        options_(options),
        random_(seed),
        constantBits_(capped(random_.among({7, 15, 31, 33, 63, 63, 65, 65, 130, 200}))),
        grammar_(random_, options, constantBits_) {
    for (const SemanticOption& option : semanticOptions()) {
      // The non-default values of `unset` and `subtraction` make most programs stop with an error
      // or lose their negative values, so they are chosen rarely.
      if (option.key != "unset" && option.key != "subtraction") {
        choices_[option.key] = random_.among(option.values);
      } else if (grammar_.uses("options") && random_.percent(15)) {
        choices_[option.key] = option.values[random_.percent(25) ? option.values.size() - 1 : 1];
      }
      if (options.choices.contains(option.key))
        choices_[option.key] = options.choices.at(option.key);
    }
    const unsigned valueBits = std::max(constantBits_, capped(random_.among({140, 400, 1500})));
    trial_ = {resolve(choices_), {valueBits, iterationsPerCommand}};
    // The samples range from inputs that pass all of the compiler's guards to inputs that pass
    // none.
    samples_.emplace_back(random_, capped(random_.among({6, 15, 15, 23})), false);
    samples_.emplace_back(random_, capped(random_.among({31, 32, 63, 63})), false);
    samples_.emplace_back(random_, capped(random_.among({4, 15, 31, 32, 63, 64})), true);
    samples_.emplace_back(random_, capped(random_.among({64, 64, 65, 130})), true);
    for (const std::string& name : Grammar::allNames()) mentions_ += name + " := 0;";
    mentions_ = "if false then {" + mentions_ + "A := []; B := []};\n";
    mentioned_ = parseOwn(mentions_).names.size();
  }

  GeneratedCase generate() {
    defineProcedures();
    for (int attempt = 0; options_.isMinimal && attempt < attemptsPerCommand; ++attempt) {
      if (addOnlyCommand()) return finish();
    }
    setUp([](const std::string&) { return true; });
    if (options_.size > 0) addStressTests();
    for (unsigned index = 0; index < options_.size; ++index) addCommand(index);
    if (grammar_.allows("endless") && random_.percent(3)) {
      tryCommand("print " + grammar_.variables()[0], Allow::Nothing);
      endless_ = grammar_.phrase(Sort::Endless, 0);
      tryCommand(endless_, Allow::NoEnd);
    }
    addPrints([](const std::string&) { return true; });
    return finish();
  }

 private:
  // What a command may do and still be kept. By default (`Nothing`), it must have an effect and end
  // normally. `Idle` allows it to have no effect, `Trap` allows a run-time error, `OnlyTrap`
  // requires an error in some sample, and `NoEnd` allows it to reach the iteration limit.
  enum class Allow : std::uint8_t { Nothing, Idle, Trap, OnlyTrap, NoEnd };
  using Filter = std::function<bool(const std::string& name)>;

  // Generates the one command of a minimal program. On failure, the body and the samples are as
  // before.
  bool addOnlyCommand() {
    const std::uint64_t kind = random_.below(100);
    const bool isEndless = kind < 3 && grammar_.allows("endless");
    const bool mayTrap = grammar_.allows("traps") && random_.percent(30);
    std::string text;
    if (isEndless) {
      text = grammar_.phrase(Sort::Endless, 0);
    } else if (kind < 60 && allowsStressTests()) {
      text = kind < 18 ? grammar_.cornerCaseTest() : grammar_.stressTest();
    } else {
      const Sort sort = kind >= 92 && mayTrap ? Sort::Trapping : Sort::Loop;
      text = grammar_.phrase(grammar_.allows("loops") ? sort : Sort::Compound,
                             random_.among({0, 1, 1, 2}));
    }
    std::string names = withProcedures(text, true);
    std::ranges::replace_if(names, [](char each) { return std::isalnum(each) == 0; }, ' ');
    const Filter isUsed = [words = wordsIn(names)](const std::string& name) {
      return std::ranges::count(words, name) > 0;
    };
    const std::vector<SampleRun> before = samples_;
    setUp(isUsed);
    if (!tryCommand(text, isEndless ? Allow::NoEnd : (mayTrap ? Allow::Trap : Allow::Nothing))) {
      samples_ = before;
      body_.clear();
      return false;
    }
    if (isEndless) endless_ = text;
    addPrints(isUsed);
    return true;
  }

  void addPrints(const Filter& isWanted) {
    // A program with no `print` shows its final state instead. Printing only some variables leaves
    // the others dead.
    const unsigned shown = grammar_.allows("state") ? random_.among({0, 60, 100, 100, 100}) : 100;
    for (const std::string& name : grammar_.variables()) {
      if (isWanted(name) && random_.percent(shown))
        tryCommand("print " + name,
                   trial_.semantics.unset == Unset::Error ? Allow::Trap : Allow::Idle);
    }
    for (const std::string name : {"A", "B"}) {
      if (!isWanted(name) || !grammar_.uses("arrays") || !grammar_.allows("loops") ||
          !random_.percent(shown))
        continue;
      tryCommand("i := 0; while i < length(" + name + ") do { print " + name + "[i]; i := i + 1 }",
                 Allow::Idle);
    }
  }

  unsigned capped(unsigned bits) const {
    return std::min(bits, options_.integerBits.value_or(bits + 1) - 1);
  }

  void setUp(const Filter& isWanted) {
    const auto set = [&](const std::string& name, const std::string& value, unsigned chance) {
      if (!isWanted(name)) return;
      const bool reads = grammar_.allows("input") && random_.percent(chance);
      tryCommand(reads ? "input " + name : name + " := " + value, Allow::Idle);
    };
    set(Grammar::count, std::to_string(2 + random_.below(9)), 85);
    const unsigned chance = random_.among({30, 60, 90});
    for (const std::string& name : grammar_.variables()) {
      if (grammar_.allows("unset") && random_.percent(8)) continue;
      set(name, grammar_.constant(), chance);
    }
    if (!grammar_.uses("arrays")) return;
    if (isWanted("A"))
      tryCommand("array A[" + std::to_string(4 + random_.below(20)) + "]", Allow::Idle);
    const std::string second = grammar_.constant();
    if (isWanted("B"))
      tryCommand("B := [1, " + second + ", 3, " + grammar_.constant() + ", 5]", Allow::Idle);
  }

  void defineProcedures() {
    while (grammar_.uses("procedures")) {
      const std::string text = grammar_.procedure();
      if (text.empty()) return;
      procedures_.push_back(text + "\n");
    }
  }

  // The text with the definitions of the procedures that it calls, placed before or after it.
  std::string withProcedures(std::string text, bool isAfter) const {
    for (std::size_t index = procedures_.size(); index-- > 0;) {
      if (text.find(procedureNames[index]) == std::string::npos) continue;
      text.insert(isAfter ? text.size() : 0, procedures_[index]);
    }
    return text;
  }

  bool allowsStressTests() const {
    return std::ranges::all_of(std::array{"loops", "remainder", "division"},
                               [&](const char* feature) { return grammar_.allows(feature); });
  }

  void addStressTests() {
    const auto add = [&](std::string (Grammar::*write)()) {
      for (int attempt = 0; attempt < 4; ++attempt) {
        if (tryCommand((grammar_.*write)(), Allow::Nothing)) return;
      }
    };
    if (!allowsStressTests()) return;
    add(random_.percent(50) ? &Grammar::cornerCaseTest : &Grammar::stressTest);
    if (random_.percent(60)) add(&Grammar::stressTest);
  }

  void addCommand(unsigned index) {
    const bool mayTrap =
        grammar_.allows("traps") && index + 1 == options_.size && random_.percent(50);
    for (int attempt = 0; attempt < attemptsPerCommand * (options_.accepts ? 3 : 1); ++attempt) {
      Sort sort = random_.among({Sort::Simple, Sort::Compound});
      if (grammar_.allows("loops") && random_.percent(70)) sort = Sort::Loop;
      State before = samples_.front().state;
      before.resize(Grammar::allNames().size());
      if (mayTrap && attempt == 0 && sort == Sort::Loop && random_.percent(50))
        sort = Sort::Trapping;
      const std::string text = grammar_.phrase(sort, random_.among({1, 1, 2, 2, 3}));
      const Allow trap = attempt < attemptsAtATrap ? Allow::OnlyTrap : Allow::Trap;
      if (!tryCommand(text, mayTrap ? trap : Allow::Nothing)) continue;
      // A later command may overwrite this command's results, so some of them are printed at once.
      for (const std::string& name : grammar_.variables()) {
        const auto names = Grammar::allNames();
        const auto slot = std::ranges::find(names, name) - names.begin();
        if (before.at(slot) != samples_.front().state[slot] && index + 1 < options_.size &&
            seed_ % 8 != 0 && random_.percent(60)) {
          tryCommand("print " + name, Allow::Nothing);
        }
      }
      return;
    }
  }

  static Program withoutMentions(Program program) {
    const auto drop = [](CommandPtr& body) {
      const std::vector<CommandPtr> all = commandsOf(body);
      body = makeSequence({all.begin() + 1, all.end()});
    };
    drop(program.body);
    if (program.written) drop(program.written->body);
    return program;
  }

  bool tryCommand(const std::string& text, Allow allow) {
    const Program command = parseOwn(withProcedures(mentions_ + text + ";\n", true));
    if (options_.accepts && !options_.accepts(withoutMentions(command))) return false;
    std::vector<SampleRun> samples = samples_;
    bool didWork = allow == Allow::Idle || allow == Allow::NoEnd;
    for (SampleRun& sample : samples) {
      if (sample.stopped) continue;
      const std::size_t printed = sample.printed;
      // The slots after the common ones hold variables that only this command uses.
      sample.state.resize(command.names.size());
      Outcome outcome = runBounded(command, trial_, sample.state, sample);
      std::erase_if(outcome.state.arrays,
                    [&](const auto& array) { return array.first.slot >= mentioned_; });
      didWork = didWork || outcome.state != sample.state || sample.printed != printed;
      sample.state = std::move(outcome.state);
      if (!outcome.stop) continue;
      const bool isEndless = outcome.stop->cause == Stop::Cause::IterationLimit;
      const bool isTrap = statusOf(outcome.stop) != ExitStatus::Limit;
      const bool isAllowed = (allow == Allow::NoEnd && isEndless) ||
                             ((allow == Allow::Trap || allow == Allow::OnlyTrap) && isTrap);
      if (!isAllowed) return false;
      sample.stopped = true;
    }
    if (!didWork ||
        (allow == Allow::OnlyTrap && std::ranges::none_of(samples, &SampleRun::stopped)))
      return false;
    samples_ = std::move(samples);
    body_ += text + ";\n";
    return true;
  }

  // Makes the input end early, or end in a word that is not an integer.
  void corrupt(std::vector<std::string>& input) {
    input.pop_back();
    if (random_.percent(50)) input.emplace_back(random_.among({"1,000", "3.5", "-", "x", "0x10"}));
  }

  GeneratedCase finish() {
    GeneratedCase result;
    result.source = (options_.isMinimal ? "// imp fuzz --count 1 --seed " : "// imp gen --seed ") +
                    std::to_string(seed_) + toArguments(options_) + " (version " + version() +
                    ")\n" + pinningComment(choices_);
    for (SampleRun& sample : samples_) {
      const bool mayCorrupt =
          grammar_.allows("traps") && !sample.input.empty() && sample.printed > 0;
      if (mayCorrupt && random_.percent(3)) corrupt(sample.input);
      if (std::ranges::count(result.inputs, sample.input) > 0) continue;
      result.inputs.push_back(sample.input);
      result.source += inputComment(sample.input);
    }
    result.source += format(parseOwn(withProcedures(body_, seed_ % 2 == 0)));
    if (!endless_.empty()) {
      result.endless = format(parseOwn(endless_));
      result.endless.pop_back();
    }
    result.program = parseOwn(result.source);
    result.settings = {trial_.semantics,
                       {defaultMaxBits, iterationsPerCommand * (options_.size + 3)},
                       ShowState::Always};
    if (!options_.integerBits && random_.percent(4)) {
      result.settings.limits.maxBits =
          random_.among({31, 63, 64, 65, 100, 127, 128, 200, 280, 420});
    }
    return result;
  }

  std::uint64_t seed_;
  const GeneratorOptions& options_;
  Random random_;
  unsigned constantBits_;
  Grammar grammar_;
  Choices choices_;
  Settings trial_;
  std::vector<SampleRun> samples_;
  // Dead code that mentions every variable, so that all trial commands give a variable the same
  // slot.
  std::string mentions_;
  std::size_t mentioned_ = 0;  // The number of slots that `mentions_` takes.
  std::vector<std::string> procedures_;
  std::string body_, endless_;
};

}  // namespace

std::span<const std::string> generatorExtensions() {
  static const std::vector<std::string> extensions = {"arrays",  "derived",    "jumps",
                                                      "options", "procedures", "text"};
  return extensions;
}

std::span<const std::string> generatorFeatures() {
  static const std::vector<std::string> features = [] {
    std::vector<std::string> all = {"assert", "bare-if", "division", "endless", "input",
                                    "logic",  "loops",   "negation", "newvar",  "remainder",
                                    "repeat", "state",   "traps",    "unset"};
    std::ranges::copy(generatorExtensions(), std::back_inserter(all));
    return all;
  }();
  return features;
}

bool GeneratorOptions::allows(const std::string& feature) const {
  const auto isExtension = [](const std::string& each) {
    return std::ranges::count(generatorExtensions(), each) > 0;
  };
  if (without.contains(feature)) return false;
  const bool isNarrowed = integerBits || !std::ranges::all_of(without, isExtension);
  return !isExtension(feature) || !isNarrowed || with.contains(feature);
}

std::string toArguments(const GeneratorOptions& options) {
  std::string text = " --size " + std::to_string(options.size);
  if (options.integerBits) text += " --integer-bits " + std::to_string(*options.integerBits);
  const char* separator = " --without ";
  for (const std::string& feature : options.without)
    text += std::exchange(separator, ",") + feature;
  separator = " --with ";
  for (const std::string& feature : options.with) text += std::exchange(separator, ",") + feature;
  for (const auto& [key, value] : options.choices) text += " --" + key + "=" + value;
  return text;
}

GeneratedCase generate(std::uint64_t seed, const GeneratorOptions& options) {
  return Generator(seed, options).generate();
}

}  // namespace imp
