// There are three kinds of call, and each is found in its own way, so that specialised code does no
// work for the sake of error messages.
//
// An inlined call costs nothing. Each site in its body holds the number of the call (see abi.h).
//
// When generic code calls generic code, it writes the call's index just below the new frame, and
// keeps `imp_current_frame` up to date. These frames form a linked list.
//
// A call of specialised code leaves no record. But specialised procedures report no errors: they
// deoptimise, and generic code finishes the call under `imp_finish_call`. To learn who made that
// call, the error jumps back there, and returns as if the call had ended. The caller then
// deoptimises too, as after any deoptimised call, and the first thing that its generic code does
// is to call `imp_after_deoptimised_call` with the call's index. The walk goes on from there, so
// none of the user's program runs after the error.
#include "runtime/call_stack.h"

#include <bit>
#include <csetjmp>
#include <cstdlib>

#include "runtime/value.h"

// Some programs deoptimise in nearly every call. The compiler's built-in jump saves less than the C
// library's, but Clang does not offer it for Arm.
#ifdef __x86_64__
using JumpBuffer = void* [5];
#define IMP_SET_JUMP __builtin_setjmp
#define IMP_LONG_JUMP __builtin_longjmp
#else
using JumpBuffer = std::jmp_buf;
#define IMP_SET_JUMP setjmp
#define IMP_LONG_JUMP std::longjmp
#endif

namespace imp::runtime {

Value* imp_current_frame = nullptr;

namespace {

Value* outermostFrame = nullptr;
// These are set only while the stack is being walked.
CallStack* collected = nullptr;
void (*afterWalk)() = nullptr;

// Adds the call, if there is one, and then the inlined calls around `site`.
void addCalls(const char* procedure, Site site) {
  if (procedure) collected->addOuter(procedure, placeOf(site));
  if (const std::uint32_t number = inlinedCallOf(site))
    addCalls(image.inlinedCalls[number - 1].procedure, image.inlinedCalls[number - 1].site);
}

// The word below a frame is the index of the call that made the frame. Under `imp_finish_call` it
// is negative instead, and is the complement of the address of a `JumpBuffer`.
[[noreturn]] void walkFrom(const Value* frame) {
  while (frame != outermostFrame) {
    const std::int64_t link = frame[-1].word;
    if (link < 0) IMP_LONG_JUMP(*std::bit_cast<JumpBuffer*>(~link), 1);
    const CallSite& call = image.calls[link];
    addCalls(call.procedure, call.site);
    frame -= call.frameOffset;
  }
  afterWalk();
  std::abort();
}

[[noreturn, gnu::noinline]] void walkOn(std::uint64_t call, const Value* frame) {
  addCalls(image.calls[call].procedure, image.calls[call].site);
  walkFrom(frame);
}

}  // namespace

SourcePlace placeOf(Site site) { return {image.sourceName, lineOf(site), columnOf(site)}; }

void resetCalls(Value* mainFrame) {
  imp_current_frame = outermostFrame = mainFrame;
  collected = nullptr;
}

void collectCalls(Site site, CallStack& calls, void (*finish)()) {
  collected = &calls;
  afterWalk = finish;
  addCalls(nullptr, site);
  walkFrom(imp_current_frame);
}

void imp_finish_call(Entry body, std::int32_t resume, Value* frame) {
  JumpBuffer exit;
  frame[-1].word = ~std::bit_cast<std::int64_t>(&exit);
  imp_current_frame = frame;
  if (IMP_SET_JUMP(exit) == 0) body(image.slots, resume, frame);
}

void imp_after_deoptimised_call(std::uint64_t call, Value* frame) {
  imp_current_frame = frame;
  if (collected) walkOn(call, frame);
}

}  // namespace imp::runtime
