// Why a program stopped, in words.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "lang/exit_status.h"
#include "runtime/console.h"

namespace imp::runtime {
namespace {

// The length of the UTF-8 character at the start of `text` if it is safe to show, or 0.
std::size_t printableLength(std::string_view text) {
  const auto byte = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
  if (byte(0) < 0x80) return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
  const std::size_t length = 2 + (byte(0) >= 0xE0 ? 1 : 0) + (byte(0) >= 0xF0 ? 1 : 0);
  if (byte(0) < 0xC2 || byte(0) > 0xF4 || length > text.size()) return 0;
  unsigned code = byte(0) & (0xFFU >> (length + 1));
  for (std::size_t index = 1; index < length; ++index) {
    if ((byte(index) & 0xC0) != 0x80) return 0;
    code = (code << 6) | (byte(index) & 0x3FU);
  }
  const bool steersText = (code >= 0x2000 && code <= 0x200F) ||
                          (code >= 0x2028 && code <= 0x202F) || (code >= 0x2060 && code <= 0x206F);
  const bool isValid = (length == 2 || code >= 0x800) && (code < 0xD800 || code > 0xDFFF);
  return code >= 0xA0 && isValid && !steersText ? length : 0;
}

// Writes the cause, after its place.
ExitStatus explain(const Report& report) {
  using enum ExitStatus;
  const char* variable = *report.variable != 0 ? report.variable : "read()";
  switch (report.cause) {
    case Cause::DivisionByZero:
      std::fputs("division by zero\n", stderr);
      if (report.shortCircuitWouldSkip) {
        std::fputs(
            "help: `and` and `or` evaluate both operands; --logic=short-circuit would skip this "
            "one\n",
            stderr);
      }
      return DivisionByZero;
    case Cause::InputEnded:
      if (inputError() != 0) {
        std::fprintf(stderr, "cannot read the input for `%s`: %s\n", variable,
                     std::strerror(inputError()));
        return BadInput;
      }
      std::fprintf(stderr, "end of input: there is no integer left to read into `%s`\n", variable);
      return BadInput;
    case Cause::InputMalformed:
      std::fprintf(stderr, "expected an integer for `%s`, but the input has `", variable);
      writeEscaped(report.word);
      std::fputs("`\n", stderr);
      return BadInput;
    case Cause::AssertFailed: std::fputs("assertion failed\n", stderr); return AssertFailed;
    case Cause::IterationLimit:
      std::fprintf(stderr,
                   "iteration limit reached: loop bodies were entered %" PRIu64
                   " times (--max-iterations)\n",
                   report.limit);
      return Limit;
    case Cause::NegativeExponent:
      std::fputs("the exponent is negative\n", stderr);
      return DivisionByZero;
    case Cause::NegativeDifference:
      std::fputs("the difference is below zero (--subtraction=error)\n", stderr);
      return DivisionByZero;
    case Cause::BadIndex:
      std::fputs("index ", stderr);
      writeEscaped(report.word);
      std::fprintf(stderr, " is out of bounds for `%s`, whose length is %" PRIu64 "\n", variable,
                   report.limit);
      return BadIndex;
    case Cause::NegativeSize:
    case Cause::ArrayLimit: {
      const bool isLimit = report.cause == Cause::ArrayLimit;
      std::fprintf(stderr, "%s`%s` cannot have the length ", isLimit ? "array limit reached: " : "",
                   variable);
      writeEscaped(report.word);
      std::fputs(isLimit ? ", which is more than 2^28\n" : ": the size is negative\n", stderr);
      return isLimit ? Limit : BadIndex;
    }
    case Cause::Aborted: std::fputs("the program aborted\n", stderr); return Aborted;
    case Cause::Unset:
      std::fprintf(stderr, "`%s` is read, but was never set (--unset=error)\n", variable);
      return Unset;
    case Cause::DepthLimit:
      std::fprintf(stderr, "depth limit reached: %" PRIu64 " calls are under way (--max-depth)\n",
                   report.limit);
      return Limit;
    case Cause::Halted:
    case Cause::NumberLimit: break;
  }
  std::fprintf(stderr,
               "number limit reached: this value needs more than %" PRIu64 " bits (--max-bits)\n",
               report.limit);
  return Limit;
}

}  // namespace

void writeEscaped(std::string_view text) {
  constexpr int longest = 60;
  for (int shown = 0; !text.empty(); ++shown) {
    if (shown == longest) {
      std::fputs("…", stderr);
      return;
    }
    const std::size_t length = printableLength(text);
    if (length == 0) std::fprintf(stderr, "\\x%02x", static_cast<unsigned char>(text.front()));
    std::fwrite(text.data(), 1, length, stderr);
    text.remove_prefix(length == 0 ? 1 : length);
  }
}

int report(const Report& report) {
  flushOutput();
  if (report.cause == Cause::Halted) return 0;
  std::fprintf(stderr, "%s:%" PRIu64 ":%" PRIu64 ": error: ", report.sourceName, report.site >> 32,
               report.site & 0xFFFFFFFF);
  return exitCode(explain(report));
}

}  // namespace imp::runtime
