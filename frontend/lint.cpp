// The warning `never-set`, which only `imp check` and the language server give. A variable that is
// read but never assigned is 0 unless the command line sets it. That is sometimes intended, but
// more often the name is misspelt, so the warning suggests a similar name if there is one.
#include <algorithm>

#include "frontend/frontend.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"
#include "lang/variables.h"

namespace imp {
namespace {

// Each suggestion searches every name, so only this many warnings get one.
constexpr std::size_t mostSuggestions = 100;

Span nameAt(Position position, const Source& source) {
  Span span{source.offsetOf(position), source.offsetOf(position)};
  while (isNameCharacter(source.at(span.end)) || isPrime(source.at(span.end))) ++span.end;
  return span;
}

}  // namespace

void lint(Parsed& parsed) {
  if (!parsed.program) return;
  const Program& program = *parsed.program;
  const FreeUses uses = freeUses(program);
  // A precondition says that the variable is a parameter.
  std::set<Variable> known = uses.set;
  for (const Clause& clause : program.preconditions) known.merge(freeVariables(*clause.predicate));

  std::vector<std::string> candidates;
  for (const Symbol& symbol : program.symbols) {
    const std::optional<Variable> x = program.names.find(symbol.name);
    if (x && (known.contains(*x) || !uses.read.contains(*x))) candidates.push_back(symbol.name);
  }
  for (const auto& [variable, position] : uses.read) {
    if (known.contains(variable) || program.names.isArray(variable)) continue;
    const std::string& name = program.names[variable];
    const auto closest =
        parsed.diagnostics.size() < mostSuggestions ? closestWord(name, candidates) : std::nullopt;
    parsed.diagnostics.push_back(suggesting(
        closest == name ? std::nullopt : closest,
        {Code::NeverSet, nameAt(position, parsed.source), "`" + name + "` is read but never set",
         "it is 0 unless the command line sets it, as in `" + name + "=10`"}));
  }
  sortByPlace(parsed.diagnostics);
}

}  // namespace imp
