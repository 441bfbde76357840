// The translation of commands. Expressions are in expression_translator.h.
//
//   while b do c          =>   loop { test b; c }
//   repeat c until b      =>   loop { c; test not b }
//   newvar x := a in c    =>   x' := a; c, with the fresh slot x' in place of x
//   return a              =>   result := a; leave the block around the procedure's body
//
// Commands are numbered in pre-order as they are translated. `Plan::origins` maps steps to these
// numbers, which is how the validator matches compiled code with the source.
#include "codegen/plan/translator.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <utility>

#include "codegen/plan/closed_form.h"
#include "codegen/plan/expression_translator.h"
#include "codegen/plan/lifting.h"
#include "codegen/plan/sharing.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::codegen {
namespace {

using Phase = hints::Origin::Phase;

std::uint32_t countCommands(const Command& whole) {
  std::uint32_t count = 0;
  forEachCommand(whole, [&](const Command&) { ++count; });
  return count;
}

// Whether the validator is told that the command starts at its first step. A sequence starts where
// its first command does, and a loop records its head and its test instead.
bool hasStartOrigin(const Command& command) {
  return match(
      command, [](const OneOf<Sequence, While, Repeat> auto&) { return false; },
      [](const OneOf<Skip, Assign, If, NewVar, Input, Print, Assert, PutText, AssignArray, NewArray,
                     AssignElement, Invoke, Return, Jump, Try> auto&) { return true; });
}

class Translator {
 public:
  Translator(const Program& program, const Inlining& inlining, Plan& plan, Grouping grouping,
             ClosedForms closedForms)
      : program_(program),
        inlining_(inlining),
        plan_(plan),
        make_(plan, grouping),
        expressions_(program, inlining, plan, make_,
                     [this](const Call& call, Position position, const auto& values, Steps& out) {
                       return inlined(call, position, values, out);
                     }),
        closedForms_(closedForms),
        reserved_(countCommands(*program.body)) {
    for (const Procedure& procedure : program.procedures)
      reserved_ += countCommands(*procedure.body) + 1;
  }

  void run() {
    placeGlobals();
    plan_.body = block(*program_.body);
    if (!program_.procedures.empty()) {
      make_.slotAt({.inFrame = 0});
      closeFrame(0, 1);
    }
    for (std::size_t index = 0; index < program_.procedures.size(); ++index)
      plan_.procedures.push_back(procedure(index));
    findSharing(plan_);
    for (const auto& [number, steps, count] : closedFormsTaken_)
      plan_.closedForms.push_back({number, lifted(steps, plan_, reserved_), count});
  }

 private:
  void closeFrame(Slot first, std::uint32_t size) {
    expressions_.placeCalls(size);
    std::vector<Slot>& frame = plan_.frames.emplace_back();
    for (Slot slot = first; slot < plan_.homes.size(); ++slot) {
      const std::optional<std::uint32_t> place = plan_.homes[slot].inFrame;
      if (!place) continue;
      frame.resize(std::max<std::size_t>(frame.size(), *place + 1));
      frame[*place] = slot;
    }
  }

  void placeGlobals() {
    for (const Variable variable : stateVariables(program_)) slotOf(variable) = newSlot(variable);
    plan_.freeCount = static_cast<Slot>(plan_.labels.size());
    plan_.needless = make_.slot();
    plan_.iterations = make_.slot();
    if (plan_.settings.semantics.unset == Unset::Error) {
      plan_.firstFlag = plan_.iterations + 1;
      for (Slot count = 0; count < plan_.freeCount; ++count) make_.slot();
    }
    plan_.firstScratch = make_.slot();
    for (std::size_t count = 1; count < plan_.scratchSlots(); ++count) make_.slot();
    plan_.scopes.emplace_back();
  }

  Slot& slotOf(Variable variable) { return expressions_.slots[variable.slot]; }
  Slot newSlot(Variable variable) {
    return make_.slot(program_.names[variable], program_.names.isArray(variable));
  }

  // Binds a variable to a slot for as long as this object lives. The outer variable's slot is not
  // touched, so nothing has to be restored at run time.
  class Binding {
   public:
    Binding(Translator& translator, Variable variable, Slot local, Position position)
        : translator_(translator),
          variable_(variable),
          outer_(std::exchange(translator.slotOf(variable), local)) {
      translator.openScope(local, position, translator.plan_.scopes[translator.scope_].procedure);
    }
    Binding(const Binding&) = delete;
    Binding& operator=(const Binding&) = delete;
    ~Binding() {
      translator_.scope_ = translator_.plan_.scopes[translator_.scope_].parent;
      translator_.slotOf(variable_) = outer_;
    }

   private:
    Translator& translator_;
    Variable variable_;
    Slot outer_;
  };

  void openScope(Slot local, Position position, const std::string* procedure) {
    plan_.scopes.push_back({scope_, local, position, procedure});
    scope_ = static_cast<std::uint32_t>(plan_.scopes.size() - 1);
  }

  const Step* procedure(std::size_t index) {
    const Procedure& procedure = program_.procedures[index];
    const auto [isCalled, isRecursive, deepest] = inlining_.procedures[index];
    expressions_.here = {.deepest = deepest, .inlines = isCalled};
    make_.beginFrame();
    const Slot depth = make_.slot();
    const Slot result = make_.slot();
    plan_.homes[result].isShared = true;
    scope_ = 0;
    const std::string* kept = &plan_.texts.emplace_back(program_.names.procedures()[index]);
    openScope(result, procedure.position, kept);
    std::deque<Binding> parameters;
    plan_.headings.push_back({result, {}, isCalled, isRecursive});
    const bool hasResultParameters =
        std::ranges::count(procedure.parameters, Passing::Result, &Parameter::passing) > 0;
    for (const auto& [variable, passing] : procedure.parameters) {
      const Slot slot = newSlot(variable);
      plan_.homes[slot].isShared = passing == Passing::Result;
      plan_.headings.back().parameters.push_back(slot);
      parameters.emplace_back(*this, variable, slot, procedure.position);
    }
    Steps whole;
    bodyOf(procedure, {result, make_.label(), !hasResultParameters}, whole);
    closeFrame(depth, make_.endFrame());
    return make_.group(whole, kept, index);
  }

  // What a `return` in the current procedure body needs: where to put the result, and which block
  // to leave.
  struct Returning {
    Slot result = 0;
    Label label = 0;
    bool allowsTailCalls = false;
    // The body's local arrays so far, whose scopes a `return` may leave.
    std::vector<Slot> arrays = {};
  };

  // Appends a procedure's body, as a block that each `return` leaves. Returns the body's local
  // arrays.
  std::vector<Slot> bodyOf(const Procedure& procedure, Returning returning, Steps& out) {
    std::swap(returning_, returning);
    Steps body;
    translate(*procedure.body, body);
    add(procedure.body->end, {Action::Assign, make_.constant(0), returning_.result}, body);
    plan_.origins[body.back()] = {commands_++, Phase::Start};
    add(procedure.position,
        {.action = Action::Block, .body = make_.grouped(body), .label = returning_.label}, out);
    return std::exchange(returning_, std::move(returning)).arrays;
  }

  // Returns the slot of each parameter of an inlined call. If the argument is a variable, and
  // neither it nor the parameter can change during the call, the parameter shares the variable's
  // slot.
  std::vector<Slot> passArguments(const Call& call, const std::vector<const Expr*>& values,
                                  Steps& out) {
    const Procedure& callee = program_.procedures[call.procedure];
    const std::set<Variable> set = freeUses(*callee.body).set;
    std::vector<Slot> slots;
    auto next = values.begin();
    for (const auto [argument, parameter] : llvm::zip(call.arguments, callee.parameters)) {
      const Expr* value = argument.value ? *next++ : make_.constant(0);
      const Variable* x = argument.value ? as<Variable>(*argument.value) : nullptr;
      if (argument.passing == Passing::Array) {
        slots.push_back(slotOf(argument.variable));
      } else if (x && !inlining_.changedByCalls.contains(*x) && !set.contains(parameter.variable)) {
        slots.push_back(slotOf(*x));
      } else {
        make_.append({Action::Assign, value, slots.emplace_back(newSlot(parameter.variable))}, out);
      }
    }
    return slots;
  }

  const Expr* inlined(const Call& call, Position position, const std::vector<const Expr*>& values,
                      Steps& out) {
    const Procedure& callee = program_.procedures[call.procedure];
    const ExpressionTranslator::Context caller = expressions_.here;
    const Position command = make_.position();
    const hints::InlinedCall made = plan_.inlinedCalls.emplace_back(hints::InlinedCall{
        caller.command, &call, reserved_, passArguments(call, values, out), make_.slot()});
    reserved_ += countCommands(*callee.body) + 1;
    if (!expressions_.isShallow())
      make_.appendAt(position, {.action = Action::Enter, .levels = caller.levels}, out);

    const std::uint32_t nextCommand = std::exchange(commands_, made.body);
    ++expressions_.here.levels;
    plan_.inlinedCallSites.push_back(expressions_.siteOfCall(call, position));
    const std::uint32_t outerCall = make_.enterInlinedCall(plan_.inlinedCallSites.size());
    std::deque<Binding> parameters;
    for (const auto [parameter, slot] : llvm::zip(callee.parameters, made.parameters))
      parameters.emplace_back(*this, parameter.variable, slot, callee.position);
    const std::vector<Slot> arrays = bodyOf(callee, {made.result, make_.label()}, out);
    while (!parameters.empty()) parameters.pop_back();
    make_.enterInlinedCall(outerCall);
    expressions_.here = caller;
    commands_ = nextCommand;

    add(command, {Action::Mark}, out);
    plan_.origins[out.back()] = {made.body, Phase::Returned};
    // Frees the inlined body's local arrays. In a frame there is no need, because the runtime frees
    // them when the next local array is made.
    for (const Slot array : make_.isInFrame() ? std::vector<Slot>{} : arrays)
      release(array, command, out);
    for (const auto [argument, slot] : llvm::zip(call.arguments, made.parameters)) {
      if (argument.passing != Passing::Result) continue;
      make_.append({Action::Assign, make_.variable(slot), slotOf(argument.variable)}, out);
      expressions_.noteSet(argument.variable, out);
    }
    return make_.variable(made.result);
  }

  void add(Position position, Step step, Steps& out) {
    make_.at(position, scope_);
    make_.append(std::move(step), out);
  }

  Steps block(const Command& command) {
    Steps steps;
    translate(command, steps);
    make_.at(command.position, scope_);
    return make_.grouped(steps);
  }

  void translate(const Command& command, Steps& out) {
    const std::uint32_t number = commands_++;
    const std::size_t first = out.size();
    translate(command, number, out);
    if (hasStartOrigin(command) && out.size() > first)
      plan_.origins.try_emplace(out[first], number, Phase::Start);
  }

  void translate(const Command& command, std::uint32_t number, Steps& out) {
    make_.at(command.position, scope_);
    expressions_.here.command = number;
    const auto append = [&](Step step) { add(command.position, std::move(step), out); };
    const auto valueOf = [&](const auto& phrase) { return expressions_.translate(*phrase, out); };
    match(
        command, [](const Skip&) {},
        [&](const Assign& c) {
          append({Action::Assign, valueOf(c.value), slotOf(c.variable)});
          expressions_.noteSet(c.variable, out);
        },
        [&](const Sequence& c) {
          for (const CommandPtr& part : c.commands) translate(*part, out);
        },
        [&](const If& c) {
          const Expr* condition = make_.bounded(valueOf(c.condition), out);
          append({Action::If, condition, 0, block(*c.consequent), block(*c.alternative)});
        },
        [&](const While& c) {
          Steps body;
          loopTest(*c.condition, true, command.position, number, body);
          const Label label = iteration(*c.body, command.position, body);
          loop("while", body, label, command.position, number, out);
        },
        [&](const Repeat& c) {
          Steps body;
          const Label label = iteration(*c.body, command.position, body);
          loopTest(*c.condition, false, c.condition->position, number, body);
          loop("repeat", body, label, command.position, number, out);
        },
        [&](const NewVar& c) {
          const Slot local = plan_.locals[number] = newSlot(c.variable);
          append({Action::Assign, valueOf(c.initializer), local});
          const Binding binding(*this, c.variable, local, command.position);
          translate(*c.body, out);
        },
        [&](const Input& c) {
          append({Action::Input, nullptr, slotOf(c.variable)});
          expressions_.noteSet(c.variable, out);
        },
        [&](const Print& c) {
          append({c.endsLine ? Action::Print : Action::Put, valueOf(c.value)});
        },
        [&](const PutText& c) {
          append({.action = Action::Text, .text = &plan_.texts.emplace_back(c.text)});
        },
        [&](const Assert& c) { append(expressions_.assertion(*c.condition, out)); },
        [&](const AssignArray& c) {
          fill(slotOf(c.array), expressions_.nameOf(c.array), evaluated(c.value, out), out);
        },
        [&](const NewArray& c) { localArray(c, command, number, out); },
        [&](const AssignElement& c) { store(c, command.position, out); },
        [&](const Invoke& c) { expressions_.call(*as<Call>(*c.call), c.call->position, out); },
        [&](const Return& c) {
          append({Action::Assign, returned(*c.value, out), returning_.result});
          append({.action = Action::Leave, .label = returning_.label});
        },
        [&](Jump c) { append(jump(c)); },
        [&](const Try& c) { translateTry(c, command.position, number, out); });
  }

  void translateTry(const Try& c, Position position, std::uint32_t number, Steps& out) {
    plan_.catches = true;
    const Step* body = make_.group(block(*c.body));
    Steps handler;
    add(position, {Action::Mark}, handler);
    plan_.origins[handler.back()] = {number, Phase::Catch};
    for (const Step* step : block(*c.handler)) handler.push_back(step);
    add(position,
        {.action = Action::Try, .body = {body}, .alternative = handler, .label = make_.label()},
        out);
  }

  void loop(const char* keyword, const Steps& body, Label label, Position position,
            std::uint32_t number, Steps& out) {
    make_.at(position, scope_);
    const auto first = static_cast<std::ptrdiff_t>(out.size());
    if (const std::optional<Slot> count =
            closedForms_ == ClosedForms::Taken
                ? accelerateLoop(body, plan_.settings.limits, make_, out)
                : std::nullopt)
      closedFormsTaken_.emplace_back(number, Steps(out.begin() + first, out.end()), *count);
    make_.append(
        {.action = Action::Loop, .body = make_.grouped(body), .label = label, .keyword = keyword},
        out);
    plan_.origins[out.back()] = {number, Phase::Head};
  }

  const Expr* returned(const Arith& value, Steps& out) {
    const auto* call = as<Call>(value);
    if (!call || !returning_.allowsTailCalls) return expressions_.translate(value, out);
    return expressions_.call(*call, value.position, out, true);
  }

  Step jump(Jump jump) {
    switch (jump) {
      case Jump::Break: return {.action = Action::Leave, .label = break_};
      case Jump::Continue: return {.action = Action::Leave, .label = continue_};
      case Jump::Halt: plan_.halts = true; break;
      case Jump::Abort: break;
    }
    return {.action = Action::Require,
            .value = make_.compare(Relation::Equal, make_.constant(1), make_.constant(0)),
            .cause = jump == Jump::Halt ? runtime::Cause::Halted : runtime::Cause::Aborted};
  }

  void loopTest(const Bool& condition, bool truth, Position position, std::uint32_t number,
                Steps& out) {
    make_.at(position, scope_);
    expressions_.here.command = number;
    const std::size_t first = out.size();
    const Expr* test = expressions_.translate(condition, out);
    add(position, {Action::Test, truth ? test : make_.expr({Op::Not, test})}, out);
    plan_.origins[out[first]] = {number, Phase::Test};
  }

  // Returns the label that the loop is to have.
  Label iteration(const Command& body, Position position, Steps& out) {
    countIteration(position, out);
    const Label outerBreak = std::exchange(break_, make_.label());
    const Label outerContinue = std::exchange(continue_, make_.label());
    const std::size_t first = out.size();
    translate(body, out);
    const Steps inside(out.begin() + static_cast<std::ptrdiff_t>(first), out.end());
    if (std::ranges::any_of(inside, [&](const Step* step) {
          return std::ranges::count(step->escapes, continue_) > 0;
        })) {
      out.resize(first);
      add(position, {.action = Action::Block, .body = make_.grouped(inside), .label = continue_},
          out);
    }
    continue_ = outerContinue;
    return std::exchange(break_, outerBreak);
  }

  void countIteration(Position position, Steps& out) {
    const std::optional<std::uint64_t> limit = plan_.settings.limits.maxIterations;
    if (!limit) return;
    const Expr* within =
        make_.compare(Relation::Less, make_.variable(plan_.iterations), make_.constant(*limit));
    add(position,
        {.action = Action::Require, .value = within, .cause = runtime::Cause::IterationLimit}, out);
    make_.increase(plan_.iterations, 1, out);
  }

  // Evaluates an array's size and then any elements, into variables or constants that creating the
  // array cannot affect.
  std::vector<const Expr*> evaluated(const ArrayValue& value, Steps& out) {
    if (value.size) return {make_.spill(expressions_.translate(*value.size, out), out)};
    std::vector<const Expr*> parts{make_.constant(value.elements.size())};
    for (const Expr* element : expressions_.translate(value.elements, out))
      parts.push_back(make_.spill(element, out));
    return parts;
  }

  void fill(Slot array, Slot name, const std::vector<const Expr*>& parts, Steps& out) {
    make_.append({.action = Action::NewArray, .value = parts.front(), .slot = array, .name = name},
                 out);
    for (std::size_t index = 1; index < parts.size(); ++index) {
      const Expr* element = make_.expr({Op::Element, make_.constant(index - 1),
                                        make_.variable(array), runtime::unlimited, name});
      make_.append({Action::Store, make_.expr({Op::Update, element, parts[index]})}, out);
    }
  }

  void localArray(const NewArray& c, const Command& command, std::uint32_t number, Steps& out) {
    const std::vector<const Expr*> parts = evaluated(c.initializer, out);
    const Slot local = plan_.locals[number] = newSlot(c.array);
    plan_.homes[local].isLocalArray = true;
    returning_.arrays.push_back(local);
    if (plan_.homes[local].isReference()) make_.append({Action::LocalArray, nullptr, local}, out);
    fill(local, local, parts, out);
    const Binding binding(*this, c.array, local, command.position);
    translate(*c.body, out);
    if (expressions_.here.levels == 0 || make_.isInFrame()) release(local, command.end, out);
  }

  void release(Slot array, Position position, Steps& out) {
    make_.at(position, scope_);
    fill(array, array, {make_.constant(0)}, out);
  }

  void store(const AssignElement& c, Position position, Steps& out) {
    std::vector<const Expr*> operands = expressions_.translate({c.index, c.value}, out);
    // `PlanBuilder::bounded` cannot split an `Update`, so large operands are moved out here.
    if (operands.front()->weight + operands.back()->weight + 3 >
        plan_.tuning["largest-expression"]) {
      for (const Expr*& operand : operands) operand = make_.spill(operand, out);
    }
    const Expr* element = expressions_.element(c.array, operands.front(), position);
    make_.append({Action::Store, make_.expr({Op::Update, element, operands.back()})}, out);
  }

  const Program& program_;
  const Inlining& inlining_;
  Plan& plan_;
  PlanBuilder make_;
  ExpressionTranslator expressions_;
  ClosedForms closedForms_;
  // Each closed form, with its loop's number.
  std::vector<std::tuple<std::uint32_t, Steps, Slot>> closedFormsTaken_;
  Returning returning_;
  Label break_ = 0, continue_ = 0;
  std::uint32_t scope_ = 0;
  std::uint32_t commands_ = 0;  // The number of the next command.
  std::uint32_t reserved_;      // The first command number that is not yet reserved for any body.
};

}  // namespace

std::unique_ptr<Plan> makePlan(const Program& program, const Settings& settings, Grouping grouping,
                               ClosedForms closedForms, Calls calls, const Tuning& tuning) {
  auto plan = std::make_unique<Plan>();
  plan->sourceName = program.sourceName;
  plan->procedureNames = program.names.procedures();
  plan->settings = settings;
  plan->tuning = tuning;
  const Inlining inlining = chooseInlining(program, settings, tuning, calls == Calls::Inlined);
  Translator(program, inlining, *plan, grouping, closedForms).run();
  return plan;
}

}  // namespace imp::codegen
