// Ctrl-C as a count that the REPL polls, instead of a signal that ends the process.
#pragma once

namespace imp::repl {

// From now on, SIGINT adds to the count, and makes a blocking system call fail with EINTR.
void catchCtrlC();

int ctrlCPresses();
inline bool wasCtrlCPressed() { return ctrlCPresses() > 0; }
void forgetCtrlC();

}  // namespace imp::repl
