// The standard streams of a running program, as text. The interpreters use them too, so that every
// engine prompts, flushes and reports alike. Nothing here computes with the program's numbers.
#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/abi.h"

namespace imp::runtime {

// Empties the output buffer, and arranges for it to be flushed when a signal ends the run.
void openOutput();
// A signal never cuts these bytes short. Output that cannot be written ends the process.
void writeOutput(std::string_view bytes);
void flushOutput();

void openInput();
// The next word, valid until the next call; empty at the end. Prompts with `name` on a terminal.
std::string_view readWord(const char* name);
// The number of the error that ended the input, or 0 if it simply ended.
int inputError();

struct Report {
  Cause cause;
  const char* sourceName;
  Site site;
  std::uint64_t limit = 0;     // Or the length of the array.
  const char* variable = "";   // Or array.
  std::string_view word = {};  // That was not an integer; or the index or size.
  bool shortCircuitWouldSkip = false;
};

// Flushes the output, writes the message and returns the exit status.
int report(const Report& report);

// Writes text to standard error with control characters escaped, cut short if it is long.
void writeEscaped(std::string_view text);

}  // namespace imp::runtime
