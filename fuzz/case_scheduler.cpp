#include "fuzz/case_scheduler.h"

#include <algorithm>

#include "fuzz/constructs.h"
#include "fuzz/mutation/mutations.h"
#include "fuzz/scope.h"
#include "interp/big_step.h"
#include "lang/traversal.h"
#include "lang/version.h"
#include "system/process.h"

namespace imp {
namespace {

// Each seed draws a number from 0 to 99, which selects the kind of test case. In order, the ranges
// give a full-size generated program, a minimal generated program, a corpus entry, a random mutant,
// and for the remaining numbers a directed mutant.
constexpr std::uint64_t wholeBelow = 1, smallBelow = 32, corpusBelow = 38, mutatedBelow = 56;
constexpr std::size_t longestShortEntry = 450;
// A seed takes its first candidate that has a new feature, or else the last of `mostCandidates`.
constexpr int mostCandidates = 2, mostAttempts = 12;

bool isWithin(const GeneratorOptions& options, const GeneratedCase& generated) {
  GeneratorOptions narrowed = options;
  for (const std::string& feature : generatorExtensions()) {
    if (!options.allows(feature)) narrowed.without.insert(feature);
  }
  const Scope scope(narrowed, generated.settings.semantics);
  return std::ranges::none_of(generated.inputs, [&](const Words& input) {
    return scope.excess({generated.source, input}).has_value();
  });
}

}  // namespace

const FuzzCase& CaseScheduler::of(std::uint64_t seed) {
  const std::uint64_t place = seed % seedsInBlock;
  if (block_.first != seed - place) block_ = {seed - place};
  while (block_.cases.size() <= place) {
    FuzzCase chosen = next();
    const bool isKept = noveltyOf(chosen) > 0 && chosen.generated.endless.empty();
    const FuzzCase& added = block_.cases.emplace_back(std::move(chosen));
    block_.features.insert(added.report.features.begin(), added.report.features.end());
    if (isKept) block_.parents.push_back(&added);
  }
  return block_.cases[place];
}

FuzzCase CaseScheduler::next() {
  const std::uint64_t seed = block_.first + block_.cases.size();
  Random random(seed ^ 0x6d757461746564);
  const std::uint64_t kind =
      random.below(block_.parents.size() < fewestParents ? corpusBelow : 100);
  std::optional<FuzzCase> chosen;
  for (int attempt = 0, count = 0; kind >= smallBelow && attempt < mostAttempts; ++attempt) {
    std::optional<FuzzCase> made = candidate(kind, random);
    if (!made || !isWithin(options_, made->generated)) continue;
    chosen = std::move(made);
    if (kind >= mutatedBelow || chosen->report.isRejected || noveltyOf(*chosen) > 0 ||
        ++count == mostCandidates)
      break;
  }
  if (chosen) return std::move(*chosen);
  GeneratorOptions options = options_;
  // A user who has chosen a size always gets full-size programs.
  options.isMinimal = kind >= wholeBelow && options.size == GeneratorOptions().size;
  return reported(generate(seed, options), "generated").value();
}

std::optional<FuzzCase> CaseScheduler::candidate(std::uint64_t kind, Random& random) {
  const bool prefersUsers = !usersCorpus_.empty() && kind < mutatedBelow && random.percent(50);
  if (kind < corpusBelow || prefersUsers) return reported(fromCorpus(random), "corpus");
  if (kind < mutatedBelow) return reported(mutantOf(parent(random), random), "mutated");
  return directedMutant(random);
}

std::optional<GeneratedCase> CaseScheduler::fromCorpus(Random& random) const {
  const CorpusEntry& entry = !usersCorpus_.empty() && random.percent(80)
                                 ? usersCorpus_[random.below(usersCorpus_.size())]
                                 : random.weighted(builtInCorpus(), [](const CorpusEntry& each) {
                                     return 1'000'000 / each.source.size();
                                   });
  std::optional<GeneratedCase> original = caseFrom(entry, options_, random);
  if (!original) return std::nullopt;
  Program changed = original->program;
  const Program& donor =
      block_.parents.empty() ? original->program : parent(random).generated.program;
  const std::optional<std::string> change = mutate(changed, donor, {}, random);
  return caseFrom(changed, *original,
                  header(change.value_or("changes nothing") + " in the corpus"));
}

std::optional<GeneratedCase> CaseScheduler::mutantOf(const FuzzCase& original,
                                                     Random& random) const {
  std::vector<mpz_class> boundaries;
  for (const codegen::Reliance& reliance : original.report.reliances) {
    for (const codegen::Fact& fact : reliance.facts) {
      if (fact.isDirect && fact.low && fact.high)
        boundaries.insert(boundaries.end(), {*fact.low, *fact.high});
    }
  }
  Program changed = original.generated.program;
  std::string changes;
  for (int left = random.among({1, 1, 2, 3}); left > 0; --left) {
    if (const auto change = mutate(changed, parent(random).generated.program, boundaries, random))
      changes += (changes.empty() ? "" : ", ") + *change;
  }
  if (changes.empty()) return std::nullopt;
  return caseFrom(changed, original.generated, header(changes));
}

// The short corpus entries. Directed mutation can use them as parents in every block, so that each
// rule of the optimiser has a program that it applies to.
const std::vector<FuzzCase>& CaseScheduler::shortEntries() {
  if (shortEntries_) return *shortEntries_;
  shortEntries_.emplace();
  Random random(0);
  for (const CorpusEntry& entry : builtInCorpus()) {
    if (entry.source.size() > longestShortEntry) continue;
    std::optional<FuzzCase> made = reported(caseFrom(entry, options_, random), "corpus");
    if (made && isWithin(options_, made->generated)) shortEntries_->push_back(std::move(*made));
  }
  return *shortEntries_;
}

std::optional<FuzzCase> CaseScheduler::directedMutant(Random& random) {
  std::optional<FuzzCase> mutant = block_.searches.nextMutant(
      {block_.parents, [this]() -> const auto& { return shortEntries(); }},
      [this](const GeneratedCase& each) { return reportOn(each); }, random);
  // One search can supply mutants for several seeds, so the command that reproduces this seed is
  // added to the mutant's first comment only now.
  if (mutant) mutant->generated.source.insert(std::string_view("// ").size(), header(""));
  return mutant;
}

const FuzzCase& CaseScheduler::parent(Random& random) const {
  return *random.weighted(block_.parents, weightOfParent);
}

// If the optimiser crashes or hangs, the report says "rejected", so that the program gets tested.
codegen::Report CaseScheduler::reportOn(const GeneratedCase& generated) const {
  codegen::Report report{{}, {}, /*isRejected=*/true};
  const auto make = [&] {
    report = codegen::reportOn(
        generated.program, {generated.settings.semantics, {}, usualShowState(generated.program)});
    return 0;
  };
  if (!isolationSeconds_ || runInChild(make, {"", isolationSeconds_}).status == 0) make();
  return report;
}

std::optional<FuzzCase> CaseScheduler::reported(std::optional<GeneratedCase> generated,
                                                const char* origin) const {
  if (!generated) return std::nullopt;
  codegen::Report report = reportOn(*generated);
  return FuzzCase{std::move(*generated), origin, std::move(report)};
}

std::size_t CaseScheduler::noveltyOf(const FuzzCase& candidate) const {
  return std::ranges::count_if(candidate.report.features, [&](std::uint64_t feature) {
    return !block_.features.contains(feature);
  });
}

std::string CaseScheduler::header(const std::string& what) const {
  return "imp fuzz --seed " + std::to_string(block_.first + block_.cases.size()) + " --count 1" +
         toArguments(options_) + (usersCorpus_.empty() ? "" : " --corpus DIR") + " (version " +
         version() + ") " + what;
}

}  // namespace imp
