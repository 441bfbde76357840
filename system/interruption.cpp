#include "system/interruption.h"

#include <csignal>
#include <initializer_list>

namespace imp {
namespace {

volatile std::sig_atomic_t interrupted = 0;

}  // namespace

void catchInterruptions() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = 1; });
}

bool isInterrupted() { return interrupted != 0; }

}  // namespace imp
