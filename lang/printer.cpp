#include "lang/printer.h"

#include <array>

#include "lang/core_syntax.h"

namespace imp {
namespace {

// The levels of precedence, from loosest to tightest.
enum Level : std::uint8_t {
  Implies,
  Chosen,
  Or,
  And,
  Negated,
  Compared,
  Sum,
  Product,
  Signed,
  Raised
};

Level tighter(Level level) { return static_cast<Level>(level + 1); }

class Printer {
 public:
  Printer(const Names& names, const Spelling& spelling, const void* marked)
      : names_(names), spelling_(spelling), marked_(marked) {}

  // `context` is the loosest level that may stand here without brackets.
  template <class Phrase>
  void print(const Phrase& phrase, Level context = Implies) {
    const bool isMarked = &phrase == marked_;
    if (isMarked) {
      marked_ = nullptr;
      result.begin = result.text.size();
    }
    writePhrase(phrase, context);
    if (isMarked) result.end = result.text.size();
  }

  void print(const Form::Pieces& pieces, Level context = Implies) {
    for (const Form::Piece& piece : pieces) {
      std::visit(Overloaded{[&](const std::string& text) { put(text); },
                            [&](const Form::Keyword& keyword) { put(keywordText(keyword.word)); },
                            [&](Operator op) { put(symbolOf(op)); },
                            [&](Variable x) { write(x, context); },
                            [&](const ArrayValue& value) { write(value, context); },
                            [&](const auto& phrase) { print(*phrase, context); }},
                 piece);
    }
  }

  MarkedText result;

 private:
  void put(std::string_view text) { result.text += text; }

  void spell(std::string_view core) {
    const auto word = spelling_.words.find(core);
    put(word == spelling_.words.end() ? core : word->second);
  }

  std::string keywordText(std::string_view keyword) const { return keywordAmong(names_, keyword); }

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
      print(*node.left, toTheRight || level == Compared ? tighter(level) : level);
      atEnd_ = wasAtEnd;
      put(" ");
      spell(symbol);
      put(" ");
      print(*node.right, toTheRight ? level : tighter(level));
    });
  }

  template <class Expression>
  void writePhrase(const Expression& whole, Level context) {
    if (!whole.written) return match(whole, [&](const auto& node) { write(node, context); });
    if (whole.written->shape == Form::Shape::Coercion) return print(whole.written->pieces, context);
    write(syntaxOf(*whole.written));
  }

  void writePhrase(const Command& whole, Level /*context*/) {
    if (!isWrittenAsSequence(whole)) return write(syntaxOf(whole, spelling_.isTextbook));
    const std::vector<CommandPtr>& commands = as<Sequence>(whole)->commands;
    for (const CommandPtr& part : commands) {
      if (&part != &commands.front()) put("; ");
      braceIf(isWrittenAsSequence(*part) && &part != &commands.back(), *part);
    }
  }

  void write(const Number& a, Level context) {
    bracketIf(a.value < 0 && context > Signed, [&] { put(a.value.get_str()); });
  }
  void write(Variable x, Level) {
    const std::optional<Variable> subject = names_.subjectOfOld(x);
    put(subject ? keywordText("old") + "(" + names_[*subject] + ")" : names_[x]);
  }
  void write(const Negation& a, Level context) {
    if (context > Signed) return bracketIf(true, [&] { write(a, Signed); });
    put("-");
    // Only a trace holds a negative numeral; the brackets tell it from a second negation.
    const auto* numeral = as<Number>(*a.operand);
    bracketIf(numeral && numeral->value < 0, [&] { print(*a.operand, Signed); });
  }
  void write(const Operation& a, Level context) {
    if (a.op == Operator::Power) {
      return bracketIf(context > Signed, [&] {
        print(*a.left, Raised);
        put(" ^ ");
        print(*a.right, Signed);
      });
    }
    const bool isSum = a.op == Operator::Add || a.op == Operator::Subtract;
    infix(a, symbolOf(a.op), isSum ? Sum : Product, context);
  }

  void write(const Conditional& a, Level context) {
    bracketIf(context > Chosen, [&] {
      print(*a.condition, Or);
      put(" ? ");
      print(*a.consequent);
      put(" : ");
      print(*a.alternative, Chosen);
    });
  }
  void write(const OneOf<Element, Length, Read> auto& a, Level) { print(wordsOf(a)); }
  void write(const Call& a, Level) {
    put(names_.procedures()[a.procedure] + "(");
    for (const Argument& argument : a.arguments) {
      if (&argument != &a.arguments.front()) put(", ");
      (argument.value ? print(*argument.value) : put(names_[argument.variable]));
    }
    put(")");
  }
  void write(const ArrayValue& value, Level) {
    put(value.size ? "[0] * " : "[");
    if (value.size) return print(*value.size, Signed);
    for (const ArithPtr& element : value.elements) {
      if (&element != &value.elements.front()) put(", ");
      print(*element);
    }
    put("]");
  }

  void write(const Truth& b, Level) { spell(b.value ? "true" : "false"); }
  void write(const Comparison& b, Level context) {
    infix(b, symbolOf(b.relation), Compared, context);
  }
  template <class Formula>
  void write(const NotOf<Formula>& b, Level context) {
    bracketIf(context > Negated, [&] {
      spell("not ");
      bracketIf(spelling_.isTextbook && as<Comparison>(*b.operand),
                [&] { print(*b.operand, Negated); });
    });
  }
  template <class Formula>
  void write(const JunctionOf<Formula>& b, Level context) {
    infix(b, symbolOf(b.junctor), b.junctor == Junctor::And ? And : Or, context);
  }
  void write(const Implication& p, Level context) { infix(p, "==>", Implies, context); }
  // A quantifier reaches as far right as it can, so it needs brackets only when something follows.
  void write(const Quantified& p, Level) {
    bracketIf(!atEnd_, [&] {
      spell(keywordText(p.quantifier == Quantifier::Forall ? "forall" : "exists") + " ");
      put(names_[p.variable]);
      spell(" . ");
      print(*p.body);
    });
  }

  void braceIf(bool needed, const Command& command) {
    if (needed) spell("{ ");
    print(command);
    if (needed) spell(" }");
  }

  void write(const CommandSyntax& syntax) {
    for (const SyntaxSection& section : syntax) {
      // The spelling of a course may replace these words together with the spaces around them.
      if (section.extent == SyntaxSection::Extent::Loop) {
        loopBody(" " + toText(section.words, names_) + " ", *section.body);
        continue;
      }
      if (&section != &syntax.front()) put(" ");
      (section.body ? wordsAndBody(section) : print(section.words));
    }
  }

  // Where a course has no `do`, only brackets show where the condition ends.
  void loopBody(const std::string& opener, const Command& body) {
    spell(opener);
    braceIf(spelling_.words.contains(opener) || isWrittenAsSequence(body), body);
  }

  void wordsAndBody(const SyntaxSection& section) {
    using enum SyntaxSection::Extent;
    const Command& body = *section.body;
    if (section.extent == RestOfBlock) {
      put("{ ");
      print(section.words);
      put("; ");
      print(body);
      return put(" }");
    }
    print(section.words);
    put(" ");
    const bool capturesElse =
        section.extent == BeforeElse && !spelling_.isTextbook && endsInOpenIf(body);
    braceIf(section.extent != Closed && (isWrittenAsSequence(body) || capturesElse), body);
  }

  const Names& names_;
  const Spelling& spelling_;
  const void* marked_;
  bool atEnd_ = true;  // Nothing follows before the next closing bracket.
};

template <class Phrase>
MarkedText printed(const Phrase& phrase, const Names& names, const Spelling& spelling,
                   const void* marked = nullptr) {
  Printer printer(names, spelling, marked);
  printer.print(phrase);
  return std::move(printer.result);
}

}  // namespace

std::string_view symbolOf(Operator op) {
  return std::array{"+", "-", "*", "/", "%", "^"}[static_cast<std::size_t>(op)];
}

std::string_view symbolOf(Relation relation) {
  return std::array{"=", "!=", "<", "<=", ">", ">="}[static_cast<std::size_t>(relation)];
}

std::string_view symbolOf(Junctor junctor) { return junctor == Junctor::And ? "and" : "or"; }

std::string_view nameOf(Jump jump) {
  return std::array{"break", "continue", "halt", "abort"}[static_cast<std::size_t>(jump)];
}

std::string quotedText(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    const std::size_t special = escapedBytes.find(byte);
    if (special != std::string_view::npos) quoted += '\\';
    quoted += special == std::string_view::npos ? byte : escapeLetters[special];
  }
  return quoted + "\"";
}

std::string keywordAmong(const Names& names, std::string_view keyword) {
  std::string word(keyword);
  for (unsigned capitals = 1; names.has(word) && capitals >> word.size() == 0; ++capitals) {
    for (std::size_t index = 0; index < word.size(); ++index) {
      word[index] = static_cast<char>(keyword[index] - ((capitals >> index & 1) ? 'a' - 'A' : 0));
    }
  }
  return word;
}

std::string toText(const Arith& arith, const Names& names, const Spelling& spelling) {
  return printed(arith, names, spelling).text;
}
std::string toText(const Bool& boolean, const Names& names, const Spelling& spelling) {
  return printed(boolean, names, spelling).text;
}
std::string toText(const Predicate& predicate, const Names& names, const Spelling& spelling) {
  return printed(predicate, names, spelling).text;
}
std::string toText(const Command& command, const Names& names, const Spelling& spelling) {
  return printed(command, names, spelling).text;
}
std::string toText(const AnyPhrase& phrase, const Names& names, const Spelling& spelling) {
  return std::visit([&](const auto& each) { return toText(*each, names, spelling); }, phrase);
}

std::string toText(const Form::Pieces& pieces, const Names& names) {
  return printed(pieces, names, {}).text;
}

MarkedText toMarkedText(const Command& command, const Names& names, const void* phrase,
                        const Spelling& spelling) {
  return printed(command, names, spelling, phrase);
}
MarkedText toMarkedText(const Arith& arith, const Names& names, const void* phrase,
                        const Spelling& spelling) {
  return printed(arith, names, spelling, phrase);
}
MarkedText toMarkedText(const Bool& boolean, const Names& names, const void* phrase,
                        const Spelling& spelling) {
  return printed(boolean, names, spelling, phrase);
}

std::string toText(const Parameter& parameter, const Names& names) {
  return (parameter.passing == Passing::Result ? "res " : "") + names[parameter.variable] +
         (parameter.passing == Passing::Array ? "[]" : "");
}

std::string headingOf(const Procedure& procedure, const std::string& name, const Names& names) {
  std::string parameters;
  for (const Parameter& each : procedure.parameters)
    parameters += (parameters.empty() ? "" : ", ") + toText(each, names);
  return "proc " + name + "(" + parameters + ")";
}

bool isOmitted(const Command& alternative) {
  return as<Skip>(alternative) && alternative.position.line == 0;
}

}  // namespace imp
