// The dispatch loop, which runs fused code. Each operation has a fast path for small integers, and
// leaves anything else to `Machine::execute`. The code is threaded: each operation ends in its own
// indirect jump to the next, which the processor predicts better than the single jump of a
// `switch`.
#include <bit>

#include "vm/machine.h"

namespace imp::vm {
namespace {

// Converts a value to an array index. A big or negative value gives an index past the end of every
// array, so a single comparison checks both the tag and the bounds.
std::uint64_t indexIn(Value value) { return std::rotr(static_cast<std::uint64_t>(value), 1); }

// Whether both operands are small, the dividend is not negative and the divisor is positive. All
// three rounding modes agree in this case.
bool isPlainDivision(Value dividend, Value divisor) {
  return areSmall(dividend, divisor) && dividend >= 0 && divisor > 0;
}

[[gnu::always_inline]] inline bool areEqual(Value left, Value right) {
  return left == right || (!isSmall(left & right) && compare(left, right) == 0);
}
[[gnu::always_inline]] inline bool isLess(Value left, Value right) {
  return __builtin_expect(areSmall(left, right), 1) ? left < right : compare(left, right) < 0;
}

}  // namespace

void Machine::resume(std::uint64_t jumps) {
#define IMP_VM_ADDRESS(name) &&name,  // NOLINT(bugprone-macro-parentheses): it is a label.
  static const void* const addresses[] = {IMP_VM_OPERATIONS(IMP_VM_ADDRESS)};
// NOLINTBEGIN(bugprone-macro-parentheses): they are statements.
#define DISPATCH() goto* addresses[static_cast<int>(at->op)]
#define NEXT() goto* addresses[static_cast<int>((++at)->op)]
// NOLINTEND(bugprone-macro-parentheses)
#define GENERAL_IF(condition) \
  if (__builtin_expect(condition, 0)) goto General
#define GO_TO(target)                                  \
  at = code + (target);                                \
  if (__builtin_expect(--jumps == 0, 0)) goto suspend; \
  DISPATCH()
#define JUMP_IF(condition)  \
  if (!(condition)) NEXT(); \
  GO_TO(at->a)

  if (hasEnded() || jumps == 0) return;
  const Fused* const code = fused_.code.data();
  const Fused* at = next_;
  Value* const r = registers_.data();
  Value result = 0;
  DISPATCH();

Move:
  r[at->a] = r[at->b];
  NEXT();
Negate:
  GENERAL_IF(!isSmall(r[at->b]) || __builtin_sub_overflow(0, r[at->b], &result));
  r[at->a] = result;
  NEXT();
Add:
  GENERAL_IF(!areSmall(r[at->b], r[at->c]) || __builtin_add_overflow(r[at->b], r[at->c], &result));
  r[at->a] = result;
  NEXT();
Subtract:
  GENERAL_IF(!areSmall(r[at->b], r[at->c]) || __builtin_sub_overflow(r[at->b], r[at->c], &result));
  r[at->a] = result;
  NEXT();
NaturalSubtract:
  GENERAL_IF(!areSmall(r[at->b], r[at->c]) || __builtin_sub_overflow(r[at->b], r[at->c], &result) ||
             result < 0);
  r[at->a] = result;
  NEXT();
Multiply:
  GENERAL_IF(!areSmall(r[at->b], r[at->c]) ||
             __builtin_mul_overflow(numberIn(r[at->b]), r[at->c], &result));
  r[at->a] = result;
  NEXT();
// A small integer n is stored as 2n. Dividing the tagged operands therefore gives an untagged
// quotient, and a remainder that is already tagged.
Divide:
  GENERAL_IF(!isPlainDivision(r[at->b], r[at->c]));
  r[at->a] = small(r[at->b] / r[at->c]);
  NEXT();
Remainder:
  GENERAL_IF(!isPlainDivision(r[at->b], r[at->c]));
  r[at->a] = r[at->b] % r[at->c];
  NEXT();
ShiftRight:
  GENERAL_IF(!isSmall(r[at->b]) || r[at->b] < 0);
  r[at->a] = small(numberIn(r[at->b]) >> at->d);
  NEXT();
Mask:
  GENERAL_IF(!isSmall(r[at->b]) || r[at->b] < 0);
  r[at->a] = r[at->b] & (r[at->c] - 1);
  NEXT();

Equal:
  r[at->a] = truthValue(areEqual(r[at->b], r[at->c]));
  NEXT();
NotEqual:
  r[at->a] = truthValue(!areEqual(r[at->b], r[at->c]));
  NEXT();
Less:
  r[at->a] = truthValue(isLess(r[at->b], r[at->c]));
  NEXT();
LessEqual:
  r[at->a] = truthValue(!isLess(r[at->c], r[at->b]));
  NEXT();
And:
  r[at->a] = r[at->b] & r[at->c];
  NEXT();
Or:
  r[at->a] = r[at->b] | r[at->c];
  NEXT();

Jump:
  GO_TO(at->a);
JumpEqual:
  JUMP_IF(areEqual(r[at->b], r[at->c]));
JumpNotEqual:
  JUMP_IF(!areEqual(r[at->b], r[at->c]));
JumpLess:
  JUMP_IF(isLess(r[at->b], r[at->c]));
JumpLessEqual:
  JUMP_IF(!isLess(r[at->c], r[at->b]));

Get:
  GENERAL_IF(indexIn(r[at->c]) >= arrayIn(r[at->b]).elements.size());
  r[at->a] = arrayIn(r[at->b]).elements[indexIn(r[at->c])];
  NEXT();
Set:
  GENERAL_IF(indexIn(r[at->c]) >= arrayIn(r[at->b]).elements.size());
  arrayIn(r[at->b]).elements[indexIn(r[at->c])] = r[at->a];
  NEXT();
Length:
  r[at->a] = small(std::ssize(arrayIn(r[at->b]).elements));
  NEXT();

Call: {
  const CallSite& site = fused_.sites[at->b];
  Value* top = callTop_;
  GENERAL_IF(depth_ == settings_.limits.maxDepth ||
             static_cast<std::size_t>(callStack_.data() + callStack_.size() - top) <= site.saved);
  for (std::uint32_t index = 0; index < site.saved; ++index) *top++ = r[site.firstSaved + index];
  *top++ = small(at - code);
  callTop_ = top;
  ++depth_;
  Value* parameter = r + site.firstParameter;
  for (const Register argument : site.arguments) *parameter++ = r[argument];
  GO_TO(site.entry);
}
Return:
  result = r[at->b];
  at = popCall();
  r[at->a] = result;
  NEXT();

CheckSet:
  GENERAL_IF(r[at->b] == unsetValue);
  NEXT();
Count:
  GENERAL_IF(iterations_ == settings_.limits.maxIterations);
  ++iterations_;
  NEXT();
General:
  at = execute(*at);
  if (at) DISPATCH();
  goto suspend;
Pause:
  ++at;
suspend:
  next_ = at;

#undef IMP_VM_ADDRESS
#undef DISPATCH
#undef NEXT
#undef GENERAL_IF
#undef GO_TO
#undef JUMP_IF
}

}  // namespace imp::vm
