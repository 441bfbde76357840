#include "frontend/dialect/writer.h"

#include <algorithm>

#include "frontend/dialect/phrasebook.h"
#include "lang/printer.h"
#include "lang/variables.h"

namespace imp::dialect {
namespace {

using Part = Phrasebook::Part;

// Brackets are left out only where every course agrees.
enum class Tightness : std::uint8_t { Loose, Comparison, Sum, Product, Atom };

struct Operand {
  Part part;
  Tightness tightness = Tightness::Atom;
};

Part verbatim(const std::string& text) { return {{text, text}}; }

Part joined(const std::vector<Part>& parts, const std::string& separator) {
  Part all;
  for (const Part& each : parts) {
    const bool isFirst = &each == parts.data();
    all.text += (isFirst ? "" : separator) + each.text;
    all.core += (isFirst ? "" : separator) + each.core;
    all.isSimple = isFirst && each.isSimple;
  }
  return all;
}

class Writer {
 public:
  Writer(const Program& program, const Dialect& dialect)
      : program_(program),
        dialect_(dialect),
        book_(dialect),
        from_(resolve(program.pinned)),
        to_(resolve(dialect.languageOptions())),
        nextComment_(program.comments.begin()) {}

  Written run() {
    std::vector<Part> parts;
    for (const Clause& clause : program_.preconditions)
      parts.push_back(say("requires $", {predicate(clause)}));
    for (const Clause& clause : program_.postconditions)
      parts.push_back(say("ensures $", {predicate(clause)}));
    const FreeUses uses = freeUses(program_);
    for (const Variable x : program_.declared) {
      if (uses.set.contains(x) && from_.unset == Unset::Zero) continue;
      parts.push_back(book_.has("commands", "var $") ? say("var $", {name(x)})
                                                     : say("$ := $", {name(x), name(x)}));
    }
    const bool readsUnset = std::ranges::any_of(
        uses.read, [&](const auto& read) { return !uses.set.contains(read.first); });
    agree(from_.unset == to_.unset || !readsUnset, "a variable that is never set", "unset");
    for (std::size_t index = 0; index < program_.procedures.size(); ++index)
      parts.push_back(procedure(index));
    parts.push_back(command(program_.body));
    Part all = joined(parts, ";\n");
    all.text += "\n" + comments({UINT32_MAX, 0});
    return all;
  }

 private:
  Part say(const std::string& shape, const std::vector<Part>& parts = {}) const {
    return {book_.say("commands", shape, parts)};
  }
  Part compound(const std::string& shape, const std::vector<Part>& parts) const {
    return {book_.say("commands", shape, parts), false};
  }
  Operand atom(const std::string& shape, const std::vector<Part>& parts = {}) const {
    return {{book_.say("operands", shape, parts)}};
  }
  Part name(Variable x) const { return verbatim(program_.names[x]); }
  Part predicate(const Clause& clause) const {
    return verbatim(toText(*clause.predicate, program_.names));
  }

  void agree(bool isSame, const std::string& what, const std::string& option) const {
    if (!isSame) book_.refuse(what + " with the same meaning: its `" + option + "` differs");
  }

  Part atLeast(Tightness tightness, const Operand& operand) const {
    return operand.tightness >= tightness ? operand.part : atom("($)", {operand.part}).part;
  }

  Operand infix(const Operand& left, const std::string& sign, const Operand& right,
                Tightness tightness) const {
    const auto tighter = static_cast<Tightness>(static_cast<int>(tightness) + 1);
    const bool chains = tightness == Tightness::Sum || tightness == Tightness::Product;
    return {joined({atLeast(chains ? tightness : tighter, left),
                    {book_.say("operators", sign)},
                    atLeast(tighter, right)},
                   " "),
            tightness};
  }

  Operand prefix(const std::string& sign, const Operand& operand) const {
    const Part word{book_.say("prefixes", sign)};
    return {joined({word, atLeast(Tightness::Atom, operand)},
                   std::isalpha(static_cast<unsigned char>(word.text[0])) != 0 ? " " : ""),
            Tightness::Loose};
  }

  bool hasSign(const std::string& sign) const { return book_.has("operators", sign); }

  Operand operation(const Operation& a, bool hasEffects) const {
    const Operand left = arith(a.left);
    const Operand right = arith(a.right);
    const std::string sign(symbolOf(a.op));
    if (a.op == Operator::Subtract)
      agree(from_.subtraction == to_.subtraction, "`-`", "subtraction");
    if (a.op == Operator::Add || a.op == Operator::Subtract)
      return infix(left, sign, right, Tightness::Sum);
    if (a.op == Operator::Power)
      return {joined({atLeast(Tightness::Atom, left),
                      {book_.say("operators", sign)},
                      atLeast(Tightness::Atom, right)},
                     " "),
              Tightness::Loose};
    if (a.op != Operator::Multiply) {
      agree(from_.division == to_.division, "`" + sign + "`", "division");
      agree(from_.zeroDivision == to_.zeroDivision, "`" + sign + "`", "zero-division");
    }
    if (a.op != Operator::Remainder || hasSign(sign) || hasEffects ||
        to_.subtraction == Subtraction::Natural)
      return infix(left, sign, right, Tightness::Product);
    return infix(left, "-",
                 infix(infix(left, "/", right, Tightness::Product), "*", right, Tightness::Product),
                 Tightness::Sum);
  }

  Part arguments(const Call& call) const {
    std::vector<Part> all;
    for (const Argument& each : call.arguments)
      all.push_back(each.value ? arith(each.value).part : name(each.variable));
    return joined(all, ", ");
  }

  Operand arith(const ArithPtr& whole) const {
    return match(
        *whole, [&](const Number& a) { return atom("$", {verbatim(a.value.get_str())}); },
        [&](Variable x) { return atom("$", {name(x)}); },
        [&](const Negation& a) {
          if (book_.has("prefixes", "-") || to_.subtraction == Subtraction::Natural)
            return prefix("-", arith(a.operand));
          return infix(atom("$", {verbatim("0")}), "-", arith(a.operand), Tightness::Sum);
        },
        [&](const Operation& a) { return operation(a, whole->hasEffects); },
        [&](const Conditional& a) {
          const Part middle{
              book_.say("operators", "? $ :", {atLeast(Tightness::Sum, arith(a.consequent))})};
          return Operand{joined({atLeast(Tightness::Comparison, condition(a.condition)), middle,
                                 atLeast(Tightness::Sum, arith(a.alternative))},
                                " "),
                         Tightness::Loose};
        },
        [&](const Element& a) { return atom("$[$]", {name(a.array), arith(a.index).part}); },
        [&](const Length& a) { return atom("length($)", {name(a.array)}); },
        [&](const Call& a) {
          return atom("$($)", {verbatim(program_.names.procedures()[a.procedure]), arguments(a)});
        },
        [&](const Read&) { return atom("read()"); });
  }

  // Operands are turned round only if neither can do anything but give a value, or fail.
  Operand comparison(const Comparison& b, bool hasEffects) const {
    using enum Relation;
    const Operand left = arith(b.left);
    const Operand right = arith(b.right);
    const auto mirror = [](Relation relation) {
      static const std::map<Relation, Relation> all{
          {Less, Greater}, {Greater, Less}, {LessEqual, GreaterEqual}, {GreaterEqual, LessEqual}};
      return all.contains(relation) ? all.at(relation) : relation;
    };
    for (const bool isTurned : {false, !hasEffects}) {
      for (const bool isNegated : {false, true}) {
        const Relation relation = isNegated ? opposite(b.relation) : b.relation;
        const std::string sign(symbolOf(isTurned ? mirror(relation) : relation));
        if (!hasSign(sign)) continue;
        const Operand compared =
            infix(isTurned ? right : left, sign, isTurned ? left : right, Tightness::Comparison);
        return isNegated ? prefix("not", compared) : compared;
      }
    }
    book_.refuse("`" + std::string(symbolOf(b.relation)) + "`");
  }

  Operand condition(const BoolPtr& whole) const {
    return match(
        *whole, [&](const Truth& b) { return atom(b.value ? "true" : "false"); },
        [&](const Comparison& b) { return comparison(b, whole->hasEffects); },
        [&](const Not& b) { return prefix("not", condition(b.operand)); },
        [&](const Junction& b) {
          const std::string sign(symbolOf(b.junctor));
          const Operand left = condition(b.left);
          const Operand right = condition(b.right);
          const bool mayAct =
              whole->hasEffects || right.part.core.find_first_of("/%^[") != std::string::npos;
          agree(from_.logic == to_.logic || !mayAct, "this `" + sign + "`", "logic");
          if (hasSign(sign)) return infix(left, sign, right, Tightness::Loose);
          return prefix("not", infix(prefix("not", left), sign == "or" ? "and" : "or",
                                     prefix("not", right), Tightness::Loose));
        });
  }

  Part array(const ArrayValue& value) const {
    if (value.size)
      return infix(atom("[$]", {verbatim("0")}), "*", arith(value.size), Tightness::Product).part;
    std::vector<Part> all;
    for (const ArithPtr& each : value.elements) all.push_back(arith(each).part);
    return atom("[$]", {joined(all, ", ")}).part;
  }

  Part procedure(std::size_t index) {
    const Procedure& procedure = program_.procedures[index];
    if (!procedure.preconditions.empty() || !procedure.postconditions.empty())
      book_.refuse("a procedure's contract");
    agree(dialect_.setting("procedure-names") == "global", "a procedure", "procedure-names");
    std::vector<Part> parameters;
    for (const auto& [x, passing] : procedure.parameters) {
      parameters.push_back(verbatim((passing == Passing::Result ? "res " : "") + program_.names[x] +
                                    (passing == Passing::Array ? "[]" : "")));
    }
    return compound("proc $($) { $ }", {verbatim(program_.names.procedures()[index]),
                                        joined(parameters, ", "), command(procedure.body)});
  }

  std::string comments(Position before) {
    std::string all;
    for (; nextComment_ != program_.comments.end() && nextComment_->position < before;
         ++nextComment_) {
      std::string text = nextComment_->text;
      if (text.empty() || text.starts_with("// imp:")) continue;
      if (text.starts_with("/*")) text.resize(text.size() - 2);
      if (!text.starts_with('#')) text.erase(0, 2);
      std::ranges::replace(text, '\n', ' ');
      if (dialect_.comments.empty()) book_.refuse("a comment");
      const std::string& form = dialect_.comments.front();
      const std::size_t space = std::min(form.find(' '), form.size());
      all += form.substr(0, space) + (text.starts_with(' ') ? "" : " ") + text +
             form.substr(space) + "\n";
    }
    return all;
  }

  Part command(const CommandPtr& whole) {
    const std::string above = as<Sequence>(*whole) ? "" : comments(whole->position);
    Part part = bare(*whole);
    part.text.insert(0, above);
    return part;
  }

  Part output(const Part& item, bool endsLine) const {
    if (!endsLine) return say("put $", {item});
    if (book_.has("commands", "print $") || !book_.has("commands", "put $"))
      return say("print $", {item});
    return joined({say("put $", {item}), say("put $", {verbatim(quotedText("\n"))})}, ";\n");
  }

  Part local(Variable x, const Part& value, const CommandPtr& scope) {
    if (book_.has("commands", "newvar $ := $ in $") || !book_.has("commands", "var $ := $"))
      return compound("newvar $ := $ in $", {name(x), value, command(scope)});
    return compound("{ $ }",
                    {joined({say("var $ := $", {name(x), value}), command(scope)}, ";\n")});
  }

  Part loop(const While& c) {
    const Part test = condition(c.condition).part;
    if (!c.invariants.empty() || c.decreases) book_.refuse("a loop's `invariant` or `decreases`");
    if (book_.has("commands", "while $ do $") || !book_.has("commands", "repeat $ until $"))
      return compound("while $ do $", {test, command(c.body)});
    const Part rounds =
        compound("repeat $ until $", {command(c.body), prefix("not", condition(c.condition)).part});
    return compound("if $ then $ else $", {test, rounds, say("skip")});
  }

  // repeat c until b  =  c; while not b do c, unless c jumps out of it.
  Part repeat(const Repeat& c) {
    const Part body = command(c.body);
    const bool jumps = body.core.find("break") != std::string::npos ||
                       body.core.find("continue") != std::string::npos;
    if (book_.has("commands", "repeat $ until $") || jumps || body.core.size() > largestCopy)
      return compound("repeat $ until $", {body, condition(c.condition).part});
    return joined(
        {body, compound("while $ do $", {prefix("not", condition(c.condition)).part, body})},
        ";\n");
  }

  Part bare(const Command& whole) {
    return match(
        whole, [&](const Skip&) { return say("skip"); },
        [&](const Assign& c) { return say("$ := $", {name(c.variable), arith(c.value).part}); },
        [&](const Sequence& c) {
          std::vector<Part> parts;
          for (const CommandPtr& each : c.commands) parts.push_back(command(each));
          return joined(parts, ";\n");
        },
        [&](const If& c) {
          if (isOmitted(*c.alternative) && book_.has("commands", "if $ then $"))
            return compound("if $ then $", {condition(c.condition).part, command(c.consequent)});
          return compound("if $ then $ else $", {condition(c.condition).part, command(c.consequent),
                                                 command(c.alternative)});
        },
        [&](const While& c) { return loop(c); }, [&](const Repeat& c) { return repeat(c); },
        [&](const NewVar& c) { return local(c.variable, arith(c.initializer).part, c.body); },
        [&](const NewArray& c) { return local(c.array, array(c.initializer), c.body); },
        [&](const Input& c) {
          if (book_.has("commands", "input $") || !book_.has("operands", "read()"))
            return say("input $", {name(c.variable)});
          return say("$ := $", {name(c.variable), atom("read()").part});
        },
        [&](const Print& c) { return output(arith(c.value).part, c.endsLine); },
        [&](const PutText& c) {
          const bool mayPrint = c.text.ends_with('\n') && !book_.has("commands", "put $");
          return output(verbatim(quotedText(c.text)), mayPrint);
        },
        [&](const Assert& c) {
          return say(c.role == Assert::Role::Assumed ? "assume $" : "assert $",
                     {condition(c.condition).part});
        },
        [&](const AssignArray& c) { return say("$ := $", {name(c.array), array(c.value)}); },
        [&](const AssignElement& c) {
          return say("$[$] := $", {name(c.array), arith(c.index).part, arith(c.value).part});
        },
        [&](const Invoke& c) {
          const Call& call = *as<Call>(*c.call);
          return say("$($)",
                     {verbatim(program_.names.procedures()[call.procedure]), arguments(call)});
        },
        [&](const Return& c) { return say("return $", {arith(c.value).part}); },
        [&](Jump jump) { return say(std::string(nameOf(jump))); },
        [&](const Try& c) {
          return compound("try $ catch $", {command(c.body), command(c.handler)});
        });
  }

  static constexpr std::size_t largestCopy = 1 << 16;

  const Program& program_;
  const Dialect& dialect_;
  Phrasebook book_;
  Semantics from_, to_;
  std::vector<Comment>::const_iterator nextComment_;
};

}  // namespace

Written write(const Program& program, const Dialect& dialect) {
  return Writer(program, dialect).run();
}

}  // namespace imp::dialect
