#include "codegen/plan/translator.h"

#include <algorithm>
#include <utility>

#include "codegen/plan/closed_form.h"
#include "codegen/plan/expression_translator.h"
#include "codegen/plan/lifting.h"
#include "lang/variables.h"

namespace imp::codegen {
namespace {

using Phase = hints::Origin::Phase;

class Translator {
 public:
  Translator(const Program& program, Plan& plan, Grouping grouping, Shortcuts shortcuts)
      : program_(program),
        plan_(plan),
        make_(plan, grouping),
        expressions_(program, plan, make_),
        shortcuts_(shortcuts) {}

  void run() {
    placeGlobals();
    plan_.body = block(*program_.body);
    if (!program_.procedures.empty()) {
      make_.slotAt({.inFrame = 0});
      closeFrame(0, 1);
    }
    for (std::size_t index = 0; index < program_.procedures.size(); ++index) {
      plan_.procedures.push_back(
          procedure(program_.procedures[index], program_.names.procedures()[index]));
    }
    for (const auto& [number, steps, count] : shortcutsTaken_)
      plan_.shortcuts.push_back({number, lifted(steps, plan_, commands_), count});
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
    for (Home& home : plan_.homes) home.isShared = !program_.procedures.empty();
    for (Slot slot = plan_.freeCount; slot < plan_.homes.size(); ++slot)
      plan_.homes[slot].isChangedByCalls = plan_.homes[slot].isShared;
    for (const Procedure& procedure : program_.procedures) {
      for (const Variable x : freeUses(procedure).set)
        plan_.homes[slotOf(x)].isChangedByCalls = true;
    }
    plan_.firstScratch = make_.slot();
    for (std::size_t count = 1; count < plan_.scratchSlots(); ++count) make_.slot();
    plan_.scopes.emplace_back();
  }

  Slot& slotOf(Variable variable) { return expressions_.slots[variable.slot]; }
  Slot newSlot(Variable variable) {
    return make_.slot(program_.names[variable], program_.names.isArray(variable));
  }

  // The outer variable's slot is not touched, so there is nothing to restore as the program runs.
  class Bound {
   public:
    Bound(Translator& translator, Variable variable, Slot local, Position position)
        : translator_(translator),
          variable_(variable),
          outer_(std::exchange(translator.slotOf(variable), local)) {
      translator.openScope(local, position, translator.plan_.scopes[translator.scope_].procedure);
    }
    Bound(const Bound&) = delete;
    Bound& operator=(const Bound&) = delete;
    ~Bound() {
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

  const Step* procedure(const Procedure& procedure, const std::string& name) {
    make_.beginFrame();
    const Slot depth = make_.slot();
    result_ = make_.slot();
    plan_.homes[result_].isShared = true;
    scope_ = 0;
    const std::string* kept = &plan_.texts.emplace_back(name);
    openScope(result_, procedure.position, kept);
    std::deque<Bound> parameters;
    plan_.headings.push_back({result_, {}});
    hasResultParameters_ =
        std::ranges::count(procedure.parameters, Passing::Result, &Parameter::passing) > 0;
    for (const auto& [variable, passing] : procedure.parameters) {
      const Slot slot = newSlot(variable);
      plan_.homes[slot].isShared = passing == Passing::Result;
      plan_.headings.back().parameters.push_back(slot);
      parameters.emplace_back(*this, variable, slot, procedure.position);
    }
    return_ = make_.label();
    Steps body;
    translate(*procedure.body, body);
    add(procedure.body->end, {Action::Assign, make_.constant(0), result_}, body);
    plan_.origins[body.back()] = {commands_++, Phase::Start};
    Steps whole;
    add(procedure.position,
        {.action = Action::Block, .body = make_.grouped(body), .label = return_}, whole);
    closeFrame(depth, make_.endFrame());
    return make_.group(whole, kept, plan_.procedures.size());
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
    if (!as<Sequence>(command) && !as<While>(command) && !as<Repeat>(command) && out.size() > first)
      plan_.origins.try_emplace(out[first], number, Phase::Start);
  }

  void translate(const Command& command, std::uint32_t number, Steps& out) {
    make_.at(command.position, scope_);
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
          const Bound bound(*this, c.variable, local, command.position);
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
        [&](const Assert& c) { append({Action::Require, valueOf(c.condition)}); },
        [&](const AssignArray& c) { fill(slotOf(c.array), evaluated(c.value, out), out); },
        [&](const NewArray& c) { localArray(c, command, number, out); },
        [&](const AssignElement& c) { store(c, command.position, out); },
        [&](const Invoke& c) { expressions_.call(*as<Call>(*c.call), c.call->position, out); },
        [&](const Return& c) {
          append({Action::Assign, returned(*c.value, out), result_});
          append({.action = Action::Leave, .label = return_});
        },
        [&](Jump c) { append(jump(c)); },
        [&](const Try& c) {
          plan_.catches = true;
          const Step* body = make_.group(block(*c.body));
          append({Action::Try, nullptr, 0, {body}, block(*c.handler)});
        });
  }

  void loop(const char* keyword, const Steps& body, Label label, Position position,
            std::uint32_t number, Steps& out) {
    make_.at(position, scope_);
    const auto first = static_cast<std::ptrdiff_t>(out.size());
    if (const std::optional<Slot> count = shortcuts_ == Shortcuts::Taken
                                              ? skipAhead(body, plan_.settings.limits, make_, out)
                                              : std::nullopt)
      shortcutsTaken_.emplace_back(number, Steps(out.begin() + first, out.end()), *count);
    make_.append(
        {.action = Action::Loop, .body = make_.grouped(body), .label = label, .keyword = keyword},
        out);
    plan_.origins[out.back()] = {number, Phase::Head};
  }

  const Expr* returned(const Arith& value, Steps& out) {
    const auto* call = as<Call>(value);
    if (!call || hasResultParameters_) return expressions_.translate(value, out);
    return expressions_.call(*call, value.position, out, true);
  }

  Step jump(Jump jump) {
    if (jump == Jump::Break) return {.action = Action::Leave, .label = break_};
    if (jump == Jump::Continue) return {.action = Action::Leave, .label = continue_};
    plan_.halts = plan_.halts || jump == Jump::Halt;
    return {.action = Action::Require,
            .value = make_.compare(Relation::Equal, make_.constant(1), make_.constant(0)),
            .cause = jump == Jump::Halt ? runtime::Cause::Halted : runtime::Cause::Aborted};
  }

  void loopTest(const Bool& condition, bool truth, Position position, std::uint32_t number,
                Steps& out) {
    make_.at(position, scope_);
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

  // The size and then any elements, in variables or constants that the new array cannot affect.
  std::vector<const Expr*> evaluated(const ArrayValue& value, Steps& out) {
    if (value.size) return {make_.spill(expressions_.translate(*value.size, out), out)};
    std::vector<const Expr*> parts{make_.constant(value.elements.size())};
    for (const Expr* element : expressions_.translate(value.elements, out))
      parts.push_back(make_.spill(element, out));
    return parts;
  }

  void fill(Slot array, const std::vector<const Expr*>& parts, Steps& out) {
    make_.append({Action::NewArray, parts.front(), array}, out);
    for (std::size_t index = 1; index < parts.size(); ++index) {
      const Expr* element =
          make_.expr({Op::Element, make_.constant(index - 1), make_.variable(array)});
      make_.append({Action::Store, make_.expr({Op::Update, element, parts[index]})}, out);
    }
  }

  void localArray(const NewArray& c, const Command& command, std::uint32_t number, Steps& out) {
    const std::vector<const Expr*> parts = evaluated(c.initializer, out);
    const Slot local = plan_.locals[number] = newSlot(c.array);
    if (plan_.homes[local].isReference()) make_.append({Action::LocalArray, nullptr, local}, out);
    fill(local, parts, out);
    const Bound bound(*this, c.array, local, command.position);
    translate(*c.body, out);
    add(command.end, {Action::NewArray, make_.constant(0), local}, out);
  }

  void store(const AssignElement& c, Position position, Steps& out) {
    std::vector<const Expr*> operands = expressions_.translate({c.index, c.value}, out);
    // An update cannot be cut up as an operation can.
    if (operands.front()->weight + operands.back()->weight + 3 >
        plan_.tuning["largest-expression"]) {
      for (const Expr*& operand : operands) operand = make_.spill(operand, out);
    }
    const Expr* element = expressions_.element(c.array, operands.front(), position);
    make_.append({Action::Store, make_.expr({Op::Update, element, operands.back()})}, out);
  }

  const Program& program_;
  Plan& plan_;
  PlanBuilder make_;
  ExpressionTranslator expressions_;
  Shortcuts shortcuts_;
  std::vector<std::tuple<std::uint32_t, Steps, Slot>> shortcutsTaken_;  // By each loop's number.
  bool hasResultParameters_ = false;
  Slot result_ = 0;
  Label break_ = 0, continue_ = 0, return_ = 0;
  std::uint32_t scope_ = 0, commands_ = 0;
};

}  // namespace

std::unique_ptr<Plan> makePlan(const Program& program, const Settings& settings, Grouping grouping,
                               Shortcuts shortcuts, const Tuning& tuning) {
  auto plan = std::make_unique<Plan>();
  plan->sourceName = program.sourceName;
  plan->settings = settings;
  plan->tuning = tuning;
  Translator(program, *plan, grouping, shortcuts).run();
  return plan;
}

}  // namespace imp::codegen
