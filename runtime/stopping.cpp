#include "runtime/stopping.h"

#include <algorithm>
#include <array>
#include <bit>
#include <csetjmp>
#include <cstdio>
#include <cstring>

#include "lang/exit_status.h"
#include "lang/value_lines.h"
#include "runtime/arrays.h"
#include "runtime/call_stack.h"
#include "runtime/stack.h"
#include "runtime/value.h"

namespace imp::runtime {
namespace {

std::jmp_buf ending;
std::jmp_buf* handler = nullptr;
int status = 0;

// The message of the stop, with the texts that it borrows. It is not on the stack, because finding
// the calls under way unwinds that.
StopReport message{};
std::array<char, 512> messageWord;  // A message shows only the start of a word.
char* valueLines = nullptr;
std::size_t valueLinesSize = 0;

void addToValueLines(std::string_view text) {
  valueLines = static_cast<char*>(reallocate(valueLines, valueLinesSize + text.size()));
  std::memcpy(valueLines + valueLinesSize, text.data(), text.size());
  valueLinesSize += text.size();
}

void noteValueOf(const AssertedVariable& variable) {
  ValueLines lines(addToValueLines);
  const Value* value = (variable.isInFrame ? imp_current_frame : image.slots) + variable.place;
  if (variable.flag != 0 && image.slots[variable.flag].word == 0) return lines.unset(variable.name);
  if (!variable.isArray) return lines.integer(variable.name, digitsOf(value));
  // A frame holds a pointer to an array, and a global slot holds the array itself.
  const auto* array = variable.isInFrame ? std::bit_cast<const Elements*>(value->word)
                                         : reinterpret_cast<const Elements*>(value);
  lines.array(variable.name, array->length, [&](std::uint64_t index) {
    const Value element = elementAt(array, static_cast<std::int64_t>(index));
    return digitsOf(&element);
  });
}

[[noreturn]] void reportAndEnd() {
  status = report(message);
  std::longjmp(ending, 1);
}

void writeState() {
  for (std::uint64_t slot = 0; slot < image.freeCount; ++slot) {
    if (isArray(slot)) {
      writeLine(nameOf(slot), reinterpret_cast<const Elements*>(&image.slots[slot]));
    } else {
      writeLine(nameOf(slot), &image.slots[slot]);
    }
  }
}

[[noreturn]] void enterProgram(Value* frame) {
#if defined(__x86_64__) && defined(__GCC_HAVE_DWARF2_CFI_ASM)
  // This is the first function on the program's own stack, so a debugger's backtrace ends here.
  __asm__ volatile(".cfi_undefined rip");
#endif
  if (frame) frame->word = static_cast<std::int64_t>(image.maxDepth);
  resetCalls(frame);
  image.entry(image.slots, 0, frame);
  stop(Cause::Halted, 0);
}

}  // namespace

int runToTheEnd() {
  handler = nullptr;
  valueLinesSize = 0;
  if (setjmp(ending) == 0)
    (image.largestFrame > 0 ? enterOnOwnStack(enterProgram) : enterProgram(nullptr));
  releaseStack();
  return status;
}

void catchIfHandled(Cause cause) {
  if (handler && isCatchable(cause)) std::longjmp(*handler, 1);
}

void stop(Cause cause, Site site, std::uint64_t limit, const char* variable,
          std::string_view word) {
  const bool isNormal = cause == Cause::Halted;
  catchIfHandled(cause);
  // The word is in the space that writing the state uses, so it is copied first.
  const std::size_t kept = std::min(word.size(), messageWord.size());
  std::copy_n(word.begin(), kept, messageWord.data());
  message = {.cause = cause,
             .place = placeOf(site),
             .limit = limit,
             .variable = variable,
             .word = {messageWord.data(), kept},
             .shortCircuitWouldSkip = image.slots[image.skippableOperandsSlot].word != 0,
             .values = {valueLines, valueLinesSize}};
  // At the number limit a variable may hold half of an update, so there is no state to show.
  const auto shown = static_cast<StateShown>(image.stateShown);
  if (isNormal ? shown != StateShown::Never
               : shown == StateShown::Always && cause != Cause::NumberLimit) {
    writeState();
  }
  if (isNormal) reportAndEnd();
  collectCalls(site, message.calls, reportAndEnd);
}

std::int64_t imp_try(Entry body, std::int32_t resume, Value* frame) {
  std::jmp_buf here;
  std::jmp_buf* const outer = handler;
  const std::int64_t needless = image.slots[image.skippableOperandsSlot].word;
  std::int64_t result = 0;
  if (setjmp(here) == 0) {
    handler = &here;
    result = body(image.slots, resume, frame);
  } else {
    result = -1;
    imp_current_frame = frame;
  }
  handler = outer;
  image.slots[image.skippableOperandsSlot].word = needless;
  return result;
}

void imp_stop(std::uint64_t cause, Site site) {
  const auto why = static_cast<Cause>(cause);
  if (why == Cause::NumberLimit) stop(why, site, image.maxBits);
  stop(why, site, why == Cause::DepthLimit ? image.maxDepth : image.maxIterations);
}

void imp_stop_unset(Site site, std::uint64_t slot) { stop(Cause::Unset, site, 0, nameOf(slot)); }

void imp_stop_assert(Site site, std::uint64_t first, std::uint64_t count) {
  catchIfHandled(Cause::AssertFailed);
  for (std::uint64_t index = first; index < first + count; ++index)
    noteValueOf(image.assertedVariables[index]);
  stop(Cause::AssertFailed, site);
}

void imp_wrong_range(Site site) {
  flushOutput();
  placeOf(site).write(stderr);
  std::fputs(": internal error: the range analysis is wrong about this command\n", stderr);
  status = exitCode(ExitStatus::Internal);
  std::longjmp(ending, 1);
}

}  // namespace imp::runtime
