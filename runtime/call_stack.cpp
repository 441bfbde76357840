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

#include <csetjmp>
#include <cstdlib>

#include "runtime/value.h"

namespace imp::runtime {

// A call of specialised code that generic code is finishing.
struct Resumption {
  Value* frame;
  Resumption* outer;
  std::jmp_buf exit;
};

Value* imp_current_frame = nullptr;

namespace {

Value* outermostFrame = nullptr;
Resumption* innermostResumption = nullptr;
// These are set only while the stack is being walked.
CallStack* collected = nullptr;
void (*afterWalk)() = nullptr;

// Adds the call, if there is one, and then the inlined calls around `site`.
void addCalls(const char* procedure, Site site) {
  if (procedure) collected->addOuter(procedure, placeOf(site));
  if (const std::uint32_t number = inlinedCallOf(site))
    addCalls(image.inlinedCalls[number - 1].procedure, image.inlinedCalls[number - 1].site);
}

[[noreturn]] void walkFrom(const Value* frame) {
  while (frame != outermostFrame) {
    if (innermostResumption && innermostResumption->frame == frame)
      std::longjmp(innermostResumption->exit, 1);
    const CallSite& call = image.calls[frame[-1].word];
    addCalls(call.procedure, call.site);
    frame -= call.frameOffset;
  }
  afterWalk();
  std::abort();
}

}  // namespace

SourcePlace placeOf(Site site) { return {image.sourceName, lineOf(site), columnOf(site)}; }

void resetCalls(Value* mainFrame) {
  outermostFrame = mainFrame;
  restoreCalls({mainFrame, nullptr});
  collected = nullptr;
}

CallsUnderWay callsUnderWay() { return {imp_current_frame, innermostResumption}; }

void restoreCalls(CallsUnderWay calls) {
  imp_current_frame = calls.frame;
  innermostResumption = calls.resumption;
}

void collectCalls(Site site, CallStack& calls, void (*finish)()) {
  collected = &calls;
  afterWalk = finish;
  addCalls(nullptr, site);
  walkFrom(imp_current_frame);
}

void imp_finish_call(Entry body, std::int32_t resume, Value* frame) {
  Resumption here;  // Not zeroed, as the `jmp_buf` is large.
  here.frame = frame;
  here.outer = innermostResumption;
  if (setjmp(here.exit) == 0) {
    restoreCalls({frame, &here});
    body(image.slots, resume, frame);
  }
  innermostResumption = here.outer;
}

void imp_after_deoptimised_call(std::uint64_t call, Value* frame) {
  imp_current_frame = frame;
  if (!collected) return;
  addCalls(image.calls[call].procedure, image.calls[call].site);
  walkFrom(frame);
}

}  // namespace imp::runtime
