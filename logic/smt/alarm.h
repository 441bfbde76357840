// Interrupts a thread's work with Z3 once a condition holds, such as that its time is up. This is
// how a proof attempt is stopped when it does not run in a child process that could be killed.
#pragma once

#include <z3++.h>

#include <atomic>
#include <functional>
#include <future>

namespace imp::logic {

// While an alarm exists, it polls the condition on behalf of the thread that created it. Once the
// condition has held, the alarm has rung: it interrupts every query, and `stopIfAlarmHasRung`
// throws.
class Alarm {
 public:
  Alarm(z3::context& context, std::function<bool()> condition);
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm();

  bool hasRung() const { return hasRung_; }
  void poll();

 private:
  z3::context& context_;
  std::function<bool()> condition_;
  std::atomic<bool> hasRung_ = false;
  std::promise<void> destroyed_;
  std::future<void> watcher_;
};

// A long computation calls this function between its steps, to throw if the thread's alarm has
// rung. It does nothing in a thread that has no alarm.
void stopIfAlarmHasRung();

}  // namespace imp::logic
