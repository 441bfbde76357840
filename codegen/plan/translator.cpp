#include "codegen/plan/translator.h"

#include "codegen/plan/idioms.h"
#include "codegen/plan/plan_builder.h"
#include "lang/variables.h"

namespace imp::codegen {
namespace {

runtime::Site siteOf(Position position) { return runtime::siteAt(position.line, position.column); }

Op opOf(Operator op) {
  switch (op) {
    case Operator::Add: return Op::Add;
    case Operator::Subtract: return Op::Subtract;
    case Operator::Multiply: return Op::Multiply;
    case Operator::Divide: return Op::Divide;
    case Operator::Remainder: break;
  }
  return Op::Remainder;
}

class Translator {
 public:
  Translator(const Program& program, Plan& plan, Grouping grouping)
      : program_(program), plan_(plan), make_(plan, grouping), slots_(program.names.size()) {
    for (const Variable variable : stateVariables(program)) {
      slots_[variable.slot] = make_.slot(program.names[variable]);
    }
    plan.freeCount = static_cast<Slot>(plan.labels.size());
    plan.needless = make_.slot();
    iterations_ = make_.slot();
    plan.firstScratch = make_.slot();
    for (std::size_t count = 1; count < scratchSlots; ++count) make_.slot();
    plan.scopes.emplace_back();
  }

  Steps block(const Command& command) {
    Steps steps;
    translate(command, steps);
    return make_.grouped(steps);
  }

 private:
  const Expr* numeral(const mpz_class& value, Position position) {
    if (mpz_sizeinbase(value.get_mpz_t(), 2) <= plan_.settings.limits.maxBits) {
      return make_.constant(value);
    }
    return make_.expr({.op = Op::Oversize, .site = siteOf(position)});
  }

  const Expr* translate(const Arith& arith) {
    return match(
        arith, [&](const Number& a) { return numeral(a.value, arith.position); },
        [&](const Variable& x) { return make_.variable(slots_[x.slot]); },
        [&](const Negation& a) {
          const Expr* operand = translate(*a.operand);
          if (operand->op == Op::Constant) return make_.constant(-*operand->constant);
          return make_.expr({Op::Negate, operand});
        },
        [&](const Operation& a) {
          const Expr* written = make_.expr(
              {opOf(a.op), translate(*a.left), translate(*a.right), siteOf(arith.position)});
          const Expr* division = divisionBehind(*written, *preceding_);
          if (!division) return written;
          return make_.expr({.op = Op::Remainder,
                             .left = make_.expr(*division->left),
                             .right = make_.expr(*division->right),
                             .spelledOut = written});
        });
  }

  const Expr* translate(const Bool& boolean) {
    return match(
        boolean,
        [&](const Truth& b) {
          return make_.compare(Relation::Equal, make_.constant(1), make_.constant(b.value ? 1 : 0));
        },
        [&](const Comparison& b) {
          const Expr* left = translate(*b.left);
          return make_.compare(b.relation, left, translate(*b.right));
        },
        [&](const Not& b) { return make_.expr({Op::Not, translate(*b.operand)}); },
        [&](const Junction& b) {
          return make_.expr({b.junctor == Junctor::And ? Op::And : Op::Or, translate(*b.left),
                             translate(*b.right)});
        });
  }

  void translate(const Command& command, Steps& out) {
    preceding_ = &out;
    const auto add = [&](Step step) {
      make_.at(command.position, scope_);
      make_.append(std::move(step), out);
    };
    match(
        command, [](const Skip&) {},
        [&](const Assign& c) {
          add({Action::Assign, translate(*c.value), slots_[c.variable.slot]});
        },
        [&](const Sequence& c) {
          for (const CommandPtr& part : c.commands) translate(*part, out);
        },
        [&](const If& c) {
          make_.at(command.position, scope_);
          const Expr* condition = make_.bounded(translate(*c.condition), out);
          add({Action::If, condition, 0, block(*c.consequent), block(*c.alternative)});
        },
        [&](const While& c) {
          Steps body;
          stay(*c.condition, true, command.position, body);
          enterBody(command.position, body);
          translate(*c.body, body);
          add({.action = Action::Loop, .body = make_.grouped(body)});
        },
        [&](const Repeat& c) {
          Steps body;
          enterBody(command.position, body);
          translate(*c.body, body);
          stay(*c.condition, false, c.condition->position, body);
          add({.action = Action::Loop, .body = make_.grouped(body)});
        },
        // The outer variable's slot is not touched, so there is nothing to restore.
        [&](const NewVar& c) {
          const Slot local = make_.slot(program_.names[c.variable]);
          add({Action::Assign, translate(*c.initializer), local});
          plan_.scopes.push_back({scope_, local, command.position});
          const Slot outer = std::exchange(slots_[c.variable.slot], local);
          scope_ = static_cast<std::uint32_t>(plan_.scopes.size() - 1);
          translate(*c.body, out);
          scope_ = plan_.scopes[scope_].parent;
          slots_[c.variable.slot] = outer;
        },
        [&](const Input& c) { add({Action::Input, nullptr, slots_[c.variable.slot]}); },
        [&](const Print& c) { add({Action::Print, translate(*c.value)}); },
        [&](const Assert& c) { add({Action::Require, translate(*c.condition)}); });
  }

  void stay(const Bool& condition, bool truth, Position position, Steps& out) {
    preceding_ = &out;
    const Expr* test = translate(condition);
    make_.at(position, scope_);
    make_.append({Action::Stay, truth ? test : make_.expr({Op::Not, test})}, out);
  }

  void enterBody(Position position, Steps& out) {
    const std::optional<std::uint64_t> limit = plan_.settings.limits.maxIterations;
    if (!limit) return;
    make_.at(position, scope_);
    const Expr* within =
        make_.compare(Relation::Less, make_.variable(iterations_), make_.constant(*limit));
    make_.append(
        {.action = Action::Require, .value = within, .cause = runtime::Cause::IterationLimit}, out);
    make_.increase(iterations_, 1, out);
  }

  const Program& program_;
  Plan& plan_;
  PlanBuilder make_;
  std::vector<Slot> slots_;           // That each of the program's variables means here.
  const Steps* preceding_ = nullptr;  // Run just before the expression that is being translated.
  Slot iterations_ = 0;
  std::uint32_t scope_ = 0;
};

}  // namespace

std::unique_ptr<const Plan> makePlan(const Program& program, const Settings& settings,
                                     Grouping grouping) {
  auto plan = std::make_unique<Plan>();
  plan->sourceName = program.sourceName;
  plan->settings = settings;
  plan->body = Translator(program, *plan, grouping).block(*program.body);
  return plan;
}

}  // namespace imp::codegen
