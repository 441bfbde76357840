#include "driver/repl/ctrl_c.h"

#include <csignal>

namespace imp::repl {
namespace {

volatile std::sig_atomic_t pressCount = 0;

}  // namespace

void catchCtrlC() {
  struct sigaction action{};
  action.sa_handler = [](int) { pressCount = pressCount + 1; };
  sigaction(SIGINT, &action, nullptr);
}

int ctrlCPresses() { return pressCount; }
void forgetCtrlC() { pressCount = 0; }

}  // namespace imp::repl
