#include "bench/peers.h"

#include <llvm/Support/FormatVariadic.h>

#include <stdexcept>
#include "bench/languages.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::bench {
namespace {

[[noreturn]] void refuse() {
  throw std::runtime_error("the program has a construct that is not translated");
}

class Translator {
 public:
  explicit Translator(const Syntax& syntax) : syntax_(syntax) {}

  std::string translate(const Program& program) {
    for (std::size_t slot = 0; slot < program.names.size(); ++slot) names_.push_back(fresh());
    checksIndices_ = contains<Try>(program);
    std::string procedures;
    std::string headings;
    for (const Procedure& each : program.procedures) {
      shared_.merge(freeUses(each).set);
      for (const auto& [x, place] : freeUses(each).read) shared_.insert(x);
      const std::string name = "p" + std::to_string(&each - program.procedures.data());
      procedures += procedure(each, name);
      headings += fill(syntax_.declaration, name);
    }
    const std::string body = block(*program.body);
    std::string outside;
    for (const Variable x : stateVariables(program)) {
      const bool isArray = program.names.isArray(x);
      if (shared_.contains(x) && *syntax_.sharedDeclaration != 0) {
        outside += fill(isArray ? syntax_.sharedArrayDeclaration : syntax_.sharedDeclaration,
                        names_[x.slot]);
      } else {
        locals_ += fill(isArray && *syntax_.arrayDeclaration != 0 ? syntax_.arrayDeclaration
                                                                  : syntax_.declaration,
                        names_[x.slot]);
      }
    }
    return fill(syntax_.program, locals_, body, outside + indented(procedures), headings);
  }

 private:
  template <class... Parts>
  static std::string fill(const char* format, const Parts&... parts) {
    return llvm::formatv(format, parts...).str();
  }
  template <class... Parts>
  std::string extension(const char* Extensions::* format, const Parts&... parts) const {
    if (*(syntax_.extensions.*format) == 0) refuse();
    return fill(syntax_.extensions.*format, parts...);
  }
  template <class Table, class Key>
  static const char* at(const Table& table, Key key) {
    return table[static_cast<std::size_t>(key)];
  }
  static std::string nameOf(std::size_t index) { return "v" + std::to_string(index); }
  std::string fresh() { return nameOf(count_++); }

  std::string text(const Arith& arith) const {
    return match(
        arith, [](const Number& a) { return a.value.get_str(); },
        [&](const Variable& x) { return names_[x.slot]; },
        [&](const Negation& a) { return fill(syntax_.negation, text(*a.operand)); },
        [&](const Operation& a) {
          if (a.op == Operator::Power)
            return extension(&Extensions::power, text(*a.left), text(*a.right));
          return fill(at(syntax_.operators, a.op), text(*a.left), text(*a.right));
        },
        [&](const Conditional& a) {
          return extension(&Extensions::choice, text(*a.condition), text(*a.consequent),
                           text(*a.alternative));
        },
        [&](const Element& a) {
          return fill(checksIndices_ ? syntax_.extensions.checkedElement : syntax_.element,
                      names_[a.array.slot], text(*a.index));
        },
        [&](const Call& a) {
          if (std::ranges::count(a.arguments, Passing::Result, &Argument::passing) > 0) refuse();
          return text(a);
        },
        [](const OneOf<Length, Read> auto&) -> std::string { refuse(); });
  }

  std::string text(const Call& call) const {
    std::string list;
    for (const auto& [passing, value, x] : call.arguments) {
      list += (list.empty() ? "" : syntax_.comma) + (value                       ? text(*value)
                                                     : passing == Passing::Array ? names_[x.slot]
                                                                                 : "0");
    }
    return fill(syntax_.call, "p" + std::to_string(call.procedure), list);
  }

  // The values of `res` parameters come back as further results.
  std::string invocation(const Call& call) const {
    std::string targets;
    for (const auto& [passing, value, x] : call.arguments) {
      if (passing == Passing::Result) targets += syntax_.comma + names_[x.slot];
    }
    return targets.empty() ? fill(syntax_.invoke, text(call))
                           : fill(syntax_.assign, "_" + targets, text(call));
  }

  // A loop that only counts up to a fixed bound gets the language's own `for`, which is faster.
  std::optional<std::string> countedLoop(const While& loop) {
    const auto* test = as<Comparison>(*loop.condition);
    std::vector<CommandPtr> body = commandsOf(loop.body);
    const auto* step = as<Assign>(*body.back());
    const auto* sum = step ? as<Operation>(*step->value) : nullptr;
    if (*syntax_.extensions.counted == 0 || !test || !sum || hasOwnJump(*loop.body))
      return std::nullopt;
    const std::string counter = names_[step->variable.slot];
    if (test->relation != Relation::LessEqual || text(*test->left) != counter ||
        text(*step->value) != "(" + counter + " + 1)")
      return std::nullopt;
    body.pop_back();
    const std::set<Variable> changed = freeUses(*makeSequence(body)).set;
    const auto isFixed = [&](Variable x) { return !changed.contains(x) && !shared_.contains(x); };
    const auto* bound = as<Variable>(*test->right);
    if (!isFixed(step->variable) || (bound ? !isFixed(*bound) : !as<Number>(*test->right)))
      return std::nullopt;
    return extension(&Extensions::counted, counter, text(*test->right),
                     indented(block(*makeSequence(body))));
  }

  std::string loop(const While& loop) {
    if (std::optional<std::string> counted = countedLoop(loop)) return *counted;
    const std::size_t outer = std::exchange(label_, count_++);
    std::string body = block(*loop.body);
    if (hasOwnJump(*loop.body)) body = extension(&Extensions::continuable, label_, body);
    label_ = outer;
    return fill(syntax_.loop, text(*loop.condition), body);
  }

  // A local gets a name of its own, which is declared at the top of its procedure.
  std::string scope(Variable x, const char* assignment, const std::string& value,
                    const Command& body) {
    const std::string outer = std::exchange(names_[x.slot], fresh());
    locals_ += fill(syntax_.declaration, names_[x.slot]);
    std::string all = fill(assignment, names_[x.slot], value) + text(body);
    names_[x.slot] = outer;
    return all;
  }

  std::string text(const Bool& boolean) const {
    return match(
        boolean, [&](const Truth& b) { return fill(syntax_.relations[0], 1, b.value ? 1 : 0); },
        [&](const Not& b) { return fill(syntax_.logicalNot, text(*b.operand)); },
        [&](const Comparison& b) {
          return fill(at(syntax_.relations, b.relation), text(*b.left), text(*b.right));
        },
        [&](const Junction& b) {
          return fill(at(syntax_.junctors, b.junctor), text(*b.left), text(*b.right));
        });
  }

  std::string text(const Command& command) {
    return match(
        command, [&](const Skip&) { return fill(syntax_.skip); },
        [&](const Assign& c) {
          return fill(syntax_.assign, names_[c.variable.slot], text(*c.value));
        },
        [&](const Sequence& c) {
          std::string all;
          for (const CommandPtr& part : c.commands) all += text(*part);
          return all;
        },
        [&](const If& c) {
          return fill(syntax_.conditional, text(*c.condition), block(*c.consequent),
                      block(*c.alternative));
        },
        [&](const While& c) { return loop(c); },
        [&](const NewVar& c) {
          return scope(c.variable, syntax_.assign, text(*c.initializer), *c.body);
        },
        [&](const NewArray& c) {
          if (!c.initializer.size || *syntax_.arrayDeclaration != 0) refuse();
          return scope(c.array, syntax_.newArray, text(*c.initializer.size), *c.body);
        },
        [&](const Repeat& c) {
          if (hasOwnJump(*c.body)) refuse();
          const std::string first = text(*c.body);
          return first +
                 fill(syntax_.loop, fill(syntax_.logicalNot, text(*c.condition)), block(*c.body));
        },
        [&](const AssignArray& c) {
          if (!c.value.size) refuse();
          return fill(syntax_.newArray, names_[c.array.slot], text(*c.value.size));
        },
        [&](const AssignElement& c) {
          return fill(checksIndices_ ? syntax_.extensions.checkedStore : syntax_.store,
                      names_[c.array.slot], text(*c.index), text(*c.value));
        },
        [&](const Invoke& c) { return invocation(*as<Call>(*c.call)); },
        [&](const Return& c) { return fill(syntax_.returnStatement, text(*c.value) + results_); },
        [&](const Input& c) { return fill(syntax_.input, names_[c.variable.slot]); },
        [&](const Print& c) {
          return c.endsLine ? fill(syntax_.print, text(*c.value))
                            : extension(&Extensions::put, text(*c.value));
        },
        [&](const PutText& c) { return extension(&Extensions::text, quotedText(c.text)); },
        [&](Jump c) {
          if (c != Jump::Break && c != Jump::Continue) refuse();
          return extension(c == Jump::Break ? &Extensions::breakLoop : &Extensions::continueLoop,
                           label_);
        },
        [&](const Try& c) {
          if (hasOwnJump(*c.body) || contains<Return>(*c.body)) refuse();
          return extension(&Extensions::attempt, block(*c.body), block(*c.handler));
        },
        [](const Assert&) -> std::string { refuse(); });
  }

  static std::string indented(const std::string& lines) {
    std::string result;
    for (const char byte : lines) {
      if (result.empty() || result.back() == '\n') result += ' ';
      result += byte;
    }
    return result;
  }

  std::string block(const Command& command) { return indented(text(command)); }

  // The command and then the rest, with each `return` last in its branch.
  static CommandPtr returningLast(const CommandPtr& command, const CommandPtr& rest) {
    if (!contains<Return>(*command)) return makeSequence({command, rest});
    if (as<Return>(*command)) return command;
    if (!as<If>(*command) && !as<NewVar>(*command) && !as<Sequence>(*command)) refuse();
    if (!as<Sequence>(*command))
      return rewriteParts(
          command, {.command = [&](const CommandPtr& part) { return returningLast(part, rest); }});
    CommandPtr tail = rest;
    const std::vector<CommandPtr> parts = commandsOf(command);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part)
      tail = returningLast(*part, tail);
    return tail;
  }

  std::string procedure(const Procedure& procedure, const std::string& name) {
    std::string parameters;
    for (const Parameter& each : procedure.parameters)
      parameters += (parameters.empty() ? "" : syntax_.comma) +
                    fill(syntax_.parameter, names_[each.variable.slot]);
    results_.clear();
    for (const auto& [x, passing] : procedure.parameters) {
      if (passing == Passing::Result) results_ += syntax_.comma + names_[x.slot];
    }
    std::string globals;
    for (const Variable x : freeUses(procedure).set)
      globals += fill(syntax_.globalSet, names_[x.slot]);
    const CommandPtr zero = makeCommand(Return{makeInteger(0)});
    const std::string body =
        block(syntax_.returnsOnlyAtTheEnd ? *returningLast(procedure.body, zero)
                                          : *makeSequence({procedure.body, zero}));
    return fill(syntax_.procedure, name, parameters, std::exchange(locals_, ""), globals, body);
  }

  const Syntax& syntax_;
  std::vector<std::string> names_;
  std::string locals_;         // Of the procedure or program that is being written.
  std::string results_;        // Its `res` parameters, each after a comma.
  std::set<Variable> shared_;  // The globals that procedures use.
  std::size_t count_ = 0, label_ = 0;
  bool checksIndices_ = false;
};

std::string translated(const Program& program, Syntax syntax, bool mayFloor) {
  if (mayFloor) {
    syntax.operators[static_cast<std::size_t>(Operator::Divide)] = "({0} // {1})";
    syntax.operators[static_cast<std::size_t>(Operator::Remainder)] = "({0} % {1})";
  }
  return Translator(syntax).translate(program);
}

}  // namespace

std::string toPyPy(const Program& program, bool mayFloor) {
  return translated(program, python, mayFloor);
}

std::string toCPython(const Program& program, bool mayFloor) {
  Syntax syntax = python;
  syntax.extensions = pythonExtensions;
  return translated(program, syntax, mayFloor);
}

std::string toLua(const Program& program, bool mayFloor) {
  return translated(program, lua, mayFloor);
}

std::string toC(const Program& program) { return Translator(plainC).translate(program); }
std::string toChezScheme(const Program& program) { return Translator(scheme).translate(program); }
std::string toCommonLisp(const Program& program) {
  return Translator(commonLisp).translate(program);
}

}  // namespace imp::bench
