// Buffered standard input and output for a running program, and the report of why it stopped.
//
// The interpreters use these functions as well as compiled code, so that every engine prompts,
// flushes and reports in the same way. They handle only text: each engine does its own arithmetic
// and its own conversion of numbers.
#pragma once

#include <cstdint>
#include <string_view>

#include "lang/stop_report.h"
#include "runtime/abi.h"

namespace imp::runtime {

// Empties the output buffer, and arranges for it to be flushed when a signal ends the run.
void openOutput();
// A signal never cuts these bytes short. Output that cannot be written ends the process.
void writeOutput(std::string_view bytes);
void flushOutput();

void openInput();
// Returns the next word of the input, or an empty one at the end. The text is valid until the next
// call. On a terminal, prompts with `name`.
std::string_view readWord(const char* name);
// The `errno` of the error that ended the input, or 0 if there was none.
int inputError();

// Flushes the output, writes the message and returns the exit status.
int report(StopReport report);

}  // namespace imp::runtime
