#include "codegen/plan/expression_translator.h"

#include "codegen/plan/idioms.h"
#include "lang/variables.h"

namespace imp::codegen {
namespace {

Op opOf(Operator op) {
  switch (op) {
    case Operator::Add: return Op::Add;
    case Operator::Subtract: return Op::Subtract;
    case Operator::Multiply: return Op::Multiply;
    case Operator::Divide: return Op::Divide;
    case Operator::Power: return Op::Power;
    case Operator::Remainder: break;
  }
  return Op::Remainder;
}

Steps takeFrom(std::size_t first, Steps& steps) {
  Steps tail(steps.begin() + static_cast<std::ptrdiff_t>(first), steps.end());
  steps.resize(first);
  return tail;
}

}  // namespace

ExpressionTranslator::ExpressionTranslator(const Program& program, const Inlining& inlining,
                                           Plan& plan, PlanBuilder& make, Inliner inliner)
    : slots(program.names.size()),
      program_(program),
      inlining_(inlining),
      plan_(plan),
      make_(make),
      inliner_(std::move(inliner)),
      tailCalls_(program),
      declared_(program.declared.begin(), program.declared.end()) {}

const Expr* ExpressionTranslator::numeral(const mpz_class& value, Position position) {
  if (mpz_sizeinbase(value.get_mpz_t(), 2) <= plan_.settings.limits.maxBits)
    return make_.constant(value);
  return make_.expr({.op = Op::Oversize, .site = make_.siteOf(position)});
}

std::optional<Slot> ExpressionTranslator::flagOf(Variable x) const {
  if (plan_.firstFlag == 0 || slots[x.slot] >= plan_.freeCount || declared_.contains(x) ||
      program_.names.isLocal(x))
    return std::nullopt;
  return plan_.firstFlag + slots[x.slot];
}

void ExpressionTranslator::noteSet(Variable x, Steps& out) {
  if (const auto flag = flagOf(x)) make_.append({Action::Assign, make_.constant(1), *flag}, out);
}

const Expr* ExpressionTranslator::read(Variable x, Position position, Steps& out) {
  if (const auto flag = flagOf(x)) {
    const Expr* isSet = make_.compare(Relation::NotEqual, make_.variable(*flag), make_.constant(0));
    make_.appendAt(position,
                   {.action = Action::Require,
                    .value = isSet,
                    .slot = slots[x.slot],
                    .cause = runtime::Cause::Unset},
                   out);
  }
  return variableAt(x, position);
}

const Expr* ExpressionTranslator::variableAt(Variable x, Position position) {
  return make_.expr({.op = Op::Variable, .slot = slots[x.slot], .written = position});
}

const Expr* ExpressionTranslator::element(Variable array, const Expr* index, Position position) {
  return make_.expr(
      {Op::Element, index, variableAt(array, position), make_.siteOf(position), nameOf(array)});
}

Slot ExpressionTranslator::nameOf(Variable array) {
  const std::string& name = program_.names[array];
  if (plan_.labels[slots[array.slot]] == name) return slots[array.slot];
  if (!names_.contains(array)) names_[array] = make_.slotAt({}, name);
  return names_[array];
}

bool ExpressionTranslator::isShallow() const {
  return here.deepest && *here.deepest + here.levels <
                             std::min<std::uint64_t>(plan_.settings.limits.maxDepth,
                                                     plan_.tuning["calls-between-checks"]);
}

const Expr* ExpressionTranslator::translate(const Arith& arith, Steps& out) {
  return match(
      arith, [&](const Number& a) { return numeral(a.value, arith.position); },
      [&](const Variable& x) { return read(x, arith.position, out); },
      [&](const Negation& a) {
        const Expr* operand = translate(*a.operand, out);
        if (operand->op == Op::Constant) return make_.constant(-*operand->constant);
        return make_.expr({Op::Negate, operand});
      },
      [&](const Operation& a) { return operation(a, arith.position, out); },
      [&](const Conditional& a) {
        const Expr* condition = translate(*a.condition, out);
        const std::size_t common = out.size();
        const Expr* ifYes = translate(*a.consequent, out);
        Steps yes = takeFrom(common, out);
        const Expr* ifNo = translate(*a.alternative, out);
        return choice(condition, std::move(yes), ifYes, takeFrom(common, out), ifNo, out);
      },
      [&](const Element& a) { return element(a.array, translate(*a.index, out), arith.position); },
      [&](const Length& a) {
        return make_.expr({Op::Length, variableAt(a.array, arith.position)});
      },
      [&](const Call& a) {
        const Expr* result = call(a, arith.position, out);
        return isInlined(a) ? result : make_.keep(result, out, out.size());
      },
      [&](const Read&) {
        const Slot word = make_.slot();
        make_.appendAt(arith.position, {Action::Input, nullptr, word}, out);
        return make_.variable(word);
      });
}

// Whether an operand's translation can be evaluated after the steps of later operands, without
// being saved first. The temporary that holds the result of a call or a read is never reassigned.
// The validator does not fold constants, so of the constant expressions only a numeral may be
// delayed past a call.
bool ExpressionTranslator::keepsItsValue(const Arith& operand, const Expr& value,
                                         bool precedesCall) const {
  if (!precedesCall) return value.isLeaf();
  return match(
      operand, [&](const Variable& x) { return !inlining_.changedByCalls.contains(x); },
      [&](const OneOf<Number, Call, Read> auto&) { return value.isLeaf(); },
      [](const OneOf<Negation, Operation, Conditional, Element, Length> auto&) { return false; });
}

// An operand must be evaluated before the steps of any later operand, because those steps may fail
// or may change its value.
std::vector<const Expr*> ExpressionTranslator::translate(const std::vector<ArithPtr>& list,
                                                         Steps& out) {
  std::vector<const Expr*> values;
  std::vector<std::size_t> ends;
  std::vector<std::size_t> inlinedSoFar;
  for (const ArithPtr& each : list) {
    values.push_back(translate(*each, out));
    ends.push_back(out.size());
    inlinedSoFar.push_back(plan_.inlinedCalls.size());
  }
  bool mayChange = false;
  for (std::size_t index = list.size(); index-- > 0;) {
    const Arith& operand = *list[index];
    const Expr*& value = values[index];
    const bool isKept = ends[index] < ends.back() && !keepsItsValue(operand, *value, mayChange);
    if (isKept) value = make_.keep(value, out, ends[index]);
    if (inlinedSoFar[index] < inlinedSoFar.back() && (isKept || operand.hasEffects))
      plan_.waitingOperands[{here.command, &operand}] = value->slot;
    mayChange = mayChange || list[index]->hasEffects;
  }
  return values;
}

const Expr* ExpressionTranslator::operation(const Operation& a, Position position, Steps& out) {
  const std::vector<const Expr*> operands = translate({a.left, a.right}, out);
  const Expr* left = operands.front();
  const Expr* right = operands.back();
  const runtime::Site site = make_.siteOf(position);
  if (a.op == Operator::Power) return power(left, right, site, out);
  if (a.op == Operator::Subtract && plan_.settings.semantics.subtraction != Subtraction::Integer) {
    left = make_.spill(left, out);
    right = make_.spill(right, out);
    const Expr* difference =
        make_.expr({Op::Subtract, make_.expr(*left), make_.expr(*right), site});
    const Expr* isNatural = make_.compare(Relation::GreaterEqual, left, right);
    if (plan_.settings.semantics.subtraction == Subtraction::Natural)
      return choice(isNatural, {}, difference, {}, make_.constant(0), out);
    make_.appendAt(position,
                   {.action = Action::Require,
                    .value = isNatural,
                    .cause = runtime::Cause::NegativeDifference},
                   out);
    return difference;
  }
  const Expr* written = make_.expr({opOf(a.op), left, right, site});
  const Expr* division = divisionBehind(*written, out);
  if (!division) return written;
  return make_.expr({.op = Op::Remainder,
                     .left = make_.expr(*division->left),
                     .right = make_.expr(*division->right),
                     .spelledOut = written});
}

// Folds a constant power, and expands a small exponent into multiplications. No partial product is
// larger than the power, so the expansion exceeds the number limit only if the power does.
const Expr* ExpressionTranslator::power(const Expr* base, const Expr* exponent, runtime::Site site,
                                        Steps& out) {
  const std::uint64_t mostFoldedBits = plan_.tuning["most-folded-bits"];
  const bool isKnown = exponent->op == Op::Constant && *exponent->constant >= 0 &&
                       *exponent->constant <= mostFoldedBits;
  const std::uint64_t times = isKnown ? exponent->constant->get_ui() : 0;
  if (isKnown && base->op == Op::Constant &&
      times * mpz_sizeinbase(base->constant->get_mpz_t(), 2) <=
          std::min(mostFoldedBits, plan_.settings.limits.maxBits)) {
    mpz_class value;
    mpz_pow_ui(value.get_mpz_t(), base->constant->get_mpz_t(), times);
    return make_.constant(value);
  }
  if (times < 2 || times > plan_.tuning["largest-spelled-power"])
    return make_.expr({Op::Power, base, exponent, site});
  const Expr* factor = make_.spill(base, out);
  const Expr* product = factor;
  for (std::uint64_t count = 1; count < times; ++count)
    product = make_.expr({Op::Multiply, product, make_.expr(*factor), site});
  return product;
}

const Expr* ExpressionTranslator::choice(const Expr* condition, Steps yes, const Expr* ifYes,
                                         Steps no, const Expr* ifNo, Steps& out) {
  const Slot result = make_.slot();
  make_.append({Action::Assign, ifYes, result}, yes);
  make_.append({Action::Assign, ifNo, result}, no);
  make_.append({Action::If, condition, 0, make_.grouped(yes), make_.grouped(no)}, out);
  return make_.variable(result);
}

const Expr* ExpressionTranslator::translate(const Bool& boolean, Steps& out) {
  return match(
      boolean,
      [&](const Truth& b) {
        return make_.compare(Relation::Equal, make_.constant(1), make_.constant(b.value ? 1 : 0));
      },
      [&](const Comparison& b) {
        const std::vector<const Expr*> operands = translate({b.left, b.right}, out);
        return make_.compare(b.relation, operands.front(), operands.back());
      },
      [&](const Not& b) { return make_.expr({Op::Not, translate(*b.operand, out)}); },
      [&](const Junction& b) { return junction(b, out); });
}

const Expr* ExpressionTranslator::junction(const Junction& b, Steps& out) {
  const Op op = b.junctor == Junctor::And ? Op::And : Op::Or;
  const Expr* left = translate(*b.left, out);
  const std::size_t common = out.size();
  const std::size_t inlinedBefore = plan_.inlinedCalls.size();
  const Expr* right = translate(*b.right, out);
  if (out.size() == common) return make_.expr({op, left, right});
  const Slot first = make_.slot();
  if (plan_.inlinedCalls.size() > inlinedBefore)
    plan_.waitingOperands[{here.command, b.left.get()}] = first;
  return make_.junction(op, left, takeFrom(common, out), right, first,
                        !inlining_.nonDividingJunctions.contains(&b), out);
}

Slot ExpressionTranslator::outgoing(std::size_t offset) {
  while (outgoing_.size() <= offset) {
    const auto next = static_cast<std::uint32_t>(outgoing_.size());
    outgoing_.push_back(make_.slotAt({.inFrame = next, .isChangedByCalls = true}));
  }
  return outgoing_[offset];
}

void ExpressionTranslator::placeCalls(std::uint32_t frameSize) {
  // Generic code writes the index of its call just below the callee's frame.
  if (!outgoing_.empty()) make_.slotAt({.inFrame = frameSize++});
  plan_.largestFrame =
      std::max(plan_.largestFrame, frameSize + static_cast<std::uint32_t>(outgoing_.size()));
  for (const Slot slot : std::exchange(outgoing_, {})) *plan_.homes[slot].inFrame += frameSize;
}

CallSite ExpressionTranslator::siteOfCall(const Call& call, Position position) const {
  return {tailCalls_.has(call.procedure, position) ? std::nullopt : std::optional(call.procedure),
          make_.siteOf(position)};
}

Step ExpressionTranslator::assertion(const Bool& condition, Steps& out) {
  Step step{.action = Action::Require, .value = translate(condition, out)};
  step.firstEntry = static_cast<std::uint32_t>(plan_.assertedVariables.size());
  for (const Variable x : variablesInOrder(condition)) {
    const bool isArray = program_.names.isArray(x);
    plan_.assertedVariables.push_back(
        {program_.names[x], slots[x.slot], isArray ? std::nullopt : flagOf(x)});
    ++step.entries;
    if (isArray) continue;  // Its elements are always in memory.
    step.arguments.push_back(slots[x.slot]);
    if (const std::optional<Slot> flag = flagOf(x)) step.arguments.push_back(*flag);
  }
  return step;
}

const Expr* ExpressionTranslator::call(const Call& call, Position position, Steps& out,
                                       bool isReturned) {
  const std::vector<const Expr*> values = translate(call.byValue(), out);
  if (isInlined(call)) return inliner_(call, position, values, out);
  auto value = values.begin();
  Step step{.action = Action::Call,
            .slot = outgoing(0),
            .label = call.procedure,
            .results = {outgoing(resultInFrame)},
            .source = &call,
            .levels = here.levels,
            .isShallow = isShallow()};
  step.firstEntry = static_cast<std::uint32_t>(plan_.calls.size());
  plan_.calls.emplace_back(siteOfCall(call, position)).frame = step.slot;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    const auto& [passing, written, variable] = call.arguments[index];
    const Slot parameter = outgoing(resultInFrame + 1 + index);
    step.arguments.push_back(parameter);
    if (passing == Passing::Result) step.results.push_back(parameter);
    if (passing == Passing::Array) {
      make_.append({Action::Lend, make_.variable(slots[variable.slot]), parameter}, out);
    } else {
      make_.append(
          {Action::Assign, passing == Passing::Value ? *value++ : make_.constant(0), parameter},
          out);
    }
  }
  // A tail call takes over the frame, and that frees its local arrays.
  const bool lendsLocalArray = std::ranges::any_of(call.arguments, [&](const Argument& each) {
    return each.passing == Passing::Array && plan_.homes[slots[each.variable.slot]].isLocalArray;
  });
  step.isTail = isReturned && step.results.size() == 1 && !lendsLocalArray;
  make_.appendAt(position, std::move(step), out);
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    const auto& [passing, written, variable] = call.arguments[index];
    if (passing != Passing::Result) continue;
    make_.append(
        {Action::Assign, make_.variable(outgoing(resultInFrame + 1 + index)), slots[variable.slot]},
        out);
    noteSet(variable, out);
  }
  return make_.variable(outgoing(resultInFrame));
}

}  // namespace imp::codegen
