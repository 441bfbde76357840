// Bounds-check hoisting. If a loop's counter moves one way and an index is linear in it, checking
// the first and the last index before the loop covers every iteration:
//
//   loop { test i < n; a[i]?; ... }   =>   versioned a[i] and a[n - 1] are in bounds
//                                            loop { test i < n; a[i]; ... }
//                                          else the loop as it was
#include "codegen/analysis/range_analysis.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

class Hoister {
 public:
  Hoister(const Statement& loop, const Function& function)
      : original_(loop), function_(function), assigned_(assignedIn(loop.body, function)) {}

  std::optional<Statement> versioned(const Node& test) {
    if (test.op == Op::And || test.op == Op::AndThen) {
      std::optional<Statement> left = versioned(test.operands[0]);
      return left ? left : versioned(test.operands[1]);
    }
    if (test.op != Op::Compare || test.relation == Relation::Equal ||
        test.relation == Relation::NotEqual)
      return std::nullopt;
    const bool isLess = test.relation == Relation::Less || test.relation == Relation::LessEqual;
    const bool isStrict = test.relation == Relation::Less || test.relation == Relation::Greater;
    std::optional<Statement> found = towards(test.left(), test.right(), isLess ? 1 : -1, isStrict);
    return found ? found : towards(test.right(), test.left(), isLess ? -1 : 1, isStrict);
  }

 private:
  static constexpr int notLinear = 2;

  // In the counter; or `notLinear`, if it has anything else that is not loop-invariant.
  int degreeOf(const Node& node) const {
    if (node.op == Op::Constant) return 0;
    if (node.op == Op::Read)
      return node.local == counter_ ? 1 : (assigned_[node.local] ? notLinear : 0);
    if (node.op < Op::Add || node.op > Op::Multiply) return notLinear;
    const int left = degreeOf(node.left());
    const int right = degreeOf(node.right());
    return node.op == Op::Multiply ? left + right : std::max(left, right);
  }

  // A copy for the loop's entry, with no checks, and `counter` in place of the counter if there is
  // one.
  Node onEntry(const Node& node, const Node* counter = nullptr) const {
    if (counter && node.reads(counter_)) return *counter;
    Node copy = node.op == Op::Read ? read(function_, node.local)
                                    : Node{.op = node.op, .type = i128, .bounds = node.bounds};
    for (const Node& operand : node.operands)
      copy.operands.push_back(onEntry(operand.bare(), counter));
    copy.exact =
        node.op == Op::Read ? original_.loop.entry[node.local] : exactRange(copy, function_);
    return converted(std::move(copy), i128);
  }

  static bool isBounded(const Node& node) {
    return node.exact.isBounded() && llvm::all_of(node.operands, isBounded);
  }

  bool isMovedOnlyBy(const Statement& move, int direction) const {
    int assignments = 0;
    forEachStatement(original_.body, [&](const Statement& each) {
      assignments += each.kind == Kind::Assign && each.target == counter_ ? 1 : 0;
    });
    const Node& sum = move.operands[0];
    if (assignments > 1 || (sum.op != Op::Add && sum.op != Op::Subtract) ||
        !sum.left().reads(counter_))
      return false;
    const Range step = sum.operands[1].range();
    return ((sum.op == Op::Add) == (direction > 0) ? step : -step).isNatural();
  }

  bool looksAtCounter(const Node& node) const {
    return node.reads(counter_) ||
           (node.op != Op::Element &&
            llvm::any_of(node.operands, [&](const Node& each) { return looksAtCounter(each); }));
  }

  // A test of the counter is often there to keep an index in bounds, so what it guards is left out.
  void hoistFrom(Statement& statement, const Node& last, std::vector<Node>& tests) const {
    if (statement.kind == Kind::If && looksAtCounter(statement.operands[0])) return;
    const auto hoist = [&](Node& element) {
      if (element.op != Op::Element || element.check != Check::Exits ||
          degreeOf(element.left()) >= notLinear)
        return;
      const std::array ends{onEntry(element.left()), onEntry(element.left(), &last)};
      if (!llvm::all_of(ends, isBounded)) return;
      element.check = Check::Hoisted;
      for (const Node& index : ends)
        tests.push_back(operation(Op::And, boolean,
                                  compared(Relation::GreaterEqual, index, constant(0, i128)),
                                  compared(Relation::Less, index, onEntry(element.right()))));
    };
    for (Node& operand : statement.operands) forEachNode(operand, hoist);
    for (Statement& part : llvm::concat<Statement>(statement.body, statement.alternative))
      hoistFrom(part, last, tests);
  }

  std::optional<Statement> towards(const Node& counter, const Node& bound, int direction,
                                   bool isStrict) {
    counter_ = counter.local;
    if (counter.op != Op::Read || degreeOf(bound) != 0) return std::nullopt;
    Node last = operation(Op::Add, i128, onEntry(bound), constant(isStrict ? -direction : 0, i128));
    last.exact = exactRange(last, function_);
    Statement loop = original_;
    const auto move = llvm::find_if(loop.body, [&](const Statement& each) {
      return each.kind == Kind::Assign && each.target == counter_;
    });
    if (move == loop.body.end() || !isMovedOnlyBy(*move, direction)) return std::nullopt;
    std::vector<Node> tests;
    for (auto each = loop.body.begin() + 1; each != move; ++each) hoistFrom(*each, last, tests);
    if (tests.empty()) return std::nullopt;
    recordConditions(
        loop, *move->step, tests,
        compared(direction > 0 ? Relation::Greater : Relation::Less, onEntry(counter), last));
    // The ranges often show already that an index is not negative.
    for (Node& test : tests) {
      if (test.operands[0].operands[0].range().isNatural()) test = Node(test.operands[1]);
    }
    Node all = tests.front();
    for (const Node& test : llvm::drop_begin(tests))
      all = operation(Op::And, boolean, std::move(all), test);
    return Statement{Kind::Versioned, original_.step, {all}, 0, {std::move(loop)}, {original_}};
  }

  // Throughout the loop, the tests still hold unless the counter is past its last value. It is not,
  // from the loop's test until the counter moves.
  static void recordConditions(Statement& loop, const Step& move, const std::vector<Node>& tests,
                               const Node& isPast) {
    std::vector<Node> conditions;
    for (const Node& test : tests) conditions.push_back(operation(Op::Or, boolean, isPast, test));
    loop.state->conditions = conditions;
    forEachStatement(loop.body, [&](Statement& each) {
      if (!each.state) return;
      each.state->conditions = conditions;
      if (each.kind != Kind::Test && each.state->resume <= move.id)
        each.state->conditions.push_back({Op::Not, boolean, {isPast}});
    });
  }

  const Statement& original_;
  const Function& function_;
  llvm::BitVector assigned_;
  Index counter_ = 0;
};

}  // namespace

void hoistBoundsChecks(Function& function) {
  if (function.arithmetic != Arithmetic::Words) return;
  rewriteStatements(function.body, [&](Statement loop, Statements& out) {
    std::optional<Statement> versioned;
    if (loop.kind == Kind::Loop && loop.step->height == 1 && !loop.step->calls &&
        loop.step->weight <= function.plan.tuning["heaviest-hoisting"] &&
        loop.body.front().kind == Kind::Test)
      versioned = Hoister(loop, function).versioned(loop.body.front().operands[0]);
    out.push_back(std::move(versioned ? *versioned : loop));
  });
}

}  // namespace imp::codegen::mir
