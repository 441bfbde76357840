#include "codegen/plan/plan_builder.h"

#include <algorithm>
#include <utility>

namespace imp::codegen {

Slot PlanBuilder::slot(const std::string& label, bool isArray) {
  return slotAt({frameSize_ ? std::optional((*frameSize_)++) : std::nullopt, isArray}, label);
}

Slot PlanBuilder::slotAt(Home home, const std::string& label) {
  plan_.homes.push_back(home);
  plan_.labels.push_back(label);
  return static_cast<Slot>(plan_.labels.size() - 1);
}

const Expr* PlanBuilder::expr(Expr expr) {
  expr.weight = 1;
  expr.divides = expr.isDivision();
  expr.mayTrap = expr.divides || expr.op == Op::Power || expr.op == Op::Element;
  for (const Expr* operand : {expr.left, expr.right}) {
    if (!operand) continue;
    expr.weight += operand->weight;
    expr.divides = expr.divides || operand->divides;
    expr.mayTrap = expr.mayTrap || operand->mayTrap;
  }
  if (expr.spelledOut) expr.weight = expr.spelledOut->weight;
  return &plan_.expressions.emplace_back(expr);
}

const Expr* PlanBuilder::integer(Slot slot) {
  return plan_.homes[slot].isArray ? expr({Op::Length, variable(slot)}) : variable(slot);
}

const Expr* PlanBuilder::constant(const mpz_class& value) {
  auto& [home, stored] = constants_[value];
  if (!stored) {
    home = slotAt({}, value.get_str());
    stored = &plan_.constants.emplace_back(value);
  }
  return expr({.op = Op::Constant, .slot = home, .constant = stored});
}

const Expr* PlanBuilder::compare(Relation relation, const Expr* left, const Expr* right) {
  return expr({.op = Op::Compare, .left = left, .right = right, .relation = relation});
}

void PlanBuilder::at(Position position, std::uint32_t scope) {
  position_ = position;
  scope_ = scope;
}

bool PlanBuilder::hasSpecialisedVersion(const Step& step) const {
  // Specialised code caches the address of each array's elements, so a specialised procedure must
  // not replace an array that its caller may be using.
  if (step.action == Action::NewArray) return !frameSize_ || plan_.homes[step.slot].isLocalArray;
  if (step.action != Action::Try) return true;
  // An error inside a real call needs the runtime's handler. So does an error that can occur while
  // the counter `Plan::needless` is nonzero, because the handler must restore the counter.
  bool needsRuntime =
      step.body.front()->calls || step.body.front()->weight > tuning()["largest-region"];
  if (!needsRuntime)
    forEachStep(*step.body.front(), [&](const Step& part) {
      needsRuntime = needsRuntime || (writes(part) && part.slot == plan_.needless);
    });
  return !needsRuntime;
}

const Step* PlanBuilder::finish(Step step) {
  step.id = step.firstId = static_cast<std::uint32_t>(plan_.steps.size() + 1);
  step.weight = step.ownWeight = 1 + (step.value ? step.value->weight : 0);
  step.isSpecialisable = hasSpecialisedVersion(step);
  step.calls = step.action == Action::Call;
  if (step.action == Action::Leave) step.escapes = {step.label};
  for (const Steps* parts : {&step.body, &step.alternative}) {
    for (const Step* part : *parts) {
      step.firstId = std::min(step.firstId, part->firstId);
      step.weight += part->weight;
      if (step.action != Action::Group) step.ownWeight += part->ownWeight;
      step.height = std::max(step.height, part->height);
      step.isSpecialisable = step.isSpecialisable && part->isSpecialisable;
      step.calls = step.calls || part->calls;
      for (const Label label : part->escapes) {
        if (label != step.label && std::ranges::count(step.escapes, label) == 0)
          step.escapes.push_back(label);
      }
    }
  }
  if (step.action == Action::Loop) ++step.height;
  return &plan_.steps.emplace_back(std::move(step));
}

void PlanBuilder::append(Step step, Steps& out) {
  if (step.value) step.value = bounded(step.value, out);
  step.position = position_;
  step.scope = scope_;
  step.inlinedCall = inlinedCall_;
  out.push_back(finish(std::move(step)));
}

void PlanBuilder::appendAt(Position position, Step step, Steps& out) {
  const Position command = std::exchange(position_, position);
  append(std::move(step), out);
  position_ = command;
}

void PlanBuilder::increase(Slot counter, int amount, Steps& out) {
  append({Action::Assign, expr({Op::Add, variable(counter), constant(amount)}), counter}, out);
}

const Expr* PlanBuilder::spill(const Expr* expr, Steps& out) {
  return expr->isLeaf() ? expr : keep(expr, out, out.size());
}

const Expr* PlanBuilder::keep(const Expr* expr, Steps& out, std::size_t place) {
  const Slot temporary = slot();
  Steps steps;
  append({Action::Assign, expr, temporary}, steps);
  out.insert(out.begin() + static_cast<std::ptrdiff_t>(place), steps.begin(), steps.end());
  return variable(temporary);
}

void PlanBuilder::storeTruth(const Expr* condition, Slot slot, Steps& out) {
  Step step{Action::If, bounded(condition, out)};
  append({Action::Assign, constant(1), slot}, step.body);
  append({Action::Assign, constant(0), slot}, step.alternative);
  append(std::move(step), out);
}

const Expr* PlanBuilder::isSet(Slot slot, bool truth) {
  return compare(Relation::Equal, variable(slot), constant(truth ? 1 : 0));
}

const Expr* PlanBuilder::junction(Op op, const Expr* left, Steps before, const Expr* right,
                                  Slot first, bool mayDivideByZero, Steps& out) {
  const bool deciding = op == Op::Or;
  storeTruth(left, first, out);
  if (plan_.settings.semantics.logic == Logic::ShortCircuit) {
    storeTruth(right, first, before);
    append({Action::If, isSet(first, !deciding), 0, grouped(before)}, out);
    return isSet(first);
  }
  const auto countSkippable = [&](int amount) {
    if (!mayDivideByZero) return;
    Step step{Action::If, isSet(first, deciding)};
    increase(plan_.needless, amount, step.body);
    append(std::move(step), out);
  };
  const Slot second = slot();
  countSkippable(1);
  out.insert(out.end(), before.begin(), before.end());
  storeTruth(right, second, out);
  countSkippable(-1);
  return expr({op, isSet(first), isSet(second)});
}

const Expr* PlanBuilder::bounded(const Expr* whole, Steps& out) {
  if (whole->weight <= plan_.tuning["largest-expression"]) return whole;
  if (whole->op == Op::And || whole->op == Op::Or) {
    return junction(whole->op, whole->left, {}, whole->right, slot(), whole->right->divides, out);
  }
  const auto isFull = [&](const Expr* part) {
    return part->weight + 2 > plan_.tuning["largest-expression"];
  };
  if (whole->op == Op::Not) {
    const Slot truth = slot();
    storeTruth(whole->left, truth, out);
    return isSet(truth, false);
  }
  Expr smaller = *whole;
  smaller.left = bounded(whole->left, out);
  const std::size_t rest = whole->right ? whole->right->weight : 0;
  // If any part of the right operand is moved into a step, the left operand is moved first, so that
  // the order of errors does not change.
  if (smaller.left->weight + rest >= plan_.tuning["largest-expression"])
    smaller.left = spill(smaller.left, out);
  if (whole->right) {
    smaller.right = bounded(whole->right, out);
    if (isFull(smaller.right)) smaller.right = spill(smaller.right, out);
  }
  return expr(smaller);
}

const Step* PlanBuilder::group(const Steps& steps, const std::string* name, Label number) {
  return finish({.action = Action::Group,
                 .body = steps,
                 .label = number,
                 .text = name,
                 .position = position_,
                 .scope = scope_});
}

Steps PlanBuilder::grouped(const Steps& steps) {
  std::size_t total = 0;
  for (const Step* step : steps) total += step->ownWeight;
  if (total <= plan_.tuning["largest-function"] || grouping_ == Grouping::OneFunction) return steps;

  Steps result;
  Step group{Action::Group};
  std::size_t size = 0;
  const auto close = [&] {
    if (group.body.empty()) return;
    group.position = group.body.front()->position;
    group.scope = scope_;
    result.push_back(finish(std::exchange(group, {Action::Group})));
    size = 0;
  };
  for (const Step* step : steps) {
    if (step->action == Action::Test || size + step->ownWeight > plan_.tuning["largest-function"])
      close();
    (step->action == Action::Test ? result : group.body).push_back(step);
    size += step->ownWeight;
  }
  close();
  return grouped(result);
}

}  // namespace imp::codegen
