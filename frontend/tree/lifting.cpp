#include "frontend/tree/lifting.h"

#include "lang/traversal.h"

namespace imp {
namespace {

// How a procedure accesses one variable that it does not bind itself. The times number the
// procedure's accesses in source order.
struct Use {
  std::optional<std::size_t> lastRead, lastWrite;
  // For a write inside a loop or a call, the time at which the loop or call starts.
  std::size_t firstWrite = SIZE_MAX;
  bool lastWriteIsCertain = false;
};
using Uses = std::map<Variable, Use>;

// The variable, or the array of the element, that is given to a parameter by reference.
Variable variableOf(const Argument& argument) {
  return argument.value ? as<Element>(*argument.value)->array : argument.variable;
}

std::optional<Variable> variableBoundBy(const Command& command) {
  using Bound = std::optional<Variable>;
  return match(
      command, [](const NewVar& c) { return Bound(c.variable); },
      [](const NewArray& c) { return Bound(c.array); },
      [](const OneOf<Skip, Assign, Sequence, If, While, Input, Print, Repeat, Assert, PutText,
                     AssignArray, AssignElement, Invoke, Return, Jump, Try> auto&) {
        return Bound();
      });
}

class UseFinder {
 public:
  UseFinder(const Program& program, const std::vector<Uses>& known)
      : program_(program), known_(known) {
    walk_.variable = [this](Variable x) { return read(x), x; };
    walk_.boolean = [this](const BoolPtr& b) { return rewriteParts(b, walk_); };
    walk_.arith = [this](const ArithPtr& a) {
      return as<Call>(*a) ? (call(*as<Call>(*a)), a) : rewriteParts(a, walk_);
    };
    walk_.command = [this](const CommandPtr& c) { return command(c), c; };
  }

  Uses run(const CommandPtr& body) {
    command(body);
    for (const Variable x : bound_) uses_.erase(x);
    return std::move(uses_);
  }

 private:
  void read(Variable x) { uses_[x].lastRead = ++time_; }
  void write(Variable x) {
    Use& use = uses_[x];
    use.lastWrite = ++time_;
    use.firstWrite = std::min({use.firstWrite, time_, repeatedSince_});
    use.lastWriteIsCertain = branches_ == 0 && repeatedSince_ == SIZE_MAX;
  }

  // A command evaluates its operands before it assigns.
  void command(const CommandPtr& whole) {
    const auto visitParts = [&] {
      rewriteParts(whole, {walk_.arith, walk_.boolean, walk_.command});
    };
    match(
        *whole,
        [&](const OneOf<Assign, Input> auto& c) {
          visitParts();
          write(c.variable);
        },
        [&](const OneOf<AssignArray, AssignElement> auto& c) {
          visitParts();
          write(c.array);
        },
        [&](const OneOf<NewVar, NewArray> auto&) {
          visitParts();
          bound_.push_back(*variableBoundBy(*whole));
        },
        [&](const OneOf<If, Try> auto&) {
          ++branches_;
          visitParts();
          --branches_;
        },
        [&](const OneOf<While, Repeat> auto&) {
          const std::size_t since =
              std::exchange(repeatedSince_, std::min(repeatedSince_, time_ + 1));
          visitParts();
          repeatedSince_ = since;
        },
        [&](const Invoke& c) { call(*as<Call>(*c.call)); },
        [&](const Return&) {
          visitParts();
          ++branches_;  // Nothing after a `return` is certain to run.
        },
        [&](const OneOf<Skip, Sequence, Print, PutText, Assert, Jump> auto&) { visitParts(); });
  }

  // Records the callee's accesses. Their order is not known here, so they are treated like accesses
  // in a loop.
  void call(const Call& call) {
    const std::vector<Parameter>& parameters = program_.procedures[call.procedure].parameters;
    for (const Argument& each : call.arguments) {
      if (each.value) walk_.arith(each.value);
    }
    const std::size_t since = std::exchange(repeatedSince_, std::min(repeatedSince_, time_ + 1));
    for (const auto& [x, use] : known_[call.procedure]) {
      const auto own = std::ranges::find(parameters, x, &Parameter::variable);
      if (own != parameters.end() && own->passing == Passing::Value) continue;
      const Variable seen =
          own == parameters.end() ? x : variableOf(call.arguments[own - parameters.begin()]);
      if (use.lastRead) read(seen);
      if (use.lastWrite) write(seen);
    }
    // An argument must be in scope even if the callee ignores it.
    for (const Argument& each : call.arguments) {
      if (!each.value) uses_.try_emplace(each.variable);
    }
    repeatedSince_ = since;
  }

  const Program& program_;
  const std::vector<Uses>& known_;
  Rewrite walk_;
  Uses uses_;
  std::vector<Variable> bound_;
  std::size_t time_ = 0, repeatedSince_ = SIZE_MAX;
  int branches_ = 0;
};

// Which variables a procedure reads and writes. The analysis iterates until no summary changes.
std::vector<std::tuple<Variable, bool, bool>> summaryOf(const Uses& uses) {
  std::vector<std::tuple<Variable, bool, bool>> summary;
  for (const auto& [x, use] : uses)
    summary.emplace_back(x, use.lastRead.has_value(), use.lastWrite.has_value());
  return summary;
}

// Whether the procedure could tell two aliases of one variable from two separate copies. The copy
// that is written last is also copied out last. A global is not copied out, so even a later write
// to the global would be overwritten by the copy.
bool aliasingIsObservable(const Use& copy, const Use& other, bool otherIsCopy) {
  if (other.lastRead >= copy.firstWrite || copy.lastRead >= other.firstWrite) return true;
  if (!copy.lastWrite || !other.lastWrite) return false;
  return copy.lastWrite > other.lastWrite ? !copy.lastWriteIsCertain
                                          : !otherIsCopy || !other.lastWriteIsCertain;
}

class Lifter {
 public:
  Lifter(Program& program, const Signatures& signatures, const Definitions::Hidden& hidden,
         const Source& source, Diagnostics& diagnostics)
      : program_(program),
        original_(program.procedures),
        signatures_(signatures),
        hidden_(hidden),
        source_(source),
        diagnostics_(diagnostics),
        uses_(original_.size()),
        shared_(original_.size()) {
    rewrite_.boolean = [this](const BoolPtr& b) { return rewriteParts(b, rewrite_); };
    rewrite_.arith = [this](const ArithPtr& a) {
      return as<Call>(*a) ? call(*a, nullptr) : rewriteParts(a, rewrite_);
    };
    rewrite_.command = [this](const CommandPtr& c) { return command(c); };
  }

  void run() {
    for (bool changes = true; std::exchange(changes, false);) {
      for (const Signature& each : signatures_.all) {
        Uses uses = UseFinder(program_, uses_).run(original_[each.index].body);
        for (std::size_t place = 0; place < each.parameters.size(); ++place) {
          // A `res` parameter is always copied out.
          if (each.parameters[place].passing != Passing::Result ||
              each.parameters[place].isReference)
            continue;
          uses[original_[each.index].parameters[place].variable] = {{}, SIZE_MAX, SIZE_MAX, true};
        }
        changes = changes || summaryOf(uses) != summaryOf(uses_[each.index]);
        uses_[each.index] = std::move(uses);
      }
    }
    for (const Signature& each : signatures_.all) findShared(each);
    program_.body = command(program_.body);
    for (const Signature& each : signatures_.all) define(each.index);
    program_.written.reset();
  }

 private:
  // A variable that a procedure shares with its caller.
  struct Shared {
    Variable variable;
    // The parameter's index, or nothing for a local of an enclosing scope.
    std::optional<std::size_t> place;
    Use use;
  };

  void refuse(Position position, const std::string& message, const std::string& help) {
    const std::uint32_t begin = source_.offsetOf(position);
    diagnostics_.report({Code::Procedure, {begin, begin + 1}, message, help});
  }
  std::string quoted(Variable x) const { return "`" + program_.names[x] + "`"; }

  void findShared(const Signature& signature) {
    const Procedure& procedure = original_[signature.index];
    std::vector<Shared>& shared = shared_[signature.index];
    Uses rest = uses_[signature.index];
    for (std::size_t place = 0; place < procedure.parameters.size(); ++place) {
      const Variable x = procedure.parameters[place].variable;
      const bool isDeclared = place < signature.parameters.size();
      if (isDeclared && signature.parameters[place].isReference)
        shared.push_back({x, place, rest[x]});
      if (isDeclared && signature.parameters[place].isCopy && rest[x].lastWrite)
        refuse(procedure.position,
               "the array " + quoted(x) + " is passed by value, and then changed",
               "`imp` passes every array by reference; copy it to a local array");
      rest.erase(x);
    }
    for (const auto& [x, use] : rest) {
      if (program_.names.isLocal(x)) shared.push_back({x, std::nullopt, use});
    }
    std::ranges::sort(shared, {}, [](const Shared& each) {
      return std::pair(each.use.lastWrite, each.variable);
    });
    if (!shared.empty() && procedure.hasContract())
      refuse(procedure.position,
             "a procedure that shares " + quoted(shared[0].variable) +
                 " with its caller cannot have a contract",
             "");
  }

  bool isReference(std::size_t procedure, std::size_t place) const {
    return std::ranges::count(shared_[procedure], place, &Shared::place) > 0;
  }

  // Rewrites the procedure's definition. The parameters for shared variables come last, because
  // evaluating another argument may change the variables that they copy.
  void define(std::size_t index) {
    Procedure& procedure = program_.procedures[index];
    std::vector<CommandPtr> commands;
    procedure.parameters.clear();
    for (std::size_t place = 0; place < original_[index].parameters.size(); ++place) {
      if (!isReference(index, place))
        procedure.parameters.push_back(original_[index].parameters[place]);
    }
    for (const auto& [x, place, use] : shared_[index]) {
      if (program_.names.isArray(x) || !use.lastWrite) {
        procedure.parameters.push_back(
            {x, program_.names.isArray(x) ? Passing::Array : Passing::Value});
        continue;
      }
      const Variable initial = hidden_(program_.names[x] + "_in");
      procedure.parameters.insert(procedure.parameters.end(),
                                  {{initial, Passing::Value}, {x, Passing::Result}});
      commands.push_back(
          makeCommand(Assign{x, makeArith(initial, procedure.position)}, procedure.position));
    }
    for (const Parameter& each : procedure.parameters) bound_.insert(each.variable);
    commands.push_back(command(original_[index].body));
    bound_.clear();
    procedure.body = makeSequence(commands);
  }

  CommandPtr command(const CommandPtr& whole) {
    if (const auto* invoke = as<Invoke>(*whole)) {
      // An array element that is passed by reference is copied to a local and back:
      //
      //   f(a[e])  =>  newvar i := e in newvar t := a[i] in { f(t); a[i] := t }
      std::vector<AssignElement> elements;
      std::vector<CommandPtr> commands{
          makeCommand(Invoke{call(*invoke->call, &elements)}, whole->position, whole->end)};
      std::vector<NewVar> locals;
      for (AssignElement& each : elements) {
        const Variable index = hidden_("index_" + std::to_string(commands.size()));
        locals.push_back({index, std::exchange(each.index, makeArith(index, whole->position)), {}});
        locals.push_back({*as<Variable>(*each.value),
                          makeArith(Element{each.array, each.index}, whole->position),
                          {}});
        commands.push_back(makeCommand(each, whole->position));
      }
      CommandPtr inner = makeSequence(commands);
      for (auto each = locals.rbegin(); each != locals.rend(); ++each)
        inner = makeCommand(NewVar{each->variable, each->initializer, inner}, whole->position,
                            whole->end);
      return inner;
    }
    const std::optional<Variable> local = variableBoundBy(*whole);
    if (!local) return rewriteParts(whole, rewrite_);
    Rewrite binding = rewrite_;
    binding.command = [&](const CommandPtr& scope) {
      const auto entry = bound_.insert(*local);
      CommandPtr inside = command(scope);
      bound_.erase(entry);
      return inside;
    };
    return rewriteParts(whole, binding);
  }

  // Rewrites a call. Array elements that must be copied back are added to `elements`, which is null
  // if the call is inside an expression.
  ArithPtr call(const Arith& whole, std::vector<AssignElement>* elements) {
    const Call& given = *as<Call>(whole);
    checkAliases(given, whole.position);
    Call result{given.procedure, {}};
    for (std::size_t place = 0; place < given.arguments.size(); ++place) {
      if (isReference(given.procedure, place)) continue;
      Argument& argument = result.arguments.emplace_back(given.arguments[place]);
      if (argument.value) argument.value = rewrite_.arith(argument.value);
    }
    for (const auto& [own, place, use] : shared_[given.procedure]) {
      const Argument argument =
          place ? given.arguments[*place] : Argument{Passing::Result, nullptr, own};
      if (!place && !bound_.contains(own))
        refuse(whole.position,
               "this call needs " + quoted(own) + ", which is not declared until later", "");
      Variable x = argument.variable;
      ArithPtr value = argument.value ? rewrite_.arith(argument.value) : nullptr;
      if (value && use.lastWrite && !elements) {
        refuse(whole.position,
               "an element cannot be passed to " + quoted(own) + " inside an expression",
               "copy it to a variable, or make the call a command of its own");
      } else if (value && use.lastWrite) {
        x = hidden_("element_" + std::to_string(elements->size() + 1));
        const Element element = *as<Element>(*std::exchange(value, nullptr));
        elements->push_back({element.array, element.index, makeArith(x, whole.position)});
      }
      if (program_.names.isArray(own)) {
        result.arguments.push_back({Passing::Array, nullptr, x});
        continue;
      }
      result.arguments.push_back({Passing::Value, value ? value : makeArith(x, whole.position)});
      if (use.lastWrite) result.arguments.push_back({Passing::Result, nullptr, x});
    }
    return makeArith(std::move(result), whole.position);
  }

  void checkAliases(const Call& call, Position position) {
    const std::vector<Parameter>& parameters = original_[call.procedure].parameters;
    for (const auto& [own, place, use] : shared_[call.procedure]) {
      if (!place) continue;
      const Variable given = variableOf(call.arguments[*place]);
      for (const auto& [x, other] : uses_[call.procedure]) {
        const auto parameter = std::ranges::find(parameters, x, &Parameter::variable);
        const bool isParameter = parameter != parameters.end();
        if (x == own || (isParameter && parameter->passing == Passing::Value) ||
            (isParameter ? variableOf(call.arguments[parameter - parameters.begin()]) : x) !=
                given ||
            !aliasingIsObservable(use, other,
                                  program_.names.isLocal(x) && !program_.names.isArray(x)))
          continue;
        refuse(position,
               "in this call, the parameter " + quoted(own) + " and " +
                   (isParameter ? "the parameter " : "the variable ") + quoted(x) +
                   " may be the same, and the procedure could tell",
               "`imp` passes an integer by reference by copying it in and out; pass a copy of " +
                   quoted(given));
      }
    }
  }

  Program& program_;
  const std::vector<Procedure> original_;
  const Signatures& signatures_;
  const Definitions::Hidden& hidden_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<Uses> uses_;
  std::vector<std::vector<Shared>> shared_;
  std::multiset<Variable> bound_;  // The locals that are in scope.
  Rewrite rewrite_;
};

}  // namespace

void liftAndCopy(Program& program, const Signatures& signatures, const Definitions::Hidden& hidden,
                 const Source& source, Diagnostics& diagnostics) {
  Lifter(program, signatures, hidden, source, diagnostics).run();
}

}  // namespace imp
