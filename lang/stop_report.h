// The message of a run-time error, such as
//
//   mean.imp:2:12: error: division by zero
//
// Every engine fills in a `StopReport` and calls `writeReport`, so the message is the same on all
// of them. The code is inline and uses only libc, because the runtime of a compiled program
// includes it and does not link this library.
#pragma once

#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "lang/call_stack.h"
#include "lang/exit_status.h"
#include "lang/stop_cause.h"

namespace imp {

struct StopReport {
  StopCause cause;
  SourcePlace place;
  std::uint64_t limit = 0;     // The limit that was reached, or the length of the array.
  const char* variable = "";   // The name of the variable or array.
  std::string_view word = {};  // The malformed input, or the bad index or size.
  bool shortCircuitWouldSkip = false;
  int inputError = 0;            // The `errno` that ended the input, or 0 if it simply ended.
  std::string_view values = {};  // Of a failed assertion's variables, as `ValueLines` writes them.
  CallStack calls = {};
};

// The length of the UTF-8 character at the start of `text` if it is safe to show, or 0.
inline std::size_t printableLength(std::string_view text) {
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

// Writes text with control characters escaped, cut short if it is long.
inline void writeEscaped(std::string_view text, std::FILE* stream) {
  constexpr int longest = 60;
  for (int shown = 0; !text.empty(); ++shown) {
    if (shown == longest) {
      std::fputs("…", stream);
      return;
    }
    const std::size_t length = printableLength(text);
    if (length == 0) std::fprintf(stream, "\\x%02x", static_cast<unsigned char>(text.front()));
    std::fwrite(text.data(), 1, length, stream);
    text.remove_prefix(length == 0 ? 1 : length);
  }
}

inline ExitStatus writeCause(const StopReport& report, std::FILE* stream) {
  using Cause = StopCause;
  using enum ExitStatus;
  const char* variable = *report.variable != 0 ? report.variable : "read()";
  switch (report.cause) {
    case Cause::DivisionByZero:
      std::fputs("division by zero\n", stream);
      if (report.shortCircuitWouldSkip) {
        std::fputs(
            "help: `and` and `or` evaluate both operands; --logic=short-circuit would skip this "
            "one\n",
            stream);
      }
      return DivisionByZero;
    case Cause::InputEnded:
      if (report.inputError != 0) {
        std::fprintf(stream, "cannot read the input for `%s`: %s\n", variable,
                     std::strerror(report.inputError));
        return BadInput;
      }
      std::fprintf(stream, "end of input: there is no integer left to read into `%s`\n", variable);
      return BadInput;
    case Cause::InputMalformed:
      std::fprintf(stream, "expected an integer for `%s`, but the input has `", variable);
      writeEscaped(report.word, stream);
      std::fputs("`\n", stream);
      return BadInput;
    case Cause::AssertFailed: std::fputs("assertion failed\n", stream); return AssertFailed;
    case Cause::IterationLimit:
      std::fprintf(stream,
                   "iteration limit reached: loop bodies were entered %" PRIu64
                   " times (--max-iterations)\n",
                   report.limit);
      return Limit;
    case Cause::NegativeExponent:
      std::fputs("the exponent is negative\n", stream);
      return DivisionByZero;
    case Cause::NegativeDifference:
      std::fputs("the difference is below zero (--subtraction=error)\n", stream);
      return DivisionByZero;
    case Cause::BadIndex:
      std::fputs("index ", stream);
      writeEscaped(report.word, stream);
      std::fprintf(stream, " is out of bounds for `%s`, whose length is %" PRIu64 "\n", variable,
                   report.limit);
      return BadIndex;
    case Cause::NegativeSize:
    case Cause::ArrayLimit: {
      const bool isLimit = report.cause == Cause::ArrayLimit;
      std::fprintf(stream, "%s`%s` cannot have the length ", isLimit ? "array limit reached: " : "",
                   variable);
      writeEscaped(report.word, stream);
      std::fputs(isLimit ? ", which is more than 2^28\n" : ": the size is negative\n", stream);
      return isLimit ? Limit : BadIndex;
    }
    case Cause::Aborted: std::fputs("the program aborted\n", stream); return Aborted;
    case Cause::Unset:
      std::fprintf(stream, "`%s` is read, but was never set (--unset=error)\n", variable);
      return Unset;
    case Cause::DepthLimit:
      std::fprintf(stream, "depth limit reached: %" PRIu64 " calls are under way (--max-depth)\n",
                   report.limit);
      return Limit;
    case Cause::Halted:
    case Cause::NumberLimit: break;
  }
  std::fprintf(stream,
               "number limit reached: this value needs more than %" PRIu64 " bits (--max-bits)\n",
               report.limit);
  return Limit;
}

// Writes the whole message, and returns the exit status. A `halt` has no message.
inline ExitStatus writeReport(const StopReport& report, std::FILE* stream) {
  if (report.cause == StopCause::Halted) return ExitStatus::Success;
  report.place.write(stream);
  std::fputs(": error: ", stream);
  const ExitStatus status = writeCause(report, stream);
  if (!report.values.empty()) std::fwrite(report.values.data(), 1, report.values.size(), stream);
  report.calls.write(stream);
  return status;
}

}  // namespace imp
