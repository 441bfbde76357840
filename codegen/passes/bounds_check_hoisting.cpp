// Bounds-check hoisting. If a loop's counter moves in one direction and an index is linear in the
// counter, every index lies between the first and the last. Checking those two before the loop
// therefore covers every iteration:
//
//   loop { test i < n; a[i]?; ... }   =>   versioned a[i] and a[n - 1] are in bounds
//                                            loop { test i < n; a[i]; ... }
//                                          else
//                                            the original loop
//
// The original loop is kept because a failed test need not mean an error: the loop might end before
// it reaches the bad index. If the loop is certain to reach both indices, a side exit replaces the
// second copy, and generic code reports the error. In a loop that is too large to copy, only such
// indices are hoisted.
#include "codegen/analysis/range_analysis.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

class Hoister {
 public:
  Hoister(const Statement& loop, const Function& function)
      : original_(loop),
        function_(function),
        mayCopy_(loop.step->weight <= function.plan.tuning["heaviest-hoisting"]),
        assigned_(assignedIn(loop.body, function)) {
    forEachStatement(loop.body, [&](const Statement& each) {
      if (each.kind == Kind::Assign) assignments_[each.target].push_back(&each);
    });
  }

  // Looks for a counter in the loop's test. Returns the statements that replace the loop, or none
  // if no check can be hoisted.
  Statements hoisted(const Node& test) {
    if (test.op == Op::And || test.op == Op::AndThen) {
      Statements left = hoisted(test.operands[0]);
      return left.empty() ? hoisted(test.operands[1]) : left;
    }
    if (test.op != Op::Compare || test.relation == Relation::Equal ||
        test.relation == Relation::NotEqual)
      return {};
    const bool isLess = test.relation == Relation::Less || test.relation == Relation::LessEqual;
    const bool isStrict = test.relation == Relation::Less || test.relation == Relation::Greater;
    Statements found = towards(test.left(), test.right(), isLess ? 1 : -1, isStrict);
    return found.empty() ? towards(test.right(), test.left(), isLess ? -1 : 1, isStrict) : found;
  }

 private:
  static constexpr int notLinear = 2;

  // If the node reads a local that is assigned once in each iteration, before any read, returns the
  // assigned expression. Otherwise returns null. An inlined `at(i, j)` leaves its index in such a
  // local.
  const Node* definitionOf(const Node& node) const {
    if (node.op != Op::Read || !assigned_[node.local] || original_.state->live[node.local])
      return nullptr;
    const auto found = assignments_.find(node.local);
    if (found == assignments_.end() || found->second.size() != 1) return nullptr;
    return &found->second.front()->operands[0].bare();
  }

  // The node's degree as a polynomial in the counter. The result is at least `notLinear` if the
  // node depends on anything else that the loop changes. `fuel` bounds the size of the node with
  // its definitions substituted.
  int degreeOf(const Node& node, int& fuel) const {
    if (--fuel < 0) return notLinear;
    if (node.op == Op::Constant) return 0;
    if (const Node* definition = definitionOf(node)) return degreeOf(*definition, fuel);
    if (node.op == Op::Read)
      return node.local == counter_ ? 1 : (assigned_[node.local] ? notLinear : 0);
    if (node.op < Op::Add || node.op > Op::Multiply) return notLinear;
    const int left = degreeOf(node.left(), fuel);
    const int right = degreeOf(node.right(), fuel);
    return node.op == Op::Multiply ? left + right : std::max(left, right);
  }
  int degreeOf(const Node& node) const {
    auto fuel = static_cast<int>(function_.plan.tuning["largest-expression"]);
    return degreeOf(node, fuel);
  }

  // A copy of the node to evaluate before the loop, in 128 bits and without checks. If `counter` is
  // given, it is substituted for the loop's counter.
  Node onEntry(const Node& node, const Node* counter = nullptr) {
    if (counter && node.reads(counter_)) return *counter;
    if (const Node* definition = definitionOf(node)) {
      defined_.insert(node.local);
      return onEntry(*definition, counter);
    }
    Node copy = node.op == Op::Read ? read(function_, node.local)
                                    : Node{.op = node.op, .type = i128, .bounds = node.bounds};
    for (const Node& operand : node.operands)
      copy.operands.push_back(onEntry(operand.bare(), counter));
    copy.exact =
        node.op == Op::Read ? original_.loop.entry[node.local] : exactRange(copy, function_);
    return converted(std::move(copy), i128);
  }

  // Whether the node is the counter plus loop-invariant terms.
  bool followsCounter(const Node& node) const {
    if (const Node* definition = definitionOf(node)) return followsCounter(*definition);
    if (node.op != Op::Add && node.op != Op::Subtract) return node.reads(counter_);
    if (degreeOf(node.right()) == 0) return followsCounter(node.left());
    return node.op == Op::Add && degreeOf(node.left()) == 0 && followsCounter(node.right());
  }

  static bool isBounded(const Node& node) {
    return node.exact.isBounded() && llvm::all_of(node.operands, isBounded);
  }

  // How far the assignment moves the counter in this direction; nothing if it may move it back.
  std::optional<Range> strideOf(const Statement& move, int direction) const {
    const Node& sum = move.operands[0];
    if (assignments_.at(counter_).size() > 1 || (sum.op != Op::Add && sum.op != Op::Subtract) ||
        !sum.left().reads(counter_))
      return std::nullopt;
    const Range step = sum.operands[1].range();
    const Range stride = (sum.op == Op::Add) == (direction > 0) ? step : -step;
    return stride.isNatural() ? std::optional(stride) : std::nullopt;
  }

  bool looksAtCounter(const Node& node) const {
    return node.reads(counter_) || (definitionOf(node) && degreeOf(node) == 1) ||
           (node.op != Op::Element &&
            llvm::any_of(node.operands, [&](const Node& each) { return looksAtCounter(each); }));
  }

  void hoistFrom(Node& node, const Node& last, bool isSure) {
    const bool mayShortCircuit = node.op == Op::AndThen || node.op == Op::OrElse;
    for (Node& operand : node.operands) hoistFrom(operand, last, isSure && !mayShortCircuit);
    if (node.op != Op::Element || node.check != Check::Exits || degreeOf(node.right()) != 0 ||
        degreeOf(node.left()) >= notLinear || (!isSure && !mayCopy_))
      return;
    const std::array ends{onEntry(node.left()), onEntry(node.left(), &last)};
    if (!llvm::all_of(ends, isBounded)) return;
    node.check = Check::Hoisted;
    areAllReached_ = areAllReached_ && isSure;
    // If the index follows the counter, it is known which end is the lower, so each end needs only
    // one test.
    const bool isOrdered = followsCounter(node.left());
    for (const auto [end, index] : llvm::enumerate(ends)) {
      const bool isLower = (end == 0) == (direction_ > 0);
      if (isLower || !isOrdered)
        require(compared(Relation::GreaterEqual, index, constant(0, i128)));
      if (!isLower || !isOrdered) require(compared(Relation::Less, index, onEntry(node.right())));
    }
  }

  void require(Node test) {
    if (llvm::none_of(tests_, [&](const Node& other) { return isSameNode(test, other); }))
      tests_.push_back(std::move(test));
  }

  // Skips an `if` that tests the counter, because such a test is often what keeps an index in
  // bounds. `isSure` says whether the statement runs in every iteration, and the result says the
  // same of the statement after it.
  bool hoistFrom(Statement& statement, const Node& last, bool isSure) {
    if (statement.kind != Kind::If || !looksAtCounter(statement.operands[0])) {
      for (Node& operand : statement.operands) hoistFrom(operand, last, isSure);
      bool isSureInside = isSure && statement.kind == Kind::Block;
      for (Statement& part : llvm::concat<Statement>(statement.body, statement.alternative))
        isSureInside = hoistFrom(part, last, isSureInside);
    }
    return isSure && (!statement.step || statement.step->escapes.empty());
  }

  bool onlyEndsAtItsTest() const {
    return original_.enclosingTry == 0 && original_.body.front().operands[0].op == Op::Compare &&
           llvm::all_of(llvm::drop_begin(original_.body), [](const Statement& each) {
             return each.kind != Kind::Test && each.kind != Kind::Try &&
                    (!each.step || each.step->escapes.empty());
           });
  }

  // Hoists the checks, if `counter` moves towards `bound` in the given direction, which is 1 or -1.
  Statements towards(const Node& counter, const Node& bound, int direction, bool isStrict) {
    counter_ = counter.local;
    direction_ = direction;
    if (counter.op != Op::Read || degreeOf(bound) != 0) return {};
    Node last = operation(Op::Add, i128, onEntry(bound), constant(isStrict ? -direction : 0, i128));
    last.exact = exactRange(last, function_);
    Statement loop = original_;
    const auto move = llvm::find_if(loop.body, [&](const Statement& each) {
      return each.kind == Kind::Assign && each.target == counter_;
    });
    const std::optional<Range> stride =
        move == loop.body.end() ? std::nullopt : strideOf(*move, direction);
    if (!stride) return {};
    areAllReached_ = stride->only() == 1 && onlyEndsAtItsTest();
    if (!areAllReached_ && !mayCopy_) return {};
    for (auto each = loop.body.begin() + 1; each != move; ++each) hoistFrom(*each, last, true);
    if (tests_.empty()) return {};
    const Node isPast =
        compared(direction > 0 ? Relation::Greater : Relation::Less, onEntry(counter), last);
    recordConditions(loop, *move->step, isPast);
    if (!areAllReached_)
      return {{Kind::Versioned, original_.step, {allTests()}, 0, {std::move(loop)}, {original_}}};
    // The guard's side exit resumes at the loop's test. Resuming at the head could lead straight
    // back to this code.
    return {{.kind = Kind::Mark, .step = original_.step, .state = original_.state},
            {.kind = Kind::Guard,
             .operands = {operation(Op::Or, boolean, isPast, allTests())},
             .state = original_.body.front().state},
            std::move(loop)};
  }

  Node allTests() const {
    std::optional<Node> all;
    for (const Node& test : tests_) {
      // The ranges often show already that an index is not negative.
      if (test.relation == Relation::GreaterEqual && test.operands[0].range().isNatural()) continue;
      all = all ? operation(Op::And, boolean, std::move(*all), test) : test;
    }
    return *all;
  }

  // Records why the hoisted checks are safe, for the validator. Throughout the loop, the tests hold
  // unless the counter is past its last value. From the loop's test until the counter moves, the
  // counter is not past that value, and each substituted definition holds.
  void recordConditions(Statement& loop, const Step& move, const Node& isPast) {
    const auto shared = [](Node node) { return std::make_shared<const Node>(std::move(node)); };
    for (const Node& test : tests_)
      loop.state->conditions.push_back(shared(operation(Op::Or, boolean, isPast, test)));
    const auto isNotPast = shared({Op::Not, boolean, {isPast}});
    std::map<Index, std::shared_ptr<const Node>> definitions;
    for (const Index local : std::set(defined_)) {
      const Node value = read(function_, local);
      definitions[local] = shared(compared(Relation::Equal, value, onEntry(value)));
    }
    forEachStatement(loop.body, [&](Statement& each) {
      if (!each.state) return;
      each.state->conditions = loop.state->conditions;
      if (each.step == original_.body.front().step || each.state->resume > move.id) return;
      each.state->conditions.push_back(isNotPast);
      for (const auto& [local, definition] : definitions) {
        if (each.state->live[local]) each.state->conditions.push_back(definition);
      }
    });
  }

  const Statement& original_;
  const Function& function_;
  bool mayCopy_;
  llvm::BitVector assigned_;
  std::map<Index, std::vector<const Statement*>> assignments_;
  Index counter_ = 0;
  int direction_ = 1;
  std::vector<Node> tests_;
  std::set<Index> defined_;  // The locals whose definitions the tests rest on.
  bool areAllReached_ = false;
};

}  // namespace

void hoistBoundsChecks(Function& function) {
  if (function.arithmetic == Arithmetic::TwoWords) return;
  rewriteStatements(function.body, [&](Statement loop, Statements& out) {
    Statements hoisted;
    if (loop.kind == Kind::Loop && isInnermost(loop) && !loop.step->calls &&
        loop.body.front().kind == Kind::Test)
      hoisted = Hoister(loop, function).hoisted(loop.body.front().operands[0]);
    if (hoisted.empty()) hoisted.push_back(std::move(loop));
    std::ranges::move(hoisted, std::back_inserter(out));
  });
}

}  // namespace imp::codegen::mir
