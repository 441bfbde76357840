#include "codegen/mir/builder.h"

namespace imp::codegen::mir {
namespace {

using PlanOp = codegen::Op;

class Builder {
 public:
  Builder(Function& function, const llvm::BitVector& boxed)
      : function_(function), plan_(function.plan), region_(function.region), boxed_(boxed) {}

  void run() {
    for (Index index = 0; index < region_.size(); ++index) declare(index);
    const Step& root = region_.root();
    add(root, function_.body);
    if (function_.arithmetic == Arithmetic::Exact) return;
    Statement& end = function_.body.emplace_back(Statement{Kind::Exit});
    end.state = {finished, function_.liveness ? function_.liveness->after() : everyLocal()};
    if (!function_.isProcedure()) return;
    end.kind = Kind::Return;
    end.operands = {read(function_, indexOf(plan_.headingOf(root).result))};
  }

 private:
  Index indexOf(Slot slot) const { return static_cast<Index>(region_.indexOf(slot)); }
  llvm::BitVector everyLocal() const { return llvm::BitVector(region_.size(), true); }

  Type usualType() const {
    if (function_.arithmetic == Arithmetic::Exact) return anyInteger;
    return function_.arithmetic == Arithmetic::TwoWords ? i128 : i64;
  }

  void declare(Index index) {
    const Home& home = plan_.homes[region_.slot(index)];
    const bool isWord = usualType() == i128 && (home.isArray || region_.isCounter(index));
    Local& local =
        function_.locals.emplace_back(Local{region_.slot(index), isWord ? i64 : usualType()});
    local.isBoxed = isBoxed(local.slot);
    if (home.isArray && !local.isBoxed && usualType() != anyInteger)
      local.elements = {home.packing.low, home.packing.high};
    if (local.isBoxed && !home.isArray) local.type = anyInteger;
    // Without a loop to use them, an array's length and address are not worth keeping in registers,
    // where they would be saved around each call.
    const Step& root = region_.root();
    if (home.isArray && root.calls && root.height == 0) local.storage = Local::Storage::Slot;
    // A variable also stays in its slot if a callee may use it, or may stop the program and show
    // it.
    if (!function_.liveness || local.type == anyInteger ||
        (region_.root().calls && !home.isArray && function_.liveness->isAlwaysLive(index) &&
         !function_.isInNewFrame(index)))
      local.storage = Local::Storage::Slot;
  }

  void add(const Steps& steps, Statements& out) {
    for (const Step* step : steps) add(*step, out);
  }

  void add(const Step& step, Statements& out) {
    if (step.action == Action::Group) return add(step.body, out);
    Statement made{.kind = kindOf(step), .step = &step};
    if (function_.arithmetic != Arithmetic::Exact)
      made.state = {step.id, function_.liveness ? function_.liveness->before(step) : everyLocal()};
    if (writes(step)) made.target = indexOf(step.slot);
    if (step.action != Action::Require || isCatchable(step.cause))
      made.enclosingTry = enclosingTry_;
    const bool setsRegister = made.kind == Kind::Assign && !isBoxed(step.slot);
    type_ = setsRegister ? function_.locals[made.target].type : usualType();
    addOperands(step, made);
    if (made.kind == Kind::Loop || made.kind == Kind::Block) labels_.insert(step.label);
    const Label outer =
        std::exchange(enclosingTry_, made.kind == Kind::Try ? step.label : enclosingTry_);
    add(step.body, made.body);
    enclosingTry_ = outer;
    add(step.alternative, made.alternative);
    out.push_back(std::move(made));
  }

  void addOperands(const Step& step, Statement& made) {
    std::vector<Node>& operands = made.operands;
    if (step.action == Action::Input) {
      operands = {
          converted({Op::Input, wordType(), {}, checked(), nullptr, wordType().range()}, type_)};
    } else if (step.action == Action::Lend) {
      operands = {{.op = Op::Address,
                   .type = type_,
                   .exact = type_.range(),
                   .local = indexOf(step.value->slot)}};
    } else if (step.action == Action::Store) {
      operands.push_back(element(*step.value->left));
      operands.push_back(stored(*step.value->right, operands.front().right().local));
    } else if (step.action == Action::NewArray) {
      operands.push_back(within(word(*step.value), lengths));
    } else if (step.action == Action::Call) {
      addCall(step, made);
    } else if (step.value && step.value->isCondition()) {
      operands.push_back(condition(*step.value));
    } else if (step.value && (writes(step) ? isBoxed(step.slot) : isBoxed(*step.value))) {
      operands.push_back(byRuntime(*step.value));
    } else if (step.value) {
      operands.push_back(writes(step) ? integer(*step.value) : word(*step.value));
    }
  }

  Node within(Node node, Range bounds) const {
    if (type_ == anyInteger || bounds == Range::word()) return node;
    return guarded(std::move(node), bounds);
  }

  Node stored(const Expr& value, Index array) {
    const Local& local = function_.locals[array];
    return local.isBoxed ? byRuntime(value) : within(word(value), local.elements);
  }

  // Boxed values.

  bool isBoxed(Slot slot) const { return !boxed_.empty() && boxed_[indexOf(slot)]; }
  bool isBoxed(const Expr& expr) const {
    return !boxed_.empty() && mir::isBoxed(expr, [&](Slot slot) { return isBoxed(slot); });
  }

  // A node that has the runtime evaluate the expression. The outermost operation goes to the
  // runtime even if its operands are words, because its result may have any size.
  Node byRuntime(const Expr& expr) {
    const bool isTest = expr.isCondition();
    Node node{isTest ? Op::RuntimeTest : Op::Runtime, isTest ? boolean : anyInteger};
    node.source = &expr;
    addParts(expr, node.operands, true);
    return node;
  }

  void addParts(const Expr& expr, std::vector<Node>& parts, bool isOutermost = false) {
    const bool isOperation = expr.left && expr.op != PlanOp::Element && expr.op != PlanOp::Length;
    if (isOperation && (isOutermost || isBoxed(expr))) {
      const Expr& written = expr.spelledOut ? *expr.spelledOut : expr;
      addParts(*written.left, parts);
      if (written.right) addParts(*written.right, parts);
    } else if (!isBoxed(expr) && expr.op != PlanOp::Constant) {
      parts.push_back({Op::Box, anyInteger, {word(expr)}, Check::None, &expr});
    } else if (expr.op == PlanOp::Element) {
      parts.push_back(element(expr));
    }
  }

  Kind kindOf(const Step& step) const {
    switch (step.action) {
      case Action::Print: return Kind::Print;
      case Action::Put: return Kind::Put;
      case Action::Text: return Kind::Text;
      case Action::Store: return Kind::Store;
      case Action::Require: return Kind::Guard;
      case Action::Test: return Kind::Test;
      case Action::If: return Kind::If;
      case Action::Loop: return Kind::Loop;
      case Action::Block: return Kind::Block;
      case Action::Call: return Kind::Call;
      case Action::Try: return Kind::Try;
      case Action::NewArray: return Kind::NewArray;
      case Action::LocalArray: return Kind::LocalArray;
      case Action::Mark: return Kind::Mark;
      case Action::Enter: return Kind::Enter;
      // A jump to a label outside the region is a side exit, and generic code makes the jump.
      case Action::Leave: return labels_.contains(step.label) ? Kind::Leave : Kind::Exit;
      case Action::Group: llvm_unreachable("a group is replaced by its steps");
      case Action::Assign:
      case Action::Input:
      case Action::Lend: break;
    }
    return Kind::Assign;
  }

  void addCall(const Step& step, Statement& call) {
    for (const Slot slot : step.arguments) call.operands.push_back(read(function_, indexOf(slot)));
    for (const Slot slot : step.results) call.results.push_back(indexOf(slot));
    call.isTail = step.isTail && function_.isProcedure();
    if (!call.state) return;
    // After the call, the callee's frame holds its results, which a side exit must not overwrite.
    call.stateAfter = {step.id + afterCall, call.state->live};
    for (const unsigned index : call.state->live.set_bits()) {
      if (function_.homeOf(index).isOutgoing()) call.stateAfter->live.reset(index);
    }
  }

  Type wordType() const { return type_ == anyInteger ? anyInteger : i64; }
  Check checked() const { return type_ == anyInteger ? Check::None : Check::Exits; }

  Node word(const Expr& expr) {
    Node node = integer(expr);
    return node.type == i128 ? converted(guarded(std::move(node), Range::word()), i64) : node;
  }

  Node variable(const Expr& expr) {
    Node node = read(function_, indexOf(expr.slot));
    node.source = &expr;
    return node;
  }

  Node element(const Expr& expr) {
    const Type type = isBoxed(expr.right->slot) ? anyInteger : wordType();
    Node node = operation(Op::Element, type, word(*expr.left), variable(*expr.right), checked());
    node.source = &expr;
    return node;
  }

  // The result normally has the type `type_`. `mayBeWide` says that it is only compared or divided,
  // in which case a product of words is computed in 128 bits and needs no check.
  Node integer(const Expr& expr, bool mayBeWide = false) {
    mayBeWide = mayBeWide && type_ == i64 && plan_.settings.limits.maxBits >= 128;
    if (isBoxed(expr)) return {Op::Unbox, i64, {byRuntime(expr)}, Check::Exits};
    if (expr.op == PlanOp::Variable) return converted(variable(expr), type_);
    if (expr.op == PlanOp::Length) return converted(variable(*expr.left), type_);
    if (expr.op == PlanOp::Element) return converted(element(expr), type_);
    Node node = expr.left ? arithmetic(expr, mayBeWide) : numeral(expr, mayBeWide);
    node.source = &expr;
    return expr.op == PlanOp::Power ? converted(std::move(node), type_) : node;
  }

  Node numeral(const Expr& expr, bool mayBeWide) {
    const Range value = expr.constant ? Range::of(*expr.constant) : Range{};
    const Type type = mayBeWide && !value.fitsWord() && value.isBounded() ? i128 : type_;
    if (type.holds(value)) return {Op::Constant, type, {}, Check::None, nullptr, value, value};
    return {Op::Oversize, type, {}, Check::Exits, nullptr, value, value};
  }

  Node arithmetic(const Expr& expr, bool mayBeWide) {
    if (expr.op == PlanOp::Negate) return {Op::Negate, type_, {integer(*expr.left)}, checked()};
    if (expr.op == PlanOp::Power)
      return operation(Op::Power, wordType(), word(*expr.left), word(*expr.right), checked());
    if (expr.isDivision()) return division(expr);
    const bool isProduct = expr.op == PlanOp::Multiply;
    Node left = integer(*expr.left, mayBeWide && !isProduct);
    Node right = integer(*expr.right, mayBeWide && !isProduct);
    // Scaling by a small constant is cheaper to check than to widen.
    const auto isScale = [](const Node& each) {
      return each.op == Op::Constant && each.bounds.within({2, 9});
    };
    const bool isWide = left.type == i128 || right.type == i128 ||
                        (isProduct && mayBeWide && !isScale(left) && !isScale(right));
    const Type type = isWide ? i128 : type_;
    return operation(isProduct ? Op::Multiply : (expr.op == PlanOp::Add ? Op::Add : Op::Subtract),
                     type, converted(std::move(left), type), converted(std::move(right), type),
                     checked());
  }

  Node division(const Expr& expr) {
    Node divisor = integer(*expr.right);
    if (type_ != anyInteger) divisor = {Op::NonZero, type_, {std::move(divisor)}, checked(), &expr};
    Node node = operation(expr.op == PlanOp::Divide ? Op::Divide : Op::Remainder, type_,
                          integer(*expr.left, true), std::move(divisor), checked());
    if (node.operands[0].type == i128)
      node.method = type_ == i128 ? Method::Long : Method::TwoByOne;
    return node;
  }

  Node condition(const Expr& expr) {
    if (expr.op == PlanOp::Compare) return isBoxed(expr) ? byRuntime(expr) : comparison(expr);
    if (expr.op == PlanOp::Not) return {Op::Not, boolean, {condition(*expr.left)}};
    const bool isStrict = plan_.settings.semantics.logic == Logic::Strict;
    const Op op = expr.op == PlanOp::And ? (isStrict ? Op::And : Op::AndThen)
                                         : (isStrict ? Op::Or : Op::OrElse);
    return operation(op, boolean, condition(*expr.left), condition(*expr.right));
  }

  // A constant of more than 128 bits is beyond every value of specialised code, so only its sign
  // matters. `x < 2^200` becomes `x * 0 < 1`, which still evaluates `x` and its guards.
  Node comparison(const Expr& expr) {
    const auto isHuge = [&](const Expr* side) {
      return type_ != anyInteger && side->constant &&
             mpz_sizeinbase(side->constant->get_mpz_t(), 2) > 128;
    };
    const bool isDecided = isHuge(expr.left) != isHuge(expr.right);
    const auto sideOf = [&](const Expr* side) {
      if (isDecided && isHuge(side)) return constant(sgn(*side->constant), type_);
      Node node = integer(*side, true);
      const Type type = node.type;
      if (!isDecided) return node;
      return operation(Op::Multiply, type, std::move(node), constant(0, type), checked());
    };
    return compared(expr.relation, sideOf(expr.left), sideOf(expr.right));
  }

  Function& function_;
  const Plan& plan_;
  const Region& region_;
  const llvm::BitVector& boxed_;
  Label enclosingTry_ = 0;
  Type type_ = i64;         // The type of the integers in the current statement.
  std::set<Label> labels_;  // The labels that are defined inside the region.
};

}  // namespace

Function build(const Plan& plan, const Region& region, const Liveness* liveness,
               const Version& version) {
  Function function{plan,
                    region,
                    liveness,
                    version.arithmetic,
                    version.guard,
                    version.expected,
                    version.expectedElements};
  function.expectsSmallProducts = version.expectsSmallProducts;
  Builder(function, version.boxed).run();
  return function;
}

Function buildExact(const Plan& plan, const Region& region) {
  return build(plan, region, nullptr, {Arithmetic::Exact, std::vector<Range>(region.size())});
}

bool isBoxed(const Expr& expr, llvm::function_ref<bool(Slot)> isBoxedSlot) {
  if (expr.op == PlanOp::Variable) return isBoxedSlot(expr.slot);
  if (expr.op == PlanOp::Element) return isBoxedSlot(expr.right->slot);
  if (expr.op == PlanOp::Length) return false;
  return (expr.left && isBoxed(*expr.left, isBoxedSlot)) ||
         (expr.right && isBoxed(*expr.right, isBoxedSlot));
}

}  // namespace imp::codegen::mir
