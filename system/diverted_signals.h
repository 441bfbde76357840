// Receiving signals through a file descriptor (Linux's signalfd), so that an event loop can wait
// for signals and terminal input in a single `poll`.
#pragma once

#include <csignal>
#include <initializer_list>
#include <optional>

namespace imp {

// While the object exists, the signals are blocked, and stay pending until `take` reads them.
class DivertedSignals {
 public:
  explicit DivertedSignals(std::initializer_list<int> signals);
  DivertedSignals(const DivertedSignals&) = delete;
  DivertedSignals& operator=(const DivertedSignals&) = delete;
  ~DivertedSignals();

  // The descriptor is readable while a signal is pending.
  int descriptor() const { return descriptor_; }
  std::optional<int> take() const;

  // Lets a diverted signal have its usual effect, which may be to stop the process or to end it.
  static void deliver(int signal);
  static void discardPending(int signal);

 private:
  sigset_t before_{};
  int descriptor_;
};

}  // namespace imp
