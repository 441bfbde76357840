#include "fuzz/mutation/corpus.h"

#include "frontend/dialects.h"
#include "fuzz/generation/example.h"
#include "interp/big_step.h"

namespace imp {
namespace {

// Supplies the given words, and then as many small natural numbers as the program reads.
class InventedInput : public World {
 public:
  InventedInput(Words given, std::uint64_t largest, Random& random)
      : words(std::move(given)), largest_(largest), random_(random) {}

  std::optional<std::string> read(const std::string& /*name*/) override {
    if (consumed_ == words.size()) words.push_back(std::to_string(2 + random_.below(largest_)));
    return words[consumed_++];
  }
  void write(std::string_view /*text*/) override {}

  Words words;

 private:
  std::uint64_t largest_;
  Random& random_;
  std::size_t consumed_ = 0;
};

std::optional<Stop> stopOf(const Program& program, const Semantics& semantics, World& world) {
  return runBounded(program, {semantics, mutantBudget}, State(program.names.size()), world).stop;
}

std::vector<Words> inventedInputs(const Program& program, const Semantics& semantics,
                                  Random& random) {
  std::vector<Words> inputs;
  for (const std::uint64_t largest : {random.among({10, 30, 100}), 10, 5, 3, 2, 1}) {
    InventedInput small({}, largest, random);
    const std::optional<Stop> stop = stopOf(program, semantics, small);
    if (stop && isLimit(*stop)) continue;
    inputs = {small.words};
    if (!stop) break;
  }
  for (int attempt = 0; attempt < 5 && inputs.size() < 4; ++attempt) {
    if (inputs.empty() || inputs.front().empty()) break;
    Words words = inputs.front();
    const mpz_class boundary = random.magnitude(random.among({4, 15, 31, 32, 63, 65}));
    words[random.below(words.size())] =
        mpz_class(random.percent(35) ? -boundary : boundary).get_str();
    InventedInput changed(words, 5, random);
    const std::optional<Stop> stop = stopOf(program, semantics, changed);
    if (!stop || !isLimit(*stop)) inputs.push_back(changed.words);
  }
  return inputs;
}

}  // namespace

std::optional<GeneratedCase> caseFrom(const CorpusEntry& entry, const GeneratorOptions& options,
                                      Random& random) {
  GeneratedCase original;
  std::optional<Program> program = parseIn(nullptr, entry.name, entry.source).program;
  if (!program) return std::nullopt;
  original.program = std::move(*program);
  Choices& choices = original.program.pinned;
  for (const SemanticOption& option : semanticOptions()) {
    if (option.key != "unset" && option.key != "subtraction")
      choices.try_emplace(option.key, random.among(option.values));
  }
  for (const auto& [key, value] : options.choices) choices[key] = value;
  original.settings = {resolve(choices), {}, ShowState::Always};
  original.inputs = commentedInputs(original.program);
  if (original.inputs.empty())
    original.inputs = inventedInputs(original.program, original.settings.semantics, random);
  return caseFrom(original.program, original, "From the corpus");
}

std::optional<GeneratedCase> untriedCase(const Program& changed, const GeneratedCase& parent,
                                         const std::string& header) {
  std::string source = "// " + header + "\n" + pinningComment(parent.program.pinned);
  for (const Words& input : parent.inputs) source += inputComment(input);
  source += sourceWith(changed, changed.body);
  std::optional<Program> program = parse("program.imp", source).program;
  if (!program) return std::nullopt;
  GeneratedCase mutant{source, std::move(*program), parent.settings, parent.inputs, ""};
  mutant.settings.limits.maxIterations = mutantBudget.maxIterations;
  return mutant;
}

bool tryInputs(GeneratedCase& mutant) {
  std::erase_if(mutant.inputs, [&](const Words& input) {
    const std::optional<Stop> stop =
        stopOfBoundedRun(mutant.program, {mutant.settings.semantics, mutantBudget}, input);
    if (!stop || !isLimit(*stop)) return false;
    if (!input.empty())
      mutant.source.insert(mutant.source.find(inputComment(input)) + 3, "dropped ");
    return true;
  });
  return !mutant.inputs.empty();
}

std::optional<GeneratedCase> caseFrom(const Program& changed, const GeneratedCase& parent,
                                      const std::string& header) {
  std::optional<GeneratedCase> mutant = untriedCase(changed, parent, header);
  return mutant && tryInputs(*mutant) ? mutant : std::nullopt;
}

}  // namespace imp
