#include "engine/interpreted.h"

#include <utility>

#include "interp/big_step.h"
#include "interp/denotational.h"
#include "interp/fine_step.h"
#include "interp/small_step.h"
#include "runtime/console.h"
#include "vm/machine.h"

namespace imp {
namespace {

using Interpreter = std::function<Outcome(const Program&, const Settings&, const State&, World&)>;

class Interpreted : public Runnable {
 public:
  Interpreted(Interpreter interpreter, const Job& job)
      : interpreter_(std::move(interpreter)), job_(job) {}

  int run(const State& initial) override {
    ConsoleWorld world;
    const Outcome outcome = interpreter_(job_.program, job_.settings, initial, world);
    runtime::writeOutput(finalStateText(job_.program, outcome, job_.settings.showState));
    return exitCode(reportStop(job_.program, job_.settings.limits, outcome.stop));
  }

 private:
  Interpreter interpreter_;
  Job job_;
};

// Converting large arrays takes time and memory, so the state is fetched only if it is shown.
Outcome runBytecode(const Program& program, const Settings& settings, const State& initial,
                    World& world) {
  const vm::Bytecode bytecode = vm::compile(program, settings);
  vm::Machine machine(bytecode, settings, initial, world);
  machine.resume();
  return {settings.showState == ShowState::Never ? State() : machine.state(), machine.stop()};
}

Engine interpretedEngine(const std::string& name, const Interpreter& interpreter) {
  return {name, false, [=](const Job& job) -> std::unique_ptr<Runnable> {
            return std::make_unique<Interpreted>(interpreter, job);
          }};
}

}  // namespace

ConsoleWorld::ConsoleWorld(Opening opening)
    : isInputOpen_(opening == Opening::AtOnce), isOutputOpen_(opening == Opening::AtOnce) {
  if (isInputOpen_) runtime::openInput();
  if (isOutputOpen_) runtime::openOutput();
}

std::optional<std::string> ConsoleWorld::read(const std::string& name) {
  if (!std::exchange(isInputOpen_, true)) runtime::openInput();
  const std::string_view word = runtime::readWord(name.c_str());
  if (word.empty()) return std::nullopt;
  return std::string(word);
}

void ConsoleWorld::write(std::string_view text) {
  if (!std::exchange(isOutputOpen_, true)) {
    runtime::flushOutput();  // Opening the output discards what is in its buffer.
    runtime::openOutput();
  }
  runtime::writeOutput(text);
}

void ConsoleWorld::flush() const {
  if (isOutputOpen_) runtime::flushOutput();
}

ExitStatus reportStop(const Program& program, const Limits& limits, const std::optional<Stop>& stop,
                      std::span<const std::string> procedureSources) {
  runtime::flushOutput();
  if (!stop) return ExitStatus::Success;
  runtime::report(reportOf(*stop, program, limits, procedureSources));
  return statusOf(stop);
}

std::vector<Engine> interpretedEngines() {
  return {interpretedEngine("big-step", runBigStep), interpretedEngine("small-step", runSmallStep),
          interpretedEngine("fine-step", runFineStep),
          interpretedEngine("denotational", runDenotational), interpretedEngine("vm", runBytecode)};
}

}  // namespace imp
