#include "logic/smt/definitions.h"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "logic/smt/deduction.h"

namespace imp::logic {
namespace {

constexpr unsigned levelsOfUnfolding = 2;
// Limits the total number of instances. A call whose arguments are all numerals is unfolded beyond
// `levelsOfUnfolding`, until its value is known.
constexpr std::size_t mostUnfoldings = 3000;
constexpr std::string_view callPrefix = "call ";

// The last entry has every law except those that serve only to find correct models.
constexpr std::array lawsToTry{
    PowerLaws{.recurrenceDepth = 0, .sign = false, .smallExponents = false},
    PowerLaws{.halving = false, .sign = false, .smallExponents = false},
    PowerLaws{.recurrenceDepth = 2, .halving = false, .sign = false, .smallExponents = false},
    PowerLaws{.smallExponents = false}};

Terms argumentsOf(const z3::expr& term) {
  Terms arguments;
  for (unsigned index = 0; index < term.num_args(); ++index) arguments.push_back(term.arg(index));
  return arguments;
}

Terms lawsOf(const z3::expr& power, unsigned level, const PowerLaws& laws) {
  const z3::expr base = power.arg(0);
  const z3::expr exponent = power.arg(1);
  Terms facts{z3::implies(exponent == 0, power == 1)};
  if (laws.sign) facts.push_back(z3::implies(base > 0 && exponent >= 0, power > 0));
  if (laws.smallExponents) {
    facts.push_back(z3::implies(exponent == 1, power == base));
    facts.push_back(z3::implies(exponent == 2, power == base * base));
  }
  if (level < laws.recurrenceDepth)
    facts.push_back(z3::implies(exponent > 0, power == base * powerOf(base, exponent - 1)));
  if (laws.halving && level == 0 && !base.is_numeral()) {
    const z3::expr half = powerOf(base * base, exponent / 2);
    facts.push_back(
        z3::implies(exponent > 0, power == z3::ite(z3::mod(exponent, 2) == 0, half, base * half)));
  }
  return facts;
}

Terms factsOf(const z3::expr& use, const std::vector<Definition>& definitions, unsigned level,
              const PowerLaws& laws) {
  const Terms arguments = argumentsOf(use);
  if (isScaledFrom(use)) {
    const z3::expr& value = arguments[0];
    const z3::expr before = scaledFrom(value / arguments[2], arguments[1], arguments[2]);
    return {(use == 1) == (value == arguments[1] ||
                           (value != 0 && z3::mod(value, arguments[2]) == 0 && before == 1)),
            z3::implies(use == 1 && arguments[1] > 0, value >= arguments[1])};
  }
  if (isPower(use)) return lawsOf(use, level, laws);
  Terms facts;
  for (const auto& [pattern, fact] : definitions) {
    if (z3::eq(pattern.decl(), use.decl()))
      facts.push_back(replaced(fact, argumentsOf(pattern), arguments).simplify());
  }
  return facts;
}

// Collects the applications of uninterpreted functions. Those under a quantifier are skipped,
// because their arguments may be bound.
void addUses(const z3::expr& term, std::unordered_map<unsigned, z3::expr>& seen, Terms& uses) {
  if (!term.is_app() || !seen.emplace(term.id(), term).second) return;
  for (const z3::expr& argument : argumentsOf(term)) addUses(argument, seen, uses);
  if (isUninterpretedCall(term)) uses.push_back(term);
}

}  // namespace

z3::expr powerOf(const z3::expr& base, const z3::expr& exponent) {
  return uninterpretedCall("power", {base, exponent});
}

bool isPower(const z3::expr& term) {
  return isUninterpretedCall(term) && term.decl().name().str() == "power";
}

z3::expr scaledFrom(const z3::expr& value, const z3::expr& start, const z3::expr& factor) {
  return uninterpretedCall("scaled", {value, start, factor});
}

bool isScaledFrom(const z3::expr& term) {
  return isUninterpretedCall(term) && term.decl().name().str() == "scaled";
}

bool isScaled(mpz_class value, const mpz_class& start, const mpz_class& factor) {
  while (value != start && value != 0 && value % factor == 0) value /= factor;
  return value == start;
}

z3::expr callOf(z3::context& context, std::uint32_t procedure, const Terms& arguments) {
  return uninterpretedCall((std::string(callPrefix) + std::to_string(procedure)).c_str(),
                           arguments.empty() ? Terms{context.int_val(0)} : arguments);
}

std::optional<std::uint32_t> procedureCalledBy(const z3::expr& term) {
  const std::string name = isUninterpretedCall(term) ? term.decl().name().str() : "";
  return name.starts_with(callPrefix)
             ? std::optional<std::uint32_t>(std::stoul(name.substr(callPrefix.size())))
             : std::nullopt;
}

z3::expr withDefinitions(const z3::expr& formula, const std::vector<Definition>& definitions,
                         const PowerLaws& laws) {
  Terms all{formula};
  std::unordered_map<unsigned, z3::expr> seen;
  std::vector<unsigned> levels{0};
  for (std::size_t done = 0; done < all.size() && all.size() < mostUnfoldings; ++done) {
    Terms uses;
    addUses(all[done], seen, uses);
    for (const z3::expr& use : uses) {
      const bool isCall = procedureCalledBy(use).has_value();
      const bool isClosed =
          isCall && std::ranges::all_of(argumentsOf(use),
                                        [](const z3::expr& each) { return each.is_numeral(); });
      const unsigned level = levels[done];
      if (level >= levelsOfUnfolding && !isClosed) continue;
      for (const z3::expr& fact : factsOf(use, definitions, level, laws)) {
        // A fact that only equates a call with a power does not count as a level of unfolding.
        Terms inside;
        forEachPart({fact}, [&](const z3::expr& part) {
          if (procedureCalledBy(part)) inside.push_back(part);
        });
        all.push_back(fact);
        levels.push_back(isCall && inside.size() == 1 ? level : level + 1);
      }
    }
  }
  return allOf(formula.ctx(), all);
}

std::optional<z3::expr> withSufficientLaws(const z3::expr& formula,
                                           const std::vector<Definition>& definitions) {
  if (!hasUninterpretedCall(formula)) return std::nullopt;
  bool hasPower = false;
  forEachPart({withDefinitions(formula, definitions)},
              [&](const z3::expr& part) { hasPower = hasPower || isPower(part); });
  if (!hasPower) return std::nullopt;
  for (const PowerLaws& laws : lawsToTry) {
    z3::expr extended = withDefinitions(formula, definitions, laws);
    if (provesUnsatByAlgebra(extended)) return extended;
  }
  return std::nullopt;
}

}  // namespace imp::logic
