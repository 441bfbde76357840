#include "codegen/mir/mir.h"

#include <bit>

namespace imp::codegen::mir {

Range Type::range() const {
  if (bits == 0 || bits == 128) return isSigned ? Range{} : Range{0, unbounded};
  return isSigned ? Range::ofBits(bits) : Range::naturals(bits);
}

bool Type::holds(Range values) const {
  return values.within(range()) && (bits == 0 || values.isBounded());
}

Type typeFor(Range range, unsigned leastBits) {
  for (const Type type : {i32, Type{32, false}, i64, u64}) {
    if (type.bits >= leastBits && type.holds(range)) return type;
  }
  return i128;
}

Range Node::range() const {
  if (check != Check::Exits) return exact;
  const Range allowed = op == Op::Within ? bounds : type.range();
  const Range passed = meet(exact, allowed);
  // No run gets past a guard that always fails, so any range is sound. This one keeps the sign.
  if (passed.isEmpty()) return exact.isNatural() ? Range{1, allowed.high} : Range{allowed.low, -1};
  return passed;
}

Index Function::addLocal(Local::Role role, Type type, Index variable, Statement& loop) {
  const auto index = static_cast<Index>(locals.size());
  locals.push_back(
      {locals[variable].slot, type, type.range(), Local::Storage::Register, role, variable});
  entry.push_back({0, 0});
  const auto makeLive = [&](Statement& statement) {
    for (std::optional<FrameState>* state : {&statement.state, &statement.stateAfter}) {
      if (!*state) continue;
      (*state)->live.resize(index + 1);
      (*state)->live.set(index);
    }
  };
  makeLive(loop);
  forEachStatement(loop.body, makeLive);
  return index;
}

Node constant(Bound value, Type type) {
  return {.op = Op::Constant, .type = type, .exact = {value, value}, .bounds = {value, value}};
}

Node read(const Function& function, Index local) {
  const Type type = function.locals[local].type;
  return {.op = Op::Read, .type = type, .exact = type.range(), .local = local};
}

static Node around(Node operand, Op op, Type type) {
  Node node{.op = op, .type = type, .exact = operand.range()};
  node.operands.push_back(std::move(operand));
  return node;
}

Node converted(Node node, Type type) {
  if (node.op == Op::Constant && type.holds(node.bounds)) node.type = type;
  return node.type == type ? std::move(node) : around(std::move(node), Op::Convert, type);
}

Node guarded(Node node, Range bounds) {
  const Type type = node.type;
  Node guard = around(std::move(node), Op::Within, type);
  guard.check = Check::Exits;
  guard.bounds = bounds;
  return guard;
}

Node operation(Op op, Type type, Node left, Node right, Check check) {
  Node node{.op = op, .type = type, .check = check};
  node.operands.reserve(2);
  node.operands.push_back(std::move(left));
  node.operands.push_back(std::move(right));
  return node;
}

Node compared(Relation relation, Node left, Node right) {
  const Type type = left.type.bits >= right.type.bits ? left.type : right.type;
  Node node = operation(Op::Compare, boolean, converted(std::move(left), type),
                        converted(std::move(right), type));
  node.relation = relation;
  return node;
}

void rewriteStatements(Statements& statements,
                       llvm::function_ref<void(Statement, Statements&)> rewrite) {
  Statements rewritten;
  rewritten.reserve(statements.size());
  for (Statement& statement : statements) {
    if (statement.isReached) {
      rewriteStatements(statement.body, rewrite);
      rewriteStatements(statement.alternative, rewrite);
    }
    rewrite(std::move(statement), rewritten);
  }
  statements = std::move(rewritten);
}

llvm::BitVector assignedIn(const Statements& statements, const Function& function) {
  llvm::BitVector assigned(function.locals.size());
  forEachStatement(statements, [&](const Statement& statement) {
    if (statement.kind != Kind::Assign && statement.kind != Kind::NewArray) return;
    const Local& local = function.locals[statement.target];
    assigned.set(local.role == Local::Role::Accumulator ? local.serves : statement.target);
  });
  return assigned;
}

bool isSameNode(const Node& a, const Node& b) {
  return a.op == b.op && a.local == b.local && a.bounds == b.bounds && a.relation == b.relation &&
         std::ranges::equal(a.operands, b.operands, isSameNode);
}

bool isInnermost(const Statement& loop) {
  bool is = true;
  forEachStatement(loop.body, [&](const Statement& each) { is = is && each.kind != Kind::Loop; });
  return is;
}

bool mayThrow(const Statement& statement) {
  if (statement.enclosingTry == 0) return false;
  bool may = statement.kind == Kind::Guard;
  for (const Node& operand : statement.operands)
    forEachNode(operand, [&](const Node& node) {
      may =
          may || (node.check == Check::Exits && (node.op == Op::Element || node.op == Op::NonZero));
    });
  return may;
}

bool mayExit(const Node& node) {
  return node.check == Check::Exits || llvm::any_of(node.operands, mayExit);
}

bool isSpeculatable(const Node& node) {
  if (node.op == Op::Element || node.op == Op::Power || node.op == Op::Input ||
      node.type == anyInteger)
    return false;
  if (node.isDivision()) {
    const bool isOneInstruction = node.operands[0].type.bits == node.type.bits
                                      ? node.method < Method::TwoByOne
                                      : node.method == Method::Shift;
    if (node.right().op != Op::Constant || node.right().bounds.low <= 0 || !isOneInstruction)
      return false;
  }
  return llvm::all_of(node.operands, isSpeculatable);
}

bool mayOverflow(const Node& division) {
  const Node& dividend = division.operands[0];
  // The smallest integer of a type overflows when divided by -1, and the machine traps on the
  // remainder too.
  if (dividend.type.bits == division.type.bits)
    return dividend.held().low == division.type.range().low && division.operands[1].held().has(-1);
  // A magnitude below 2^63 - 1 still fits after a change of sign and a step of rounding.
  return division.op == Op::Divide && division.exact.magnitude() >= Range::word().high;
}

bool suits(Method method, const Node& division, Division rounding) {
  const Range a = division.operands[0].held();
  const Range b = division.operands[1].held();
  const Bound d = std::max<Bound>(b.only().value_or(0), 0);  // A positive constant divisor.
  const bool isPowerOfTwo = d > 0 && (d & (d - 1)) == 0;
  const bool isWide = division.type.bits == 128;
  const bool isTwoByOne = !isWide && division.operands[0].type.bits == 128;
  const bool isNatural = a.isNatural() && b.isNatural();
  // A single-word method can also handle a two-word dividend, because lowering tests at run time
  // whether the dividend fits in a word.
  const bool isOneWord = !isWide && (!isTwoByOne || d > 0);
  const Bound largest = std::min(a.high, Range::word().high);
  const Bound twoToThe64 = Bound{1} << 64;
  const Bound m = d > 1 ? (twoToThe64 + d - 1) / d : 0;
  const int digitBits = std::countr_one(static_cast<std::uint64_t>(d));
  switch (method) {
    case Method::Signed: return isOneWord || (isPowerOfTwo && division.operands[0].type.isSigned);
    case Method::Unsigned: return isNatural && (isOneWord || isPowerOfTwo);
    case Method::Shift:
      return !isWide && isPowerOfTwo && (isNatural || isTwoByOne || rounding != Division::Truncate);
    case Method::Subtraction:
      return !isWide && !isTwoByOne && isNatural && division.op == Op::Remainder &&
             division.bounds.within({0, 2});
    case Method::DigitSum:
    case Method::RareDigitSum:
      return isOneWord && isNatural && division.op == Op::Remainder && d > 1 &&
             d >> digitBits == 0 && largest >> digitBits < d;
    case Method::Multiplier:
      return division.type.bits == 64 && isNatural && m > 0 &&
             largest * ((m * d) - twoToThe64) < twoToThe64;
    case Method::Float: return isNatural && division.type.bits == 32 && largest < Bound{1} << 24;
    case Method::Double: return isNatural && division.type.bits == 32;
    case Method::Reciprocal: return !isWide && !isTwoByOne && isNatural;
    case Method::TwoByOne: return isTwoByOne;
    case Method::OneByOne: return isWide && std::max(a.magnitude(), b.magnitude()) < twoToThe64;
    case Method::ByConstant:
    case Method::ByWord: return isWide && b.magnitude() < twoToThe64;
    case Method::Long: break;
  }
  return isWide;
}

}  // namespace imp::codegen::mir
