#include "codegen/mir/builder.h"

namespace imp::codegen::mir {
namespace {

using PlanOp = codegen::Op;

class Builder {
 public:
  explicit Builder(Function& function)
      : function_(function), plan_(function.plan), region_(function.region) {}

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
    return function_.arithmetic == Arithmetic::Words ? i64 : i128;
  }

  void declare(Index index) {
    const Home& home = plan_.homes[region_.slot(index)];
    const bool isWord = usualType() == i128 && (home.isArray || region_.isCounter(index));
    Local& local =
        function_.locals.emplace_back(Local{region_.slot(index), isWord ? i64 : usualType()});
    // A call may use the variable, or stop the program where it shows.
    if (!function_.liveness ||
        (region_.root().calls && !home.isArray && function_.liveness->isAlwaysLive(index) &&
         !function_.isInNewFrame(index)))
      local.storage = Local::Storage::Slot;
  }

  void add(const Steps& steps, Statements& out) {
    for (const Step* step : steps) add(*step, out);
  }

  void add(const Step& step, Statements& out) {
    if (step.action == Action::Group) return add(step.body, out);
    if (step.action == Action::LocalArray) return;
    Statement made{.kind = kindOf(step), .step = &step};
    if (function_.arithmetic != Arithmetic::Exact)
      made.state = {step.id, function_.liveness ? function_.liveness->before(step) : everyLocal()};
    if (writes(step)) made.target = indexOf(step.slot);
    type_ = made.kind == Kind::Assign ? function_.locals[made.target].type : usualType();
    if (step.action == Action::Input) {
      made.operands = {
          converted({Op::Input, wordType(), {}, checked(), nullptr, wordType().range()}, type_)};
    } else if (step.action == Action::Lend) {
      made.operands = {{.op = Op::Address,
                        .type = type_,
                        .exact = type_.range(),
                        .local = indexOf(step.value->slot)}};
    } else if (step.action == Action::Store) {
      made.operands.push_back(element(*step.value->left));
      made.operands.push_back(word(*step.value->right));
    } else if (step.action == Action::Call) {
      addCall(step, made);
    } else if (step.value && step.value->isCondition()) {
      made.operands.push_back(condition(*step.value));
    } else if (step.value) {
      made.operands.push_back(writes(step) ? integer(*step.value) : word(*step.value));
    }
    if (made.kind == Kind::Loop || made.kind == Kind::Block) labels_.insert(step.label);
    add(step.body, made.body);
    add(step.alternative, made.alternative);
    out.push_back(std::move(made));
  }

  Kind kindOf(const Step& step) const {
    static const std::map<Action, Kind> kinds{
        {Action::Print, Kind::Print},   {Action::Put, Kind::Put},
        {Action::Text, Kind::Text},     {Action::Store, Kind::Store},
        {Action::Require, Kind::Guard}, {Action::Test, Kind::Test},
        {Action::If, Kind::If},         {Action::Loop, Kind::Loop},
        {Action::Block, Kind::Block},   {Action::Call, Kind::Call},
        {Action::Try, Kind::Try},       {Action::NewArray, Kind::NewArray}};
    // Generic code knows the way to a label outside the region.
    if (step.action == Action::Leave)
      return labels_.contains(step.label) ? Kind::Leave : Kind::Exit;
    return kinds.contains(step.action) ? kinds.at(step.action) : Kind::Assign;
  }

  void addCall(const Step& step, Statement& call) {
    for (const Slot slot : step.arguments) call.operands.push_back(read(function_, indexOf(slot)));
    for (const Slot slot : step.results) call.results.push_back(indexOf(slot));
    call.isTail = step.isTail && function_.isProcedure();
    if (!call.state) return;
    // The callee's frame holds its results by then, and must not be overwritten.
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
    Node node =
        operation(Op::Element, wordType(), word(*expr.left), variable(*expr.right), checked());
    node.source = &expr;
    return node;
  }

  // The result has `type_`. If it is only compared or divided, it `mayBeWide` instead: a product of
  // words then takes 128 bits, and needs no check.
  Node integer(const Expr& expr, bool mayBeWide = false) {
    mayBeWide = mayBeWide && type_ == i64 && plan_.settings.limits.maxBits >= 128;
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
    if (expr.op == PlanOp::Compare) return comparison(expr);
    if (expr.op == PlanOp::Not) return {Op::Not, boolean, {condition(*expr.left)}};
    const bool isStrict = plan_.settings.semantics.logic == Logic::Strict;
    const Op op = expr.op == PlanOp::And ? (isStrict ? Op::And : Op::AndThen)
                                         : (isStrict ? Op::Or : Op::OrElse);
    return operation(op, boolean, condition(*expr.left), condition(*expr.right));
  }

  // Every value of specialised code is on one side of a constant past two words. So `x < 2^200`
  // becomes `x * 0 < 1`, which still evaluates x.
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
  Type type_ = i64;         // Of the integers in the current statement.
  std::set<Label> labels_;  // Those inside the region.
};

}  // namespace

Function build(const Plan& plan, const Region& region, const Liveness* liveness,
               Arithmetic arithmetic, std::vector<Range> entry) {
  Function function{plan, region, liveness, arithmetic, std::move(entry)};
  Builder(function).run();
  return function;
}

}  // namespace imp::codegen::mir
