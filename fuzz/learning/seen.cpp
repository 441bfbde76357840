#include "fuzz/learning/seen.h"

#include <algorithm>
#include <array>

#include "frontend/dialects.h"
#include "frontend/text/characters.h"
#include "fuzz/foreign/implementation.h"
#include "fuzz/learning/probed_constructs.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {
namespace {

using Trigrams = std::set<std::array<std::string, 3>>;

Trigrams trigramsOf(const std::u32string& text, const dialect::Dialect& dialect) {
  const Scanned scanned = scan(Source("", text), dialect.lexicon());
  const Lexemes& all = scanned.lexemes;
  Trigrams trigrams;
  for (std::size_t index = 0; index + 2 < all.size(); ++index)
    trigrams.insert({all[index].folded(), all[index + 1].folded(), all[index + 2].folded()});
  return trigrams;
}

std::optional<Trigrams> trigramsWritten(const Program& program,
                                        const Implementation& implementation) {
  try {
    return trigramsOf(fromUtf8(implementation.textOf(program)), *implementation.dialect());
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::optional<Program> programIn(const Source& example, const dialect::Dialect& dialect) {
  return parseIn(&dialect, example.name(), toUtf8(example.text())).program;
}

// Returns the traits that the example's own text shows. A syntax tree does not record redundant
// brackets: `(a * b) + c` is written back as `a * b + c`, a form that the example does not show. So
// the program is written both with and without each trait. The example shows the trait if it
// contains a trigram of lexemes that occurs only in the version with the trait.
Traits traitsShownBy(const Source& example, dialect::Dialect dialect) {
  dialect.testing.without.clear();
  const std::optional<Program> program = programIn(example, dialect);
  if (!program) return {};
  const Implementation writer(std::make_shared<dialect::Dialect>(dialect), {trait::spareBrackets});
  const std::optional<Trigrams> with = trigramsWritten(*program, writer);
  if (!with) return {};
  const Trigrams own = trigramsOf(std::u32string(example.text()), dialect);
  Traits traits = writer.writtenTraitsOf(*program).value_or(Traits{});
  std::erase_if(traits, [&](const std::string& trait) {
    const std::optional<Trigrams> without = trigramsWritten(*program, writer.avoiding({trait}));
    return without && std::ranges::none_of(*with, [&](const auto& trigram) {
             return own.contains(trigram) && !without->contains(trigram);
           });
  });
  return traits;
}

bool negatesMoreThanNumerals(const Source& example, const dialect::Dialect& dialect) {
  bool found = false;
  if (const std::optional<Program> program = programIn(example, dialect)) {
    forEachArith(program->body, [&](const Arith& a) {
      found = found || (as<Negation>(a) && !as<Number>(*as<Negation>(a)->operand));
    });
  }
  return found;
}

// Returns the kinds of conditional, with or without `else`, that the example uses. One pattern may
// match both kinds, so this inspects the syntax tree.
Traits conditionalsIn(const Source& example, const dialect::Dialect& dialect) {
  Traits kinds;
  if (const std::optional<Program> program = programIn(example, dialect)) {
    forEachCommand(*program, [&](const Command& command) {
      if (const auto* c = as<If>(command))
        kinds.insert(isOmitted(*c->alternative) ? "if … then …" : "if … then … else …");
    });
  }
  return kinds;
}

}  // namespace

Traits constructsSeen(const std::vector<Source>& examples, const dialect::Dialect& shown) {
  Traits seen;
  for (const ProbedConstruct& construct : probedConstructs()) {
    if (construct.isIn(shown)) seen.insert(construct.trait());
  }
  Traits conditionals;
  for (const Source& example : examples) conditionals.merge(conditionalsIn(example, shown));
  std::erase_if(seen, [&](const std::string& trait) {
    return trait.starts_with("if ") && !conditionals.contains(trait);
  });
  // Brackets and negation need more evidence: the brackets of `while (x < 3)` may be part of the
  // loop's syntax, and the sign of `-1` part of the numeral.
  if (std::ranges::none_of(examples, [&](const Source& example) {
        return traitsShownBy(example, shown).contains("(…)");
      }))
    seen.erase("(…)");
  if (std::ranges::none_of(
          examples, [&](const Source& example) { return negatesMoreThanNumerals(example, shown); }))
    seen.erase("-…");
  return seen;
}

Traits formsSeen(const std::vector<Source>& examples, const dialect::Dialect& dialect) {
  Traits seen;
  for (const Source& example : examples) seen.merge(traitsShownBy(example, dialect));
  for (const ProbedConstruct& construct : probedConstructs()) seen.erase(construct.trait());
  return seen;
}

}  // namespace imp
