#include "library/working/denotation.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "library/working/unfolding.h"
#include "logic/syntax/predicates.h"
#include "view/notation.h"

namespace imp::working {
namespace {

constexpr std::uint64_t defaultApproximants = 3;
// A larger calculation would be too long to read.
constexpr std::size_t largestTerm = 20'000;
constexpr std::size_t mostCases = 60;

[[noreturn]] void refuseSize() {
  throw Failure(ExitStatus::Limit,
                "the working is too large to show; give a state as NAME=INT, or ask for fewer "
                "--approximants");
}

void checkSize(const TermPtr& term, std::size_t& size) {
  if (++size > largestTerm) refuseSize();
  for (const TermPtr& part : term->parts) checkSize(part, size);
}

TermPtr checked(const TermPtr& term) {
  std::size_t size = 0;
  checkSize(term, size);
  return term;
}

bool hasFoldedLoop(const TermPtr& term) {
  return term->kind == Term::Kind::Fixed || std::ranges::any_of(term->parts, hasFoldedLoop);
}

TermPtr negated(const TermPtr& condition) {
  if (const auto* p = operatorOf<Comparison, Predicate>(*condition))
    return make({Term::Kind::Operation, condition->parts,
                 logic::compare(opposite(p->relation), nullptr, nullptr)});
  if (operatorOf<NotOf<Predicate>, Predicate>(*condition)) return condition->parts[0];
  return make({Term::Kind::Operation, {condition}, makePredicate(NotOf<Predicate>{})});
}

// Turns a term into a definition by cases, by symbolic execution: it follows both branches of each
// conditional, and drops the paths whose conditions are unsatisfiable.
class CaseFinder {
 public:
  CaseFinder(Unfolder& unfolder, const Notation& notation)
      : unfolder_(unfolder), notation_(notation) {}

  std::vector<Equation::Case> casesOf(const TermPtr& term) {
    split(term, {});
    if (hasBottom_)
      cases_.push_back({symbols("⊥"), cases_.empty() ? Line{} : symbols("otherwise")});
    return cases_;
  }

 private:
  using Path = std::vector<TermPtr>;

  bool isPossible(const Path& path) {
    PredicatePtr all = logic::truth(true);
    for (const TermPtr& each : path) all = logic::conjunction(all, unfolder_.predicateOf(each));
    return unfolder_.isSatisfiable(all) != false;
  }

  // The undecided condition that blocks the term, and the whole term for each of its two values.
  std::optional<std::array<TermPtr, 3>> openChoice(const TermPtr& term) {
    if (term->kind == Term::Kind::Choice) {
      const TermPtr& condition = term->parts[0];
      if (condition->kind != Term::Kind::Operation || unfolder_.next(condition) != condition)
        return std::nullopt;
      return {{condition, term->parts[1], term->parts[2]}};
    }
    if (term->kind != Term::Kind::Strict && term->kind != Term::Kind::Restore) return std::nullopt;
    auto choice = openChoice(term->parts[0]);
    for (std::size_t side = 1; choice && side <= 2; ++side) {
      Term around = *term;
      around.parts[0] = (*choice)[side];
      (*choice)[side] = make(std::move(around));
    }
    return choice;
  }

  void split(TermPtr term, const Path& path) {
    for (TermPtr before; term != before;
         before = std::exchange(term, checked(unfolder_.next(term)))) {
      const auto choice = openChoice(term);
      if (!choice) continue;
      for (const std::size_t side : {2, 1}) {
        Path longer = path;
        longer.push_back(side == 1 ? (*choice)[0] : negated((*choice)[0]));
        if (isPossible(longer)) split((*choice)[side], longer);
      }
      return;
    }
    if (++paths_ > mostCases) refuseSize();
    hasBottom_ = hasBottom_ || term->kind == Term::Kind::Bottom;
    if (term->kind != Term::Kind::Bottom)
      cases_.push_back({notation_.lineOf(term), conditionOf(path)});
  }

  // The path condition, without the tests that follow from the others.
  Line conditionOf(Path path) {
    for (std::size_t index = 0; index < path.size();) {
      Path contrary = path;
      contrary[index] = negated(path[index]);
      if (isPossible(contrary)) {
        ++index;
      } else {
        path.erase(path.begin() + static_cast<std::ptrdiff_t>(index));
      }
    }
    TermPtr all;
    for (const TermPtr& each : path)
      all = all ? make({Term::Kind::Operation,
                        {all, each},
                        makePredicate(JunctionOf<Predicate>{Junctor::And, {}, {}})})
                : each;
    return all ? symbols("if ") + notation_.lineOf(all) : Line{};
  }

  Unfolder& unfolder_;
  const Notation& notation_;
  std::vector<Equation::Case> cases_;
  std::size_t paths_ = 0;
  bool hasBottom_ = false;
};

// The equation that defines Γ(f)σ, the functional whose least fixed point is the loop's meaning.
Equation functionalOf(const Command& loop, const Notation& notation) {
  const Course& course = notation.course;
  const auto meaning = [&](const auto& part, Sort sort) {
    return symbols(course.meanings[static_cast<std::size_t>(sort)] + "⟦") +
           literally(toText(*part, notation.names, course.spelling)) + symbols("⟧" + course.state);
  };
  const Line left = symbols(notation.functionalOf(loop) + "(f)" + course.state);
  if (const auto* c = as<While>(loop)) {
    return {left,
            {},
            {{symbols("f" + course.strict + "(") + meaning(c->body, Sort::Command) + symbols(")"),
              symbols("if ") + meaning(c->condition, Sort::Condition)},
             {symbols(course.state), symbols("otherwise")}}};
  }
  const auto* c = as<Repeat>(loop);
  const std::string after = course.state + "′";
  return {left,
          {symbols("(λ" + after + ". if ") + meaning(c->condition, Sort::Condition) +
           symbols("′ then " + after + " else f(" + after + "))" + course.strict + "(") +
           meaning(c->body, Sort::Command) + symbols(")")}};
}

void addApproximants(const Command& loop, std::uint64_t last, Unfolder& unfolder,
                     const Notation& notation, Calculation& calculation) {
  calculation.equations.push_back(functionalOf(loop, notation));
  for (std::uint64_t n = 0; n <= last; ++n) {
    const TermPtr term = make({.kind = Term::Kind::Meaning,
                               .parts = {make({Term::Kind::Sigma})},
                               .phrase = std::make_shared<const Command>(loop),
                               .fuel = n,
                               .innerFuel = n});
    Equation equation{
        symbols(approximantName(n, notation.functionalOf(loop)) + notation.course.state),
        {},
        CaseFinder(unfolder, notation).casesOf(term)};
    if (equation.cases.size() == 1)
      equation.steps = {std::exchange(equation.cases, {}).front().value};
    calculation.equations.push_back(std::move(equation));
  }
}

}  // namespace

Working workOut(const AnyPhrase& phrase, const Program& program, const Settings& settings,
                const Course& course, const Request& request) {
  Notation notation{course, program.names, {}, request.domain};
  forEachCommand(*program.body, [&](const Command& command) {
    if (as<While>(command) || as<Repeat>(command)) notation.loops.push_back(&command);
  });
  Unfolder unfolder(phrase, program.names, settings, request.initial, request.oracle,
                    request.domain);
  Unfolder symbolic(phrase, program.names, settings, std::nullopt, request.oracle, request.domain);
  TermPtr term = make({Term::Kind::Meaning, {make({Term::Kind::Sigma})}, phrase});
  Working result{{{{notation.lineOf(term)}}, ""}, {}, ""};
  try {
    std::vector<Line>& steps = result.calculation.equations.front().steps;
    for (TermPtr next = unfolder.next(term); next != term; next = unfolder.next(term)) {
      if (steps.size() == request.maxSteps) {
        result.unfinished = "step limit reached: the working goes on after line " +
                            std::to_string(steps.size()) + " (--max-steps)";
        break;
      }
      term = checked(next);
      const Line line = notation.lineOf(term);
      if (steps.empty() || plainText(line) != plainText(steps.back())) steps.push_back(line);
    }
    if (term->kind == Term::Kind::Error) result.stop = unfolder.stop;
    if (unfolder.leftUndecided && term->kind != Term::Kind::Truth)
      result.unfinished = "unknown: a quantifier was not decided (--timeout)";
    if (request.approximants || hasFoldedLoop(term)) {
      for (const Command* loop : notation.loops)
        addApproximants(*loop, request.approximants.value_or(defaultApproximants), symbolic,
                        notation, result.calculation);
    }
  } catch (const Stop& limit) {
    result.stop = limit;
  }
  std::string& note = result.calculation.note;
  if (request.initial) {
    std::vector<std::string> values;
    for (const Variable x : stateVariables(program))
      values.push_back(course.state + course.lookup[0] + program.names[x] + course.lookup[1] +
                       " = " + (*request.initial)[x.slot].get_str());
    if (!values.empty()) note += "In the first calculation, " + joined(values) + ".\n";
    if (result.calculation.equations.size() == 1 && !note.empty())
      note.replace(0, note.find(',') + 1, "Here");
  }
  if (unfolder.mayHideError() || symbolic.mayHideError())
    note += "In a state where an operation above has no value, the meaning is err.\n";
  return result;
}

}  // namespace imp::working
