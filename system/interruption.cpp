#include "system/interruption.h"

namespace imp {
namespace {

volatile std::sig_atomic_t interrupted = 0;
volatile std::sig_atomic_t postponed = 0;

void noteInterruption(int /*signal*/) { interrupted = 1; }
void postpone(int signal) { postponed = signal; }

}  // namespace

void catchInterruptions() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, noteInterruption);
}

bool isInterrupted() { return interrupted != 0; }

PostponedEnd::PostponedEnd() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction old{};
    sigaction(signal, nullptr, &old);
    if (old.sa_handler == SIG_IGN || old.sa_handler == noteInterruption) continue;
    before_.emplace_back(signal, old);
    std::signal(signal, postpone);
  }
}

PostponedEnd::~PostponedEnd() {
  for (const auto& [signal, old] : before_) sigaction(signal, &old, nullptr);
  if (const int signal = std::exchange(postponed, 0)) std::raise(signal);
}

bool PostponedEnd::isDue() { return postponed != 0; }

void PostponedEnd::forget() {
  postponed = 0;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) std::signal(signal, SIG_DFL);
}

}  // namespace imp
