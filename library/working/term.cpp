#include "library/working/term.h"

#include <algorithm>

namespace imp::working {
namespace {

// From loosest to tightest.
enum Precedence : std::uint8_t {
  Open,
  Implied,
  Disjoined,
  Conjoined,
  Related,
  Added,
  Multiplied,
  Signed,
  Raised,
  Applied
};

class TermWriter {
 public:
  explicit TermWriter(const Notation& notation) : notation_(notation), course_(notation.course) {}

  Line write(const TermPtr& term, Precedence context) const {
    Precedence own = Applied;
    const Line line = bare(*term, own);
    return own < context ? symbols("(") + line + symbols(")") : line;
  }

 private:
  Line name(Variable x) const { return literally(notation_.names[x]); }

  std::string spelt(std::string_view core) const {
    const auto& words = courseNamed(course_.isOurs() ? "famaf" : course_.name).spelling.words;
    return words.contains(core) && core != "=" ? words.find(core)->second : std::string(core);
  }

  Line argument(const TermPtr& state) const {
    if (state->kind != Term::Kind::Sigma && state->kind != Term::Kind::Update)
      return symbols("(") + write(state, Open) + symbols(")");
    const bool isPostfix = state->kind == Term::Kind::Update && course_.update.open.empty();
    return isPostfix ? symbols("(") + write(state, Open) + symbols(")") : write(state, Open);
  }

  Line updated(const Line& state, const std::vector<std::pair<Variable, Line>>& changes) const {
    const auto& [open, before, between, after, close, isValueFirst] = course_.update;
    Line line = symbols(open) + state;
    for (const auto& [x, value] : changes) {
      line =
          line + symbols(before) +
          (isValueFirst ? value + symbols(between) + name(x) : name(x) + symbols(between) + value) +
          symbols(after);
    }
    return line + symbols(close);
  }

  Line value(const TermPtr& term) const {
    return write(term, course_.update.isValueFirst ? Raised : Implied);
  }

  Line update(const Term& term) const {
    std::vector<std::pair<Variable, Line>> changes;
    TermPtr base = make(term);
    for (; base->kind == Term::Kind::Update; base = base->parts[0])
      changes.emplace(changes.begin(), base->variable, value(base->parts[1]));
    return updated(argument(base), changes);
  }

  Line brackets(const AnyPhrase& phrase) const {
    return symbols(course_.meanings[phrase.index()] + "⟦") +
           literally(toText(phrase, notation_.names, course_.spelling)) + symbols("⟧");
  }

  Line infix(const Term& term, std::string_view symbol, Precedence level, Precedence& own) const {
    own = level;
    const auto tighter = static_cast<Precedence>(level + 1);
    const bool isLeftAssociative = level != Implied && level != Related && level != Raised;
    return write(term.parts[0], isLeftAssociative ? level : tighter) +
           symbols(" " + spelt(symbol) + " ") + write(term.parts[1], tighter);
  }

  Line operation(const Term& term, Precedence& own) const {
    const auto prefix = [&](const char* symbol) {
      own = Signed;
      return symbols(symbol) + write(term.parts[0], Applied);
    };
    return matchOperator<Line>(
        term, [&](const Negation&) { return prefix("-"); },
        [&](const Operation& a) {
          const bool isSum = a.op == Operator::Add || a.op == Operator::Subtract;
          return infix(term, symbolOf(a.op),
                       a.op == Operator::Power ? Raised : (isSum ? Added : Multiplied), own);
        },
        [&](const Comparison& p) { return infix(term, symbolOf(p.relation), Related, own); },
        [&](const NotOf<Predicate>&) { return prefix("¬"); },
        [&](const JunctionOf<Predicate>& p) {
          return infix(term, symbolOf(p.junctor), p.junctor == Junctor::And ? Conjoined : Disjoined,
                       own);
        },
        [&](const Implication&) { return infix(term, "==>", Implied, own); },
        [&](const Quantified& p) {
          own = Open;
          return symbols(p.quantifier == Quantifier::Forall ? "∀" : "∃") +
                 write(term.parts[0], Open) +
                 symbols(notation_.domain == Domain::Naturals ? " ∈ ℕ. " : " ∈ ℤ. ") +
                 write(term.parts[1], Open);
        });
  }

  Line bare(const Term& term, Precedence& own) const {
    const std::vector<TermPtr>& parts = term.parts;
    switch (term.kind) {
      case Term::Kind::Sigma: return symbols(course_.state);
      case Term::Kind::Update: return update(term);
      case Term::Kind::Lookup:
        return write(parts[0], Applied) + symbols(course_.lookup[0]) + name(term.variable) +
               symbols(course_.lookup[1]);
      case Term::Kind::Integer:
        own = term.number < 0 ? Signed : Applied;
        return literally(term.number.get_str());
      case Term::Kind::Truth: return literally(course_.truths[term.number.get_ui()]);
      case Term::Kind::Bound:
        return symbols(term.number == 0 ? "n" : "n_{" + term.number.get_str() + "}");
      case Term::Kind::Operation: return operation(term, own);
      case Term::Kind::Choice:
        own = Open;
        return symbols("if ") + write(parts[0], Implied) + symbols(" then ") +
               write(parts[1], Implied) + symbols(" else ") + write(parts[2], Open);
      case Term::Kind::Meaning: return brackets(term.phrase) + argument(parts[0]);
      case Term::Kind::Strict:
        return brackets(term.phrase) + symbols(course_.strict + "(") + write(parts[0], Open) +
               symbols(")");
      case Term::Kind::Restore:
        return symbols("(λ" + course_.state + "′ ∈ Σ. ") +
               updated(symbols(course_.state + "′"), {{term.variable, value(parts[1])}}) +
               symbols(")" + course_.strict + "(") + write(parts[0], Open) + symbols(")");
      case Term::Kind::Fixed:
        return symbols("fix(" + notation_.functionalOf(*std::get<CommandPtr>(term.phrase)) + ")") +
               argument(parts[0]);
      case Term::Kind::Bottom: return symbols("⊥");
      case Term::Kind::Error: break;
    }
    return symbols("err");
  }

  const Notation& notation_;
  const Course& course_;
};

}  // namespace

Line Notation::lineOf(const TermPtr& term) const { return TermWriter(*this).write(term, Open); }

std::string Notation::functionalOf(const Command& loop) const {
  const auto same = std::ranges::find(loops, loop.position, &Command::position);
  return loops.size() == 1 ? "Γ" : "Γ_{" + std::to_string(same - loops.begin() + 1) + "}";
}

}  // namespace imp::working
