#include "lang/printer.h"

#include <array>

namespace imp {
namespace {

// From loosest to tightest.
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
    if (phrase.written && phrase.written->shape != Form::Shape::Elif) {
      write(*phrase.written, context);
    } else {
      match(phrase, [&](const auto& node) { write(node, context); });
    }
    if (isMarked) result.end = result.text.size();
  }

  void print(const Form::Pieces& pieces, Level context = Implies) {
    for (const Form::Piece& piece : pieces) {
      std::visit(Overloaded{[&](const std::string& text) { put(text); },
                            [&](const Form::Keyword& keyword) { put(soft(keyword.word)); },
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
      print(*node.left, toTheRight || level == Compared ? tighter(level) : level);
      atEnd_ = wasAtEnd;
      put(" ");
      spell(symbol);
      put(" ");
      print(*node.right, toTheRight ? level : tighter(level));
    });
  }

  void write(const Form& form, Level context) {
    using enum Form::Shape;
    if (form.shape == DoWhile) {
      put("do { ");
      print(*form.body);
      put(" } ");
    }
    if (form.shape == Declaration && form.body) put("{ ");
    print(form.pieces, form.shape == Coercion ? context : Implies);
    if (!form.body || form.shape == DoWhile) return;
    if (form.shape == Loop) {
      put(" do ");
      return body(*form.body);
    }
    put(form.shape == Running ? "⟨" : "; ");
    print(*form.body);
    put(form.shape == Running ? "⟩" : " }");
  }

  void write(const Number& a, Level context) {
    bracketIf(a.value < 0 && context > Signed, [&] { put(a.value.get_str()); });
  }
  void write(Variable x, Level) {
    const std::optional<Variable> subject = names_.subjectOfOld(x);
    put(subject ? soft("old") + "(" + names_[*subject] + ")" : names_[x]);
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
  void write(const Element& a, Level) {
    write(a.array, Implies);
    put("[");
    print(*a.index);
    put("]");
  }
  void write(const Length& a, Level) {
    put(soft("length") + "(");
    write(a.array, Implies);
    put(")");
  }
  void write(const Call& a, Level) {
    put(names_.procedures()[a.procedure] + "(");
    for (const Argument& argument : a.arguments) {
      if (&argument != &a.arguments.front()) put(", ");
      (argument.value ? print(*argument.value) : put(names_[argument.variable]));
    }
    put(")");
  }
  void write(const Read&, Level) { put(soft("read") + "()"); }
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
      spell(soft(p.quantifier == Quantifier::Forall ? "forall" : "exists") + " ");
      put(names_[p.variable]);
      spell(" . ");
      print(*p.body);
    });
  }

  void body(const Command& command, bool beforeElse = false) {
    braceIf(isSeveral(command) || (beforeElse && !spelling_.isTextbook && endsInOpenIf(command)),
            command);
  }

  void braceIf(bool needed, const Command& command) {
    if (needed) spell("{ ");
    print(command);
    if (needed) spell(" }");
  }

  void write(const Skip&, Level) { put("skip"); }
  void write(const Assign& c, Level) {
    put(names_[c.variable] + " := ");
    print(*c.value);
  }
  void write(const Sequence& c, Level) {
    for (const CommandPtr& part : c.commands) {
      if (&part != &c.commands.front()) put("; ");
      braceIf(isSeveral(*part) && &part != &c.commands.back(), *part);
    }
  }
  void write(const If& c, Level) {
    const bool hasElse = spelling_.isTextbook || !isOmitted(*c.alternative);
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
    spell(" do ");
    // Where a course has no `do`, only brackets show where the condition ends.
    (spelling_.words.contains(" do ") ? braceIf(true, *c.body) : body(*c.body));
  }
  void write(const NewVar& c, Level) {
    put("newvar " + names_[c.variable] + " := ");
    print(*c.initializer);
    put(" in ");
    body(*c.body);
  }
  void write(const Input& c, Level) { put("input " + names_[c.variable]); }
  void write(const Print& c, Level) {
    put(c.endsLine ? "print " : soft("put") + " ");
    print(*c.value);
  }
  void write(const PutText& c, Level) { put(soft("put") + " " + quotedText(c.text)); }
  void write(const AssignArray& c, Level) {
    put(names_[c.array] + " := ");
    write(c.value, Implies);
  }
  void write(const NewArray& c, Level) {
    put("newvar ");
    write(AssignArray{c.array, c.initializer}, Implies);
    put(" in ");
    body(*c.body);
  }
  void write(const AssignElement& c, Level) {
    write(Element{c.array, c.index}, Implies);
    put(" := ");
    print(*c.value);
  }
  void write(const Invoke& c, Level) {
    (c.call ? print(*c.call) : write(Form{Form::Shape::Running, {}, c.inlined}, Implies));
  }
  void write(const Return& c, Level) {
    put(soft("return") + " ");
    print(*c.value);
  }
  void write(Jump c, Level) { put(soft(nameOf(c))); }
  void write(const Try& c, Level) {
    put(soft("try") + " ");
    print(*c.body);
    put(" " + soft("catch") + " ");
    body(*c.handler);
  }
  void write(const Repeat& c, Level) {
    put(soft("repeat") + " ");
    print(*c.body);
    put(" " + soft("until") + " ");
    print(*c.condition);
  }
  void write(const Assert& c, Level) {
    if (c.role == Assert::Role::Outlined) {
      put("{ ");
      print(*c.predicate);
      return put(" }");
    }
    put(soft(c.role == Assert::Role::Assumed ? "assume" : "assert") + " ");
    (c.condition ? print(*c.condition) : print(*c.predicate));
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

bool isSeveral(const Command& command) { return as<Sequence>(command) && !command.written; }

bool endsInOpenIf(const Command& command) {
  if (const Form* loop = formOf(command, Form::Shape::Loop)) return endsInOpenIf(*loop->body);
  if (command.written && !formOf(command, Form::Shape::Elif)) return false;
  if (const auto* c = as<Try>(command)) return endsInOpenIf(*c->handler);
  if (const auto* c = as<NewArray>(command)) return endsInOpenIf(*c->body);
  if (const auto* c = as<If>(command)) {
    return isOmitted(*c->alternative) || endsInOpenIf(*c->alternative);
  }
  if (const auto* c = as<While>(command)) return endsInOpenIf(*c->body);
  if (const auto* c = as<NewVar>(command)) return endsInOpenIf(*c->body);
  return false;
}

}  // namespace imp
