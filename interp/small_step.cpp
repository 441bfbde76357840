#include "interp/small_step.h"

#include <algorithm>
#include <array>

#include "interp/next_effect.h"

namespace imp {
namespace {

class SmallStep final : public Machine {
 public:
  SmallStep(const Program& program, const Settings& settings, State initial, World& world)
      : Machine(program, settings, std::move(initial), world), focus_(program.body.get()) {}

 private:
  bool isTerminal() const override { return context_.isEmpty() && as<Skip>(*focus_); }

  void reduce() override {
    match(*focus_, [&](const auto& node) { reduce(node); });
  }

  using Layer = Context::Layer;

  // SEQ2: skip; c ⇝ c. NEWVAR2: newvar x := a in skip ⇝ skip. Likewise ITER2, TRY2 and CALL2.
  void reduce(const Skip& /*command*/) {
    // The innermost layer is part of the redex, so the axiom takes the place of its rule.
    const Layer layer = context_.innermost();
    if (transition_) {
      transition_->rules = contextRules();
      transition_->rules.back().back() = '2';
    }
    if (layer == Layer::Call) {
      returnToCaller(0);
    } else if (layer == Layer::Scope || layer == Layer::Try) {
      context_.leave();
    } else {
      focus_ = &context_.advance();
    }
  }

  void reduce(const Assign& command) {
    if (takesEffect("ASS-0", command.value)) return;
    store_.set(command.variable, evaluate(*command.value));
    stepTo(*skip_, "ASS");
  }

  // SEQ1, ITER1: the first command steps.
  void reduce(const Sequence& /*command*/) {
    focus_ = &context_.enterSequence(*focus_);
    reduce();
  }

  void reduce(const If& command) {
    if (takesEffect("IF-0", command.condition)) return;
    if (!expressions_.evaluate(*command.condition)) return stepTo(*command.alternative, "IF-F");
    takeConsequent(command);
    stepTo(*command.consequent, "IF-T");
  }

  void reduce(const While& command) {
    if (command.condition->hasEffects) return stepTo(unfold(command, *focus_), "WHILE");
    errorAxiom_ = "WHILE-0";
    if (!expressions_.evaluate(*command.condition)) return stepTo(*skip_, "WHILE-F");
    primitives_.enterBody(focus_->position);
    stepTo(bodyThenLoop(command, *focus_), "WHILE-T");
  }

  // NEWVAR1: the body steps with the local value, which the binder carries from then on.
  void reduce(const NewVar& command) {
    if (takesEffect("NEWVAR-0", command.initializer)) return;
    context_.enter(Local{command.variable, evaluate(*command.initializer)});
    focus_ = command.body.get();
    reduce();
  }

  void reduce(const NewArray& command) {
    if (takesEffect("NEWVAR-0", command.initializer)) return;
    context_.enter(
        localArray(command.array,
                   expressions_.evaluate(command.initializer, command.array, focus_->position)));
    focus_ = command.body.get();
    reduce();
  }

  void reduce(const Input& command) {
    errorAxiom_ = "INPUT-0";
    store_.set(command.variable, read(command.variable, focus_->position));
    stepTo(*skip_, "INPUT");
  }

  void reduce(const Print& command) {
    if (takesEffect("PRINT-0", command.value)) return;
    print(evaluate(*command.value), command.endsLine);
    stepTo(*skip_, "PRINT");
  }

  void reduce(const PutText& command) {
    put(command);
    stepTo(*skip_, "TEXT");
  }

  void reduce(const Repeat& command) { stepTo(unfold(command, *focus_), "REPEAT"); }

  void reduce(const Assert& command) {
    // The steps to a call or a read replace variables by values, and a failure must name them.
    if (command.condition->hasEffects && !command.original) {
      rewriteTo(makeCommand(
          Assert{
              .condition = command.condition, .role = command.role, .original = command.condition},
          focus_->position));
      return reduce();
    }
    if (takesEffect("ASSERT-0", command.condition)) return;
    if (expressions_.evaluate(*command.condition)) return stepTo(*skip_, "ASSERT-T");
    errorAxiom_ = "ASSERT-F";
    throw store_.failure(command, focus_->position);
  }

  void reduce(const AssignArray& command) {
    if (takesEffect("ARRAY-0", command.value)) return;
    store_.array(command.array) =
        expressions_.evaluate(command.value, command.array, focus_->position);
    stepTo(*skip_, "ARRAY");
  }

  void reduce(const AssignElement& command) {
    if (takesEffect("STORE-0", command.index, command.value)) return;
    const Integer index = evaluate(*command.index);
    const Integer value = evaluate(*command.value);
    store_.element(command.array, index, focus_->position) = value;
    stepTo(*skip_, "STORE");
  }

  void reduce(const Invoke& command) { takesEffect("CALL-0", command.call); }

  // RETURN: f(…)⟨… return a …⟩ ⇝ n.
  void reduce(const Return& command) {
    if (takesEffect("RETURN-0", command.value)) return;
    const Integer value = evaluate(*command.value);
    context_.leaveUpTo(Layer::Call);
    returnToCaller(value);
    stepTo(*focus_, "RETURN");
  }

  // BREAK: ⟨… break … ▷ c⟩ ⇝ skip. CONTINUE: ⟨… continue … ▷ c⟩ ⇝ c.
  void reduce(Jump command) {
    errorAxiom_ = "ABORT";
    if (command == Jump::Abort) throw Stop{Stop::Cause::Aborted, focus_->position};
    if (command == Jump::Halt) {
      context_.leaveAll();
      return stepTo(*skip_, "HALT");
    }
    context_.leaveUpTo(Layer::Iteration);
    const Command& next = context_.advance();
    (command == Jump::Break ? stepTo(*skip_, "BREAK") : stepTo(next, "CONTINUE"));
  }

  // TRY1: the body steps.
  void reduce(const Try& command) {
    focus_ = &context_.enter(command);
    reduce();
  }

  void resume(const Command& handler) override { focus_ = &handler; }

  static bool hasEffects(const ArrayValue& value) {
    return value.size ? value.size->hasEffects
                      : std::ranges::any_of(value.elements, &Arith::hasEffects);
  }
  template <class Phrase>
  static bool hasEffects(const std::shared_ptr<const Phrase>& phrase) {
    return phrase->hasEffects;
  }

  // If the operands contain a call or a read, takes the step of the first one and returns true.
  // `errorAxiom` is the rule that applies if an operand gives `err`.
  template <class... Operands>
  bool takesEffect(const char* errorAxiom, const Operands&... operands) {
    errorAxiom_ = errorAxiom;
    if (!(hasEffects(operands) || ...)) return false;
    stepToEffect();
    return true;
  }

  // READ, CALL
  void stepToEffect() {
    const NextEffect next =
        nextEffectOf(borrowed(*focus_), expressions_, primitives_.shortCircuits());
    if (!next.effect) {
      rewriteTo(next.command);
      return reduce();
    }
    const auto* call = as<Call>(*next.effect);
    if (!call) {
      errorAxiom_ = "READ-0";
      rewriteTo(next.with(makeArith(Number{read(std::nullopt, next.effect->position).exact()})));
      return stepTo(*focus_, "READ");
    }
    stepTo(*focus_, "CALL");
    focus_ = &beginCall({call, [next](const ArithPtr& value) { return next.with(value); },
                         next.shortCircuitWouldSkip},
                        expressions_.arguments(*call), next.effect->position);
  }

  void returnToCaller(const Integer& value) {
    rewriteTo(context_.finishCall().around(makeArith(Number{value.exact()})));
  }

  // The commands nested in a rewritten command still belong to the program, so only the latest
  // rewritten command has to be kept alive.
  void rewriteTo(CommandPtr command) {
    rewritten_ = std::move(command);
    focus_ = rewritten_.get();
  }

  Integer evaluate(const Arith& arith) { return expressions_.evaluate(arith); }

  void stepTo(const Command& next, const char* axiom) {
    focus_ = &next;
    if (!transition_) return;
    transition_->rules = contextRules();
    transition_->rules.emplace_back(axiom);
  }

  Rules contextRules() const {
    Rules rules;
    for (const Layer layer : context_.layers()) {
      rules.emplace_back(
          std::array{"SEQ1", "NEWVAR1", "ITER1", "TRY1", "CALL1"}[static_cast<std::size_t>(layer)]);
    }
    return rules;
  }

  // The error passes out through each layer, as far as a `try`.
  Rules errorRules(const Stop& /*stop*/) const override {
    const std::vector<Layer> layers = context_.layers();
    Rules rules = contextRules();
    for (std::size_t index = layers.size(); index-- > 0;) {
      rules[index] = std::array{"SEQ-0", "NEWVAR-1", "ITER-0", "CATCH",
                                "CALL-1"}[static_cast<std::size_t>(layers[index])];
      if (layers[index] == Layer::Try) break;
    }
    rules.emplace_back(errorAxiom_);
    return rules;
  }

  CommandPtr hole() const override { return borrowed(*focus_); }

  const void* redexOf(const Command& hole, const Command* around) const override {
    if (as<Skip>(hole) && around && context_.innermost() != Layer::Call) return around;
    const auto inside = [&](const Command& body) -> const void* {
      return as<Skip>(body) ? &hole : redexOf(body, nullptr);
    };
    return match(
        hole, [&](const Sequence& c) { return redexOf(*c.commands.front(), nullptr); },
        [&](const OneOf<NewVar, NewArray> auto& c) -> const void* {
          return hasEffects(c.initializer) ? &hole : inside(*c.body);
        },
        [&](const Try& c) { return inside(*c.body); },
        // These step as a whole, by an axiom.
        [&](const OneOf<Skip, Assign, If, While, Repeat, Input, Print, PutText, Assert, AssignArray,
                        AssignElement, Invoke, Return, Jump> auto&) -> const void* {
          return &hole;
        });
  }

  const Command* focus_;
  CommandPtr rewritten_;
  const char* errorAxiom_ = "";
  const CommandPtr skip_ = makeCommand(Skip{});
  Store& store_ = context_.store();
  Evaluator expressions_{primitives_, store_};
};

}  // namespace

std::unique_ptr<Machine> startSmallStep(const Program& program, const Settings& settings,
                                        State initial, World& world) {
  return std::make_unique<SmallStep>(program, settings, std::move(initial), world);
}

Outcome runSmallStep(const Program& program, const Settings& settings, State initial,
                     World& world) {
  return SmallStep(program, settings, std::move(initial), world).run();
}

}  // namespace imp
