#include "logic/smt/alarm.h"

namespace imp::logic {
namespace {

thread_local Alarm* alarmOfThisThread = nullptr;

}  // namespace

#ifdef __EMSCRIPTEN__

// In a browser there is no second thread to poll the alarm. Z3 is instead patched to call this
// function whenever it counts a step; see playground/engine/libraries.sh.
extern "C" void imp_poll_alarm() {
  constexpr unsigned stepsBetweenPolls = 512;
  thread_local unsigned steps = 0;
  if (++steps % stepsBetweenPolls == 0 && alarmOfThisThread) alarmOfThisThread->poll();
}

#endif

Alarm::Alarm(z3::context& context, std::function<bool()> condition)
    : context_(context), condition_(std::move(condition)) {
#ifndef __EMSCRIPTEN__
  watcher_ = std::async(std::launch::async, [this, ended = destroyed_.get_future()] {
    while (ended.wait_for(std::chrono::milliseconds(10)) == std::future_status::timeout) poll();
  });
#endif
  alarmOfThisThread = this;
}

// After this body, the destructor of `watcher_` waits for the polling thread.
Alarm::~Alarm() {
  alarmOfThisThread = nullptr;
  destroyed_.set_value();
}

// Z3 forgets an interruption when its next query starts, so each poll interrupts it again.
void Alarm::poll() {
  if (!hasRung_ && !condition_()) return;
  hasRung_ = true;
  Z3_interrupt(context_);
}

void stopIfAlarmHasRung() {
  if (!alarmOfThisThread) return;
#ifdef __EMSCRIPTEN__
  alarmOfThisThread->poll();
#endif
  if (alarmOfThisThread->hasRung()) throw std::runtime_error("the alarm has rung");
}

}  // namespace imp::logic
