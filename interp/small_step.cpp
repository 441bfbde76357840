#include "interp/small_step.h"

#include "interp/big_step.h"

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

  // SEQ2: skip; c ⇝ c. NEWVAR2: newvar x := a in skip ⇝ skip.
  void reduce(const Skip& /*command*/) {
    // The innermost layer is part of the redex, so the axiom takes the place of its rule.
    if (transition_) {
      transition_->rules = contextRules("SEQ1", "NEWVAR1");
      transition_->rules.back() = context_.endsInScope() ? "NEWVAR2" : "SEQ2";
    }
    if (context_.endsInScope()) {
      context_.leaveScope();
    } else {
      focus_ = &context_.advance();
    }
  }

  void reduce(const Assign& command) {
    context_.state()[command.variable.slot] = evaluate(*command.value, "ASS-0");
    stepTo(*skip_, "ASS");
  }

  // SEQ1: the first command steps.
  void reduce(const Sequence& command) {
    focus_ = &context_.enter(command);
    reduce();
  }

  void reduce(const If& command) {
    if (evaluate(*command.condition, "IF-0")) return stepTo(*command.consequent, "IF-T");
    stepTo(*command.alternative, "IF-F");
  }

  void reduce(const While& command) {
    if (!evaluate(*command.condition, "WHILE-0")) return stepTo(*skip_, "WHILE-F");
    primitives_.enterBody(focus_->position);
    const auto bodyThenLoop = [&] { return makeSequence({command.body, borrowed(*focus_)}); };
    stepTo(unfolding(*focus_, bodyThenLoop), "WHILE-T");
  }

  // NEWVAR1: the body steps with the local value, which the binder carries from then on.
  void reduce(const NewVar& command) {
    focus_ = &context_.enter(command, evaluate(*command.initializer, "NEWVAR-0"));
    reduce();
  }

  void reduce(const Input& command) {
    errorAxiom_ = "INPUT-0";
    read(command.variable, focus_->position);
    stepTo(*skip_, "INPUT");
  }

  void reduce(const Print& command) {
    print(evaluate(*command.value, "PRINT-0"));
    stepTo(*skip_, "PRINT");
  }

  void reduce(const Repeat& command) { stepTo(unfold(command, *focus_), "REPEAT"); }

  void reduce(const Assert& command) {
    if (evaluate(*command.condition, "ASSERT-0")) return stepTo(*skip_, "ASSERT-T");
    errorAxiom_ = "ASSERT-F";
    throw Stop{Stop::Cause::AssertFailed, focus_->position};
  }

  // The premise of a rule. `errorAxiom` is the rule that applies if the expression gives `err`.
  const mpz_class& evaluate(const Arith& arith, const char* errorAxiom) {
    errorAxiom_ = errorAxiom;
    return expressions_.evaluate(arith, scratch_);
  }
  bool evaluate(const Bool& boolean, const char* errorAxiom) {
    errorAxiom_ = errorAxiom;
    return expressions_.evaluate(boolean);
  }

  void stepTo(const Command& next, const char* axiom) {
    focus_ = &next;
    if (!transition_) return;
    transition_->rules = contextRules("SEQ1", "NEWVAR1");
    transition_->rules.emplace_back(axiom);
  }

  Rules errorRules(const Stop& /*stop*/) const override {
    Rules rules = contextRules("SEQ-0", "NEWVAR-1");
    rules.emplace_back(errorAxiom_);
    return rules;
  }

  Rules contextRules(const char* inSequence, const char* inScope) const {
    Rules rules;
    for (const Context::Layer layer : context_.layers()) {
      rules.emplace_back(layer == Context::Layer::Sequence ? inSequence : inScope);
    }
    return rules;
  }

  CommandPtr hole() const override { return borrowed(*focus_); }

  const void* redexOf(const Command& command) const override {
    if (const auto* sequence = as<Sequence>(command)) return redexOf(*sequence->commands.front());
    const auto* scope = as<NewVar>(command);
    return scope && !as<Skip>(*scope->body) ? redexOf(*scope->body) : &command;
  }

  const Command* focus_;
  const char* errorAxiom_ = "";
  const CommandPtr skip_ = makeCommand(Skip{});
  Evaluator expressions_{primitives_, context_.state()};
  mpz_class scratch_;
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
