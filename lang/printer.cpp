#include "lang/printer.h"

#include <array>

namespace imp {
namespace {

// From loosest to tightest.
enum Level : std::uint8_t { Implies, Or, And, Negated, Compared, Sum, Product, Signed };

Level tighter(Level level) { return static_cast<Level>(level + 1); }

class Printer {
 public:
  Printer(const Names& names, const void* marked) : names_(names), marked_(marked) {}

  // `context` is the loosest level that may stand here without brackets.
  template <class Phrase>
  void print(const Phrase& phrase, Level context = Implies) {
    const bool isMarked = &phrase == marked_;
    if (isMarked) {
      marked_ = nullptr;
      result.begin = result.text.size();
    }
    match(phrase, [&](const auto& node) { write(node, context); });
    if (isMarked) result.end = result.text.size();
  }

  MarkedText result;

 private:
  void put(std::string_view text) { result.text += text; }

  std::string soft(std::string_view keyword) const { return keywordAmong(names_, keyword); }

  template <class Inside>
  void bracketIf(bool needed, const Inside& inside) {
    const bool wasAtEnd = atEnd_;
    if (needed) put("(");
    atEnd_ = atEnd_ || needed;
    inside();
    atEnd_ = wasAtEnd;
    if (needed) put(")");
  }

  template <class Node>
  void infix(const Node& node, std::string_view symbol, Level level, Level context) {
    const bool toTheRight = level == Implies;
    bracketIf(level < context, [&] {
      const bool wasAtEnd = std::exchange(atEnd_, false);
      print(*node.left, toTheRight ? tighter(level) : level);
      atEnd_ = wasAtEnd;
      put(" ");
      put(symbol);
      put(" ");
      print(*node.right, toTheRight ? level : tighter(level));
    });
  }

  void write(const Number& a, Level) { put(a.value.get_str()); }
  void write(Variable x, Level) {
    const std::optional<Variable> subject = names_.subjectOfOld(x);
    put(subject ? soft("old") + "(" + names_[*subject] + ")" : names_[x]);
  }
  void write(const Negation& a, Level) {
    put("-");
    // Only a trace holds a negative numeral; the brackets tell it from a second negation.
    const auto* numeral = as<Number>(*a.operand);
    bracketIf(numeral && numeral->value < 0, [&] { print(*a.operand, Signed); });
  }
  void write(const Operation& a, Level context) {
    const bool isSum = a.op == Operator::Add || a.op == Operator::Subtract;
    infix(a, symbolOf(a.op), isSum ? Sum : Product, context);
  }

  void write(const Truth& b, Level) { put(b.value ? "true" : "false"); }
  void write(const Comparison& b, Level context) {
    infix(b, symbolOf(b.relation), Compared, context);
  }
  template <class Formula>
  void write(const NotOf<Formula>& b, Level) {
    put("not ");
    print(*b.operand, Negated);
  }
  template <class Formula>
  void write(const JunctionOf<Formula>& b, Level context) {
    infix(b, symbolOf(b.junctor), b.junctor == Junctor::And ? And : Or, context);
  }
  void write(const Implication& p, Level context) { infix(p, "==>", Implies, context); }
  // A quantifier reaches as far right as it can, so it needs brackets only when something follows.
  void write(const Quantified& p, Level) {
    bracketIf(!atEnd_, [&] {
      put(soft(p.quantifier == Quantifier::Forall ? "forall" : "exists") + " ");
      put(names_[p.variable] + " . ");
      print(*p.body);
    });
  }

  void body(const Command& command, bool beforeElse = false) {
    const bool braced = as<Sequence>(command) || (beforeElse && endsInOpenIf(command));
    if (braced) put("{ ");
    print(command);
    if (braced) put(" }");
  }

  void write(const Skip&, Level) { put("skip"); }
  void write(const Assign& c, Level) {
    put(names_[c.variable] + " := ");
    print(*c.value);
  }
  void write(const Sequence& c, Level) {
    for (const CommandPtr& part : c.commands) {
      if (&part != &c.commands.front()) put("; ");
      print(*part);
    }
  }
  void write(const If& c, Level) {
    const bool hasElse = !isOmitted(*c.alternative);
    put("if ");
    print(*c.condition);
    put(" then ");
    body(*c.consequent, hasElse);
    if (!hasElse) return;
    put(" else ");
    body(*c.alternative);
  }
  void write(const While& c, Level) {
    put("while ");
    print(*c.condition);
    put(" do ");
    body(*c.body);
  }
  void write(const NewVar& c, Level) {
    put("newvar " + names_[c.variable] + " := ");
    print(*c.initializer);
    put(" in ");
    body(*c.body);
  }
  void write(const Input& c, Level) { put("input " + names_[c.variable]); }
  void write(const Print& c, Level) {
    put("print ");
    print(*c.value);
  }
  void write(const Repeat& c, Level) {
    put(soft("repeat") + " ");
    print(*c.body);
    put(" " + soft("until") + " ");
    print(*c.condition);
  }
  void write(const Assert& c, Level) {
    put(soft("assert") + " ");
    print(*c.condition);
  }

  const Names& names_;
  const void* marked_;
  bool atEnd_ = true;  // Nothing follows before the next closing bracket.
};

template <class Phrase>
MarkedText printed(const Phrase& phrase, const Names& names, const void* marked = nullptr) {
  Printer printer(names, marked);
  printer.print(phrase);
  return std::move(printer.result);
}

}  // namespace

std::string_view symbolOf(Operator op) {
  return std::array{"+", "-", "*", "/", "%"}[static_cast<std::size_t>(op)];
}

std::string_view symbolOf(Relation relation) {
  return std::array{"=", "!=", "<", "<=", ">", ">="}[static_cast<std::size_t>(relation)];
}

std::string_view symbolOf(Junctor junctor) { return junctor == Junctor::And ? "and" : "or"; }

std::string keywordAmong(const Names& names, std::string_view keyword) {
  std::string word(keyword);
  for (unsigned capitals = 1; names.find(word) && capitals >> word.size() == 0; ++capitals) {
    for (std::size_t index = 0; index < word.size(); ++index) {
      word[index] = static_cast<char>(keyword[index] - ((capitals >> index & 1) ? 'a' - 'A' : 0));
    }
  }
  return word;
}

std::string toText(const Arith& arith, const Names& names) { return printed(arith, names).text; }
std::string toText(const Bool& boolean, const Names& names) { return printed(boolean, names).text; }
std::string toText(const Predicate& predicate, const Names& names) {
  return printed(predicate, names).text;
}
std::string toText(const Command& command, const Names& names) {
  return printed(command, names).text;
}

MarkedText toMarkedText(const Command& command, const Names& names, const void* phrase) {
  return printed(command, names, phrase);
}

bool isOmitted(const Command& alternative) {
  return as<Skip>(alternative) && alternative.position.line == 0;
}

bool endsInOpenIf(const Command& command) {
  if (const auto* c = as<If>(command)) {
    return isOmitted(*c->alternative) || endsInOpenIf(*c->alternative);
  }
  if (const auto* c = as<While>(command)) return endsInOpenIf(*c->body);
  if (const auto* c = as<NewVar>(command)) return endsInOpenIf(*c->body);
  return false;
}

}  // namespace imp
