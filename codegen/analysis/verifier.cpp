#include "codegen/analysis/verifier.h"

#include "codegen/mir/printer.h"

namespace imp::codegen::mir {
namespace {

// (2^64 - 1)^2 leaves room to add one more word. No `Range` can express that.
bool fitsUnsigned128(const Node& node) {
  const auto isWord = [](const Node& each) { return u64.holds(each.range()); };
  if (node.op == Op::Multiply) return llvm::all_of(node.operands, isWord);
  return node.op == Op::Add && node.left().op == Op::Multiply && fitsUnsigned128(node.left()) &&
         isWord(node.operands[1]);
}

class Verifier {
 public:
  explicit Verifier(const Function& function)
      : function_(function), accumulators_(function.locals.size()) {}

  void run() {
    llvm::BitVector defined(function_.locals.size());
    for (const auto [index, local] : llvm::enumerate(function_.locals)) {
      defined[index] = local.role == Local::Role::Variable;
      accumulators_[index] = local.role == Local::Role::Accumulator;
      const bool isClobbered = defined[index] && function_.region.root().calls &&
                               function_.homeOf(index).isChangedByCalls &&
                               !function_.homeOf(index).isArray;
      const Range given = isClobbered ? Range::word() : function_.entry[index];
      if (!given.within(local.range) || !local.range.within(local.type.range()) ||
          (local.storage != Local::Storage::Register && !local.range.fitsWord() && !local.isBoxed))
        fail(index, "does not fit its type or its slot");
    }
    Defined atEnd = defined;
    visit(function_.body, atEnd);
    if (atEnd) throw VerifierError{"the function has no end"};
  }

 private:
  // The locals that hold valid values, or nothing at an unreachable point. An accumulator is
  // defined from when it is set to 0 until it is flushed.
  using Defined = std::optional<llvm::BitVector>;

  [[noreturn]] void fail(Index local, const std::string& what) const {
    throw VerifierError{"`" + nameOf(local, function_) + "` " + what};
  }
  void require(bool holds, const Node& node, const char* what) const {
    if (!holds) throw VerifierError{"`" + toText(node, function_) + "` " + what};
  }

  // Types.

  void checkDivision(const Node& node) const {
    const Node& dividend = node.operands[0];
    const Node& divisor = node.operands[1];
    require(node.type == divisor.type && node.type.isSigned &&
                (dividend.type == node.type || (dividend.type.bits == 128 && node.type.bits >= 64)),
            node, "has operands of the wrong types");
    require(hasZeroGuard(divisor) || !divisor.range().has(0), node, "may divide by zero");
    require(suits(node.method, node, function_.plan.settings.semantics.division), node,
            "does not meet the precondition of its method");
    require(
        node.check == Check::Exits || (!mayOverflow(node) && node.exact.within(node.type.range())),
        node, "may overflow");
    require(dividend.type != u128 || divisor.range().low >= (node.op == Op::Divide ? 2 : 0), node,
            "may not fit a signed result");
    if (node.method != Method::Reciprocal) return;
    const Local& reciprocal = function_.locals[node.operands.back().bare().local];
    require(reciprocal.role == Local::Role::Reciprocal && node.right().reads(reciprocal.serves),
            node, "uses the reciprocal of another variable");
  }

  static bool hasZeroGuard(const Node& node) {
    return node.op == Op::NonZero || (node.isTransparent() && hasZeroGuard(node.operands[0]));
  }

  bool fitsUnchecked(const Node& node) const {
    if (node.check == Check::Exits || node.check == Check::Wraps) return true;
    if (node.op == Op::Convert) {
      const Node& from = node.operands[0];
      return from.held().within(node.type.range()) &&
             (from.type != u128 || from.held().isBounded());
    }
    if (node.op == Op::Element)
      return node.check != Check::None ||
             node.operands[0].range().within({0, node.operands[1].range().low - 1});
    if (node.op == Op::LowBits)
      return node.type.holds(node.bounds) &&
             (node.operands[0].range().isNatural() ||
              function_.plan.settings.semantics.division != Division::Truncate);
    if (node.isArithmetic() || node.op == Op::Constant)
      return node.type.holds(node.exact) || (node.type == u128 && fitsUnsigned128(node));
    return node.op != Op::Power && node.op != Op::Input && node.op != Op::Oversize &&
           node.op != Op::Unbox;
  }

  static bool isTypeOfOperand(Type type, const Node& node) {
    if (node.op == Op::Box || node.op == Op::Element) return type == i64;
    if (node.op == Op::Runtime || node.op == Op::RuntimeTest || node.op == Op::Unbox)
      return type == anyInteger;
    const bool converts = node.op == Op::Convert || node.op == Op::Wrap ||
                          node.op == Op::Reciprocal || node.isDivision();
    return type != anyInteger &&
           (converts || type == (node.op == Op::Compare ? node.operands[0].type : node.type));
  }

  bool isBoxed(const Node& node) const {
    return node.op == Op::Runtime || node.op == Op::Box ||
           (node.op == Op::Element && function_.locals[node.right().local].isBoxed);
  }

  void check(const Node& node, const llvm::BitVector& defined, const FrameState* state) const {
    for (const Node& operand : node.operands) {
      check(operand, defined, state);
      require(isTypeOfOperand(operand.type, node), node, "has an operand of another type");
      require((operand.check == Check::Wraps) ==
                  (node.op == Op::LowBits || (node.check == Check::Wraps && node.op != Op::Wrap)),
              node, "mixes low bits with exact values");
    }
    require((node.type == anyInteger) == isBoxed(node) &&
                (node.type == boolean) == (node.op >= Op::Compare),
            node, "has the wrong type");
    if (node.op == Op::Read) {
      require(node.type == function_.locals[node.local].type, node,
              "is read with another type than it has");
      require(defined[node.local], node, "is read where it holds no value");
      for (const unsigned sum : accumulators_.set_bits())
        require(!defined[sum] || function_.locals[sum].serves != node.local, node,
                "is read without its accumulator");
    }
    if (node.isDivision()) return checkDivision(node);
    require(fitsUnchecked(node), node, "has no check, and may not fit");
    require(node.check != Check::Hoisted || (state && !state->conditions.empty()), node,
            "has no test in front of its loop");
  }

  // Frame states.

  void join(Defined& defined, const Defined& other) const {
    if (!defined) defined = other;
    if (!other) return;
    for (const unsigned sum : accumulators_.set_bits()) {
      if ((*defined)[sum] != (*other)[sum])
        fail(sum, "is flushed on only one of two paths that meet");
    }
    *defined &= *other;
  }

  // Checks that every local in the frame state is defined, and that it omits no accumulator.
  // Returns the state's locals, since the others need not be preserved past this point.
  llvm::BitVector check(const FrameState& state, const llvm::BitVector& defined) const {
    llvm::BitVector live = state.live;
    live.resize(defined.size());
    llvm::BitVector missing = live;
    if (missing.reset(defined).any())
      fail(missing.find_first(), "is in a frame state, but holds no value");
    missing = defined;
    missing &= accumulators_;
    if (missing.reset(live).any()) fail(missing.find_first(), "is missing from a frame state");
    return live;
  }

  void checkIsComplete(const Statement& statement) const {
    const FrameState& state = *statement.state;
    const Step* step =
        state.resume == finished ? nullptr : &function_.plan.steps.at(state.resume - 1);
    if (statement.step && statement.step != step)
      throw VerifierError{"a frame state resumes at another step"};
    llvm::BitVector missing =
        step ? function_.liveness->before(*step) : function_.liveness->after();
    if (missing.reset(state.live).any())
      fail(missing.find_first(), "is missing from a frame state");
  }

  void define(Index local, llvm::BitVector& defined) const {
    defined.set(local);
    for (Index other = function_.region.size(); other < defined.size(); ++other) {
      if (function_.locals[other].serves != local) continue;
      if (accumulators_[other] && defined[other]) fail(local, "is set while it has an accumulator");
      defined.reset(other);
    }
  }

  bool isTypeOfOperand(Type type, const Statement& statement) const {
    switch (statement.kind) {
      case Kind::If:
      case Kind::Test:
      case Kind::Guard:
      case Kind::Select:
      case Kind::Versioned: return type == boolean;
      case Kind::Assign: return type == function_.locals[statement.target].type;
      case Kind::Store: return type == statement.operands[0].type;
      case Kind::Print:
      case Kind::Put: return type == i64 || type == anyInteger;
      default: return type == i64;
    }
  }

  // Checks that stored elements and new lengths are within the ranges that every load assumes.
  void checkArrayBounds(const Statement& statement) const {
    if (statement.kind != Kind::Store && statement.kind != Kind::NewArray) return;
    const Node& value = statement.operands.back();
    const Range allowed =
        statement.kind == Kind::NewArray
            ? lengths
            : function_.locals[statement.operands[0].bare().right().local].elements;
    require(value.held().within(allowed), value, "may be more than its array allows");
  }

  void visit(const Statements& statements, Defined& defined, const FrameState* outer = nullptr) {
    for (const Statement& statement : statements) {
      if (defined) visit(statement, defined, statement.state ? &*statement.state : outer);
    }
  }

  void visit(const Statement& statement, Defined& defined, const FrameState* state) {
    const Kind kind = statement.kind;
    if (statement.state) defined = check(*state, *defined);
    if (statement.state && function_.liveness) checkIsComplete(statement);
    const bool exits = kind == Kind::Guard || kind == Kind::Exit || kind == Kind::Call ||
                       kind == Kind::Loop || kind == Kind::Enter;
    if (!state && (exits || llvm::any_of(statement.operands, mayExit)))
      throw VerifierError{"a guard has no frame state"};
    for (const Node& operand : statement.operands) {
      check(operand, *defined, state);
      require(isTypeOfOperand(operand.type, statement) && operand.check != Check::Wraps, operand,
              "has the wrong type for its statement");
    }
    checkArrayBounds(statement);
    if (mayThrow(statement)) join(afterLabel_[statement.enclosingTry], defined);
    if (kind == Kind::Assign || kind == Kind::NewArray || kind == Kind::LocalArray)
      define(statement.target, *defined);
    if (kind == Kind::Flush && !(*defined)[statement.target])
      fail(statement.target, "is flushed twice");
    if (kind == Kind::Flush) defined->reset(statement.target);
    if (kind == Kind::Call) visitCall(statement, *defined);
    if (kind == Kind::Test) join(afterLabel_[innermostLoop_], defined);
    if (kind == Kind::Leave) join(afterLabel_[statement.step->label], defined);
    if (kind == Kind::Leave || kind == Kind::Exit || kind == Kind::Return) defined.reset();
    if (kind == Kind::Loop || kind == Kind::Block || kind == Kind::Unrolled)
      visitLabelled(statement, defined);
    if (kind == Kind::If || kind == Kind::Select || kind == Kind::Versioned)
      visitArms(statement, defined);
    if (kind == Kind::Try) visitTry(statement, defined);
  }

  void visitTry(const Statement& statement, Defined& defined) {
    visit(statement.body, defined);
    Defined caught = std::exchange(afterLabel_[statement.step->label], std::nullopt);
    visit(statement.alternative, caught);
    join(defined, caught);
  }

  void visitCall(const Statement& call, llvm::BitVector& defined) const {
    check(call.stateAfter.value(), defined);
    for (Index index = 0; index < function_.region.size(); ++index) {
      const Home& home = function_.homeOf(index);
      if (home.isChangedByCalls && !home.isArray) define(index, defined);
    }
  }

  void visitArms(const Statement& statement, Defined& defined) {
    const bool isSelect = statement.kind == Kind::Select;
    for (const Statement& part :
         llvm::concat<const Statement>(statement.body, statement.alternative)) {
      if (isSelect &&
          (part.kind != Kind::Assign || part.state || !isSpeculatable(part.operands[0])))
        throw VerifierError{"an arm of a select cannot be run speculatively"};
    }
    Defined otherwise = defined;
    visit(statement.body, defined, isSelect ? &statement.state.value() : nullptr);
    visit(statement.alternative, otherwise, isSelect ? &*statement.state : nullptr);
    join(defined, otherwise);
  }

  void visitLabelled(const Statement& statement, Defined& defined) {
    const Label label = statement.step->label;
    const Label outer =
        std::exchange(innermostLoop_, statement.kind == Kind::Block ? innermostLoop_ : label);
    visit(statement.body, defined);
    innermostLoop_ = outer;
    if (statement.kind == Kind::Loop && defined)
      check(*statement.state, *std::exchange(defined, std::nullopt));
    join(defined, std::exchange(afterLabel_[label], std::nullopt));
  }

  const Function& function_;
  llvm::BitVector accumulators_;
  std::map<Label, Defined> afterLabel_;
  Label innermostLoop_ = 0;
};

}  // namespace

void verify(Function& function, Proof* proof) {
  Verifier(function).run();
  confirmRanges(function, proof);
}

}  // namespace imp::codegen::mir
