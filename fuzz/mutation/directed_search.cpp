#include "fuzz/mutation/directed_search.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>

#include "fuzz/mutation/corpus.h"
#include "fuzz/mutation/editing.h"

namespace imp {
namespace {

constexpr int mostChanges = 3, valuesForSurvivor = 6;
constexpr std::size_t mostSurvivors = 2;

// Counts the mutant's rewrites that match `reliance`. Printing a mutant changes its line numbers,
// so a rewrite is recognised by the text of its line.
std::size_t countAlike(const FuzzCase& mutant, const codegen::Reliance& reliance,
                       const FuzzCase& original) {
  const auto linesOf = [](const FuzzCase& each) {
    llvm::SmallVector<llvm::StringRef> lines{""};
    llvm::StringRef(each.generated.source).split(lines, '\n');
    for (llvm::StringRef& line : lines) line = line.trim(" ;{}");
    return lines;
  };
  const auto lines = linesOf(mutant);
  const llvm::StringRef use = linesOf(original)[reliance.use.line];
  return llvm::count_if(mutant.report.reliances, [&](const codegen::Reliance& each) {
    return each.rule == reliance.rule && each.result == reliance.result &&
           lines[each.use.line] == use;
  });
}

class DirectedSearch {
 public:
  DirectedSearch(const FuzzCase& parent, const codegen::Reliance& reliance,
                 const Reporter& reportOn, Random& random)
      : parent_(parent),
        reliance_(reliance),
        reportOn_(reportOn),
        random_(random),
        before_(countAlike(parent, reliance, parent)) {}

  DirectedMutants run(const std::set<Route>& exhausted) {
    for (int attempt = 0; attempt < mostChanges; ++attempt) {
      const codegen::Fact& fact = random_.weighted(
          reliance_.facts, [](const codegen::Fact& each) { return each.isDirect ? 2 : 1; });
      Invalidation invalidation{&reliance_, &fact,  &routeTemplates().front(),
                                seed(),     seed(), seed()};
      if (tryMutation(invalidation) != Result::Lost) continue;
      for (const RouteTemplate& routeTemplate : routeTemplates().subspan(1)) {
        invalidation.routeTemplate = &routeTemplate;
        if (exhausted.contains(routeTemplate.route) || !random_.percent(routeTemplate.percent) ||
            tryMutation(invalidation) != Result::Survived)
          continue;
        if (std::vector<FuzzCase> all = survivorsOf(invalidation); !all.empty())
          return {all, routeTemplate.route};
      }
      break;
    }
    while (!tried_.empty()) {
      std::swap(tried_[random_.below(tried_.size())], tried_.back());
      if (tryInputs(tried_.back().generated)) return {{tried_.back()}};
      tried_.pop_back();
    }
    return {};
  }

 private:
  enum class Result : std::uint8_t { NoProgram, Lost, Survived };  // What became of the rewrite.

  std::uint64_t seed() { return random_.below(UINT64_MAX); }

  // If the mutation gives a valid program, the program is added to `tried_`.
  Result tryMutation(const Invalidation& invalidation) {
    Program changed = parent_.generated.program;
    if (!invalidate(changed, invalidation)) return Result::NoProgram;
    const std::optional<GeneratedCase> mutant =
        untriedCase(changed, parent_.generated,
                    "changes " + invalidation.fact->variable + " " +
                        routeNames[static_cast<std::size_t>(invalidation.routeTemplate->route)] +
                        ", against " + reliance_.rule);
    if (!mutant) return Result::NoProgram;
    const FuzzCase& made = tried_.emplace_back(FuzzCase{*mutant, "disturbed", reportOn_(*mutant)});
    const bool survives =
        made.report.isRejected || 2 * countAlike(made, reliance_, parent_) > before_;
    return survives ? Result::Survived : Result::Lost;
  }

  // Collects mutants with different assigned values and triggers in which the rewrite survives.
  // Several are needed, because not every value makes the fact false, and not every trigger fires.
  std::vector<FuzzCase> survivorsOf(Invalidation invalidation) {
    std::vector<FuzzCase> survivors;
    for (int count = 0; count < valuesForSurvivor && survivors.size() < mostSurvivors; ++count) {
      if ((count == 0 || tryMutation(invalidation) == Result::Survived) &&
          tryInputs(tried_.back().generated))
        survivors.push_back(tried_.back());
      invalidation.value = seed();
      invalidation.trigger = seed();
    }
    return survivors;
  }

  const FuzzCase& parent_;
  const codegen::Reliance& reliance_;
  const Reporter& reportOn_;
  Random& random_;
  std::size_t before_;
  std::vector<FuzzCase> tried_;
};

}  // namespace

DirectedMutants searchForMutants(const FuzzCase& parent, const codegen::Reliance& reliance,
                                 const std::set<Route>& exhausted, const Reporter& reportOn,
                                 Random& random) {
  return DirectedSearch(parent, reliance, reportOn, random).run(exhausted);
}

DirectedMutants searchThroughTemporary(const FuzzCase& parent, const codegen::Reliance& reliance,
                                       const std::set<Route>& exhausted, const Reporter& reportOn,
                                       Random& random) {
  Program changed = parent.generated.program;
  const std::vector<Place> places = placesIn(changed);
  const Place* use = placeAt(places, reliance.use);
  const bool isStale = random.percent(35);
  const std::optional<Variable> name =
      use ? nameOperand(changed, use->command, isStale, random) : std::nullopt;
  if (!name) return {};
  const std::optional<GeneratedCase> mutant =
      caseFrom(changed, parent.generated, "changes an operand too late, against " + reliance.rule);
  if (!mutant) return {};
  const FuzzCase named{*mutant, "disturbed", reportOn(*mutant)};
  for (codegen::Reliance each : named.report.reliances) {
    std::erase_if(each.facts, [&](const codegen::Fact& fact) {
      return fact.variable != changed.names[*name] || !fact.isDirect;
    });
    if (each.rule != reliance.rule || each.result != reliance.result || each.facts.empty())
      continue;
    if (!isStale) return searchForMutants(named, each, exhausted, reportOn, random);
    return {{named},
            exhausted.contains(Route::Direct) ? std::nullopt : std::optional(Route::Direct)};
  }
  return {};
}

}  // namespace imp
