#include "bench/peers.h"

#include <llvm/Support/FormatVariadic.h>

#include <stdexcept>
#include "bench/languages.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::bench {
namespace {

[[noreturn]] void refuse() {
  throw std::runtime_error("the kernel has a construct that is not translated");
}

class Translator {
 public:
  explicit Translator(const Syntax& syntax) : syntax_(syntax) {}

  std::string translate(const Program& program) {
    for (std::size_t slot = 0; slot < program.names.size(); ++slot) names_.push_back(fresh());
    std::set<Variable> shared;
    std::string procedures;
    for (const Procedure& each : program.procedures) {
      shared.merge(freeUses(each).set);
      for (const auto& [x, place] : freeUses(each).read) shared.insert(x);
      procedures += procedure(each, "p" + std::to_string(&each - program.procedures.data()));
    }
    const std::string body = block(*program.body);
    std::string outside;
    for (const Variable x : stateVariables(program)) {
      const bool isArray = program.names.isArray(x);
      if (shared.contains(x) && *syntax_.sharedDeclaration != 0) {
        outside += fill(isArray ? syntax_.sharedArrayDeclaration : syntax_.sharedDeclaration,
                        names_[x.slot]);
      } else {
        locals_ += fill(isArray && *syntax_.arrayDeclaration != 0 ? syntax_.arrayDeclaration
                                                                  : syntax_.declaration,
                        names_[x.slot]);
      }
    }
    return fill(syntax_.program, locals_, body, outside + indented(procedures));
  }

 private:
  template <class... Parts>
  static std::string fill(const char* format, const Parts&... parts) {
    return llvm::formatv(format, parts...).str();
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
          if (a.op == Operator::Power) refuse();
          return fill(at(syntax_.operators, a.op), text(*a.left), text(*a.right));
        },
        [&](const Element& a) {
          return fill(syntax_.element, names_[a.array.slot], text(*a.index));
        },
        [&](const Call& a) {
          std::string list;
          for (const Argument& each : a.arguments) {
            if (!each.value) refuse();
            list += (list.empty() ? "" : syntax_.comma) + text(*each.value);
          }
          return fill(syntax_.call, "p" + std::to_string(a.procedure), list);
        },
        [](const auto&) -> std::string { refuse(); });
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
        [&](const While& c) { return fill(syntax_.loop, text(*c.condition), block(*c.body)); },
        [&](const NewVar& c) {
          const std::string value = text(*c.initializer);
          const std::string outer = std::exchange(names_[c.variable.slot], fresh());
          locals_ += fill(syntax_.declaration, names_[c.variable.slot]);
          std::string all = fill(syntax_.assign, names_[c.variable.slot], value) + text(*c.body);
          names_[c.variable.slot] = outer;
          return all;
        },
        [&](const Repeat& c) {
          const std::string first = text(*c.body);
          return first +
                 fill(syntax_.loop, fill(syntax_.logicalNot, text(*c.condition)), block(*c.body));
        },
        [&](const AssignArray& c) {
          if (!c.value.size) refuse();
          return fill(syntax_.newArray, names_[c.array.slot], text(*c.value.size));
        },
        [&](const AssignElement& c) {
          return fill(syntax_.store, names_[c.array.slot], text(*c.index), text(*c.value));
        },
        [&](const Invoke& c) { return fill(syntax_.invoke, text(*c.call)); },
        [&](const Return& c) { return fill(syntax_.giveBack, text(*c.value)); },
        [&](const Input& c) { return fill(syntax_.input, names_[c.variable.slot]); },
        [&](const Print& c) {
          if (!c.endsLine) refuse();
          return fill(syntax_.print, text(*c.value));
        },
        [](const auto&) -> std::string { refuse(); });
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
  std::string locals_;  // Of the procedure or program that is being written.
  std::size_t count_ = 0;
};

}  // namespace

std::string toPython(const Program& program, bool mayFloor) {
  Syntax syntax = python;
  if (mayFloor) {
    syntax.operators[static_cast<std::size_t>(Operator::Divide)] = "({0} // {1})";
    syntax.operators[static_cast<std::size_t>(Operator::Remainder)] = "({0} % {1})";
  }
  return Translator(syntax).translate(program);
}

std::string toC(const Program& program) { return Translator(plainC).translate(program); }
std::string toChezScheme(const Program& program) { return Translator(scheme).translate(program); }
std::string toCommonLisp(const Program& program) {
  return Translator(commonLisp).translate(program);
}

}  // namespace imp::bench
