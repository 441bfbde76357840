#include "tests/frontend/spelling.h"

#include <array>

#include "lang/printer.h"

namespace imp::test {
namespace {

std::string filled(std::string pattern, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) pattern.replace(pattern.find('$'), 1, part);
  return pattern;
}

std::string replaced(std::string text, const decltype(Spelling::symbols)& symbols) {
  for (const auto& [core, other] : symbols) {
    for (std::size_t at = text.find(core); at != std::string::npos;
         at = text.find(core, at + other.size())) {
      text.replace(at, core.size(), other);
    }
  }
  return text;
}

class Speller {
 public:
  Speller(const Program& program, const Spelling& spelling)
      : program_(program), names_(program.names), spelling_(spelling) {}

  std::string run() const {
    std::string result = clauses("requires $; ", program_.preconditions) +
                         clauses("ensures $; ", program_.postconditions);
    for (std::size_t index = 0; index < program_.procedures.size(); ++index) {
      const Procedure& each = program_.procedures[index];
      result += "proc " + names_.procedures()[index] + "(";
      for (const auto& [variable, passing] : each.parameters)
        result += filled(std::array{"$,", "res $,", "$[],"}[static_cast<int>(passing)],
                         {names_[variable]});
      result += ")" + clauses(" requires $", each.preconditions) +
                clauses(" ensures $", each.postconditions) + " { " + command(each.body) + " } ";
    }
    return result + command(program_.body);
  }

 private:
  template <class Node>
  std::string infix(const Node& node, std::string_view symbol) const {
    return filled("($ $ $)", {bracketed(*node.left), std::string(symbol), bracketed(*node.right)});
  }
  template <class Phrase>
  std::string bracketed(const Phrase& phrase) const {
    return match(
        phrase, [&](const Number& a) { return a.value.get_str(); },
        [&](Variable x) { return names_[x]; },
        [&](const Negation& a) { return "(-" + bracketed(*a.operand) + ")"; },
        [&](const Operation& a) { return infix(a, symbolOf(a.op)); },
        [&](const Conditional& a) {
          return filled("($ ? $ : $)", {bracketed(*a.condition), bracketed(*a.consequent),
                                        bracketed(*a.alternative)});
        },
        [&](const Element& a) { return names_[a.array] + "[" + bracketed(*a.index) + "]"; },
        [&](const Length& a) { return "length(" + names_[a.array] + ")"; },
        [&](const Call& a) {
          std::string result = names_.procedures()[a.procedure] + "(";
          for (const Argument& each : a.arguments)
            result += (each.value ? bracketed(*each.value) : names_[each.variable]) + ",";
          return result + ")";
        },
        [&](const Read&) { return std::string("read()"); },
        [&](const Truth& b) { return std::string(b.value ? "true" : "false"); },
        [&](const Comparison& b) { return infix(b, symbolOf(b.relation)); },
        [&](const NotOf<Phrase>& b) { return "(not " + bracketed(*b.operand) + ")"; },
        [&](const JunctionOf<Phrase>& b) { return infix(b, symbolOf(b.junctor)); },
        [&](const Implication& p) { return infix(p, "==>"); },
        [&](const Quantified& p) {
          return filled(p.quantifier == Quantifier::Forall ? "(forall $ . $)" : "(exists $ . $)",
                        {names_[p.variable], bracketed(*p.body)});
        });
  }

  template <class Phrase>
  std::string text(const Phrase& phrase) const {
    return replaced(spelling_.bracketsEverything ? bracketed(*phrase) : toText(*phrase, names_),
                    spelling_.symbols);
  }

  std::string clauses(const std::string& pattern, const std::vector<Clause>& all) const {
    std::string result;
    for (const Clause& clause : all) result += filled(pattern, {text(clause.predicate)});
    return result;
  }

  std::string condition(const BoolPtr& b) const {
    return replaced(text(b), spelling_.conditionSymbols);
  }

  std::string array(const ArrayValue& value) const {
    if (value.size) return "[0] * " + text(value.size);
    std::string result;
    for (const ArithPtr& each : value.elements) result += (result.empty() ? "" : ", ") + text(each);
    return "[" + result + "]";
  }

  std::string command(const CommandPtr& whole) const {
    const Spelling& s = spelling_;
    return match(
        *whole, [&](const Skip&) { return std::string("skip"); },
        [&](const Assign& c) {
          if (as<Read>(*c.value)) return filled(s.input, {names_[c.variable]});
          return filled(s.assign, {names_[c.variable], text(c.value)});
        },
        [&](const Sequence& c) {
          std::string result;
          for (const CommandPtr& part : c.commands) {
            result += (result.empty() ? "" : s.separator) + command(part);
          }
          return result;
        },
        [&](const If& c) {
          if (as<Skip>(*c.alternative)) {
            return filled(s.ifThen, {condition(c.condition), command(c.consequent)});
          }
          return filled(s.ifThenElse,
                        {condition(c.condition), command(c.consequent), command(c.alternative)});
        },
        [&](const While& c) {
          std::string decreases;
          for (const ArithPtr& each : c.decreases)
            decreases += (decreases.empty() ? " decreases " : ", ") + text(each);
          return filled(s.loop,
                        {condition(c.condition) + clauses(" invariant $", c.invariants) + decreases,
                         command(c.body)});
        },
        [&](const NewVar& c) {
          return filled(s.newVar, {names_[c.variable], text(c.initializer), command(c.body)});
        },
        [&](const Input& c) { return filled(s.input, {names_[c.variable]}); },
        [&](const Print& c) { return filled(c.endsLine ? s.print : "put $", {text(c.value)}); },
        [&](const Repeat& c) { return filled(s.repeat, {command(c.body), text(c.condition)}); },
        [&](const Assert& c) {
          return (c.role == Assert::Role::Assumed ? "assume " : "assert ") + text(c.condition);
        },
        [&](const PutText& c) { return "put " + quotedText(c.text); },
        [&](const AssignArray& c) { return names_[c.array] + " := " + array(c.value); },
        [&](const NewArray& c) {
          return filled(s.newVar, {names_[c.array], array(c.initializer), command(c.body)});
        },
        [&](const AssignElement& c) {
          return filled("$[$] := $", {names_[c.array], text(c.index), text(c.value)});
        },
        [&](const Invoke& c) { return text(c.call); },
        [&](const Return& c) { return "return " + text(c.value); },
        [&](Jump jump) { return std::string(nameOf(jump)); },
        [&](const Try& c) {
          return filled("try { $ } catch { $ }", {command(c.body), command(c.handler)});
        });
  }

  const Program& program_;
  const Names& names_;
  const Spelling& spelling_;
};

}  // namespace

std::span<const Spelling> spellings() {
  static const std::vector<Spelling> all = {
      {.name = "core"},
      {.name = "bracketed", .bracketsEverything = true},
      {.name = "mathematical",
       .assign = "$ ← $",
       .ifThen = "if $ then ($)",
       .ifThenElse = "if $ then ($) else ($)",
       .loop = "while $ do ($)",
       .newVar = "newvar $ := $ in ($)",
       .input = "?$",
       .print = "!$",
       .symbols = {{"==>", "⇒"},
                   {"!=", "≠"},
                   {"<=", "≤"},
                   {">=", "≥"},
                   {"not ", "¬"},
                   {" and ", " ∧ "},
                   {" or ", " ∨ "},
                   {"-", "−"},
                   {"*", "×"},
                   {"/", "÷"},
                   {"forall ", "∀"},
                   {"exists ", "∃"}}},
      {.name = "closing words",
       .ifThen = "if $ then $ fi",
       .ifThenElse = "if $ then $ else $ fi",
       .loop = "while $ do $ od",
       .newVar = "newvar $ := $ in $ ni",
       .input = "$ := input",
       .print = "output $",
       .symbols = {{"!=", "/="}, {" and ", " /\\ "}, {" or ", " \\/ "}, {"*", "·"}, {"-", "–"}}},
      {.name = "capitals",
       .assign = "$ ::= $",
       .ifThen = "IF $ THEN $ ENDIF",
       .ifThenElse = "IF $ THEN $ ELSE $ ENDIF",
       .loop = "WHILE $ DO $ END",
       .newVar = "LET $ := $ IN $ END",
       .input = "READ $",
       .repeat = "REPEAT $ UNTIL $",
       .separator = ";; ",
       .symbols = {{"not ", "~"}, {" and ", " & "}, {" or ", " | "}, {"true", "True"}}},
      {.name = "lines",
       .assign = "$ = $",
       .ifThen = "if $ then\n$\nend",
       .ifThenElse = "if $ then\n$\nelse\n$\nend",
       .loop = "while $ do -- again\n$\ndone",
       .newVar = "let $ = $ in\n$\nend",
       .input = "$ = read",
       .repeat = "repeat\n$\nuntil $",
       .separator = " # next\r\n"},
      {.name = "Pascal",
       .ifThen = "if $ then begin $ end",
       .ifThenElse = "if $ then begin $; end else begin $ end",
       .loop = "while $ do (* body *) begin $ end",
       .newVar = "var $ := $ in begin $ end",
       .input = "read($)",
       .print = "write($)",
       .symbols = {{"!=", "<>"}, {"/", "div"}, {"%", "mod"}},
       .conditionSymbols = {{"<>", "#"}}},
      {.name = "C",
       .assign = "$ = $",
       .ifThen = "if ($) { $; }",
       .ifThenElse = "if ($) { $; } else { $; }",
       .loop = "while $ { $; }",
       .input = "$ = read()",
       .print = "print($)",
       .symbols = {{" = ", " == "}, {"not ", "!"}, {" and ", " && "}, {" or ", " || "}}},
  };
  return all;
}

std::string spelt(const Program& program, const Spelling& spelling) {
  return Speller(program, spelling).run();
}

std::string treeOf(const Program& program) {
  return spelt(program, {.name = "tree", .bracketsEverything = true});
}

}  // namespace imp::test
