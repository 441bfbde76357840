// The functions of the public API that run a program: `run` at full speed, and `steps` and `trace`
// one transition at a time. No state is kept between calls, so `steps` always runs the program from
// its start, and skips the steps before the range that was asked for.
#include "lang/variables.h"
#include "library/call.h"
#include "library/tasks/showing.h"
#include "view/notation.h"
#include "vm/machine.h"

namespace imp::api {
namespace {

std::vector<Binding> valuesOf(const Bindings& state) {
  std::vector<Binding> values;
  for (const auto& [name, value, isChanged] : state) values.push_back({name, value, isChanged});
  return values;
}

// Keeps the steps from number `first` on as values.
class StepCollector : public StepConsumer {
 public:
  StepCollector(const Course& notation, Call& call, std::uint64_t first, Steps& result)
      : StepConsumer(notation, defaultCommandWidth), call_(call), first_(first), result_(result) {}

  // The step before the first is needed too, to see which variables the first one changes.
  bool wants(std::uint64_t number) override {
    call_.checkpoint();
    result_.last = number;
    return number + 1 >= first_;
  }

  bool isFull() const override { return result_.steps.size() > 1 && bytes_ > mostBytes; }

  void consume(const imp::Step& step) override {
    if (step.number < first_) return;
    Step& value = result_.steps.emplace_back();
    value.number = step.number;
    for (const std::string& rule : step.transition.rules)
      value.rules.push_back(withoutMarkup(rule));
    if (step.number > 0) value.label = step.transition.label;
    setConfiguration(value, step);
    bytes_ += value.before.size() + value.after.size();
    value.source = call_.rangeAt(step.position);
    value.state = valuesOf(step.state);
    if (step.machine) value.stack = step.machine->stack;
  }

 private:
  // The text is written twice, with the redex and without it, to find where the redex is.
  void setConfiguration(Step& value, const imp::Step& step) const {
    const std::string whole = configurationText(step, course);
    const std::string marked = configurationText(
        step, course, {.redex = [](std::string_view) { return std::string("\n"); }});
    const std::size_t begin = std::min(marked.find('\n'), whole.size());
    const std::size_t length = begin == whole.size() ? 0 : whole.size() + 1 - marked.size();
    value.before = whole.substr(0, begin);
    value.redex = whole.substr(begin, length);
    value.after = whole.substr(begin + length);
  }

  static constexpr std::size_t mostBytes = 1 << 18;

  Call& call_;
  std::size_t bytes_ = 0;  // Of the configurations that were kept.
  std::uint64_t first_;
  Steps& result_;
};

}  // namespace

Run run(const Request& request) {
  Run result;
  perform(request, stateOptions() + programOptions(), result, [&](Call& call) {
    constexpr std::uint64_t jumpsBetweenCheckpoints = 4096;
    const Loaded loaded = call.load();
    const Program& program = loaded.program;
    const vm::Bytecode code = vm::compile(program, loaded.settings);
    vm::Machine machine(code, loaded.settings, loaded.initial, call);
    while (!machine.hasEnded()) {
      call.checkpoint();
      machine.resume(jumpsBetweenCheckpoints);
    }
    const Outcome outcome{machine.state(), machine.stop()};
    call.write(finalStateText(program, outcome, loaded.settings.showState));
    if (!outcome.stop || !isLimit(*outcome.stop))
      result.state = valuesOf(bindingsOf(outcome.state, stateVariables(program), program.names));
    return call.reportStop(program, loaded.settings.limits, outcome.stop);
  });
  return result;
}

Steps steps(const Request& request, std::uint64_t first, std::uint64_t count) {
  Steps result;
  perform(request, traceOptions(), result, [&](Call& call) {
    if (count == 0 || first + count < first) refuseUsage("there is no such range of steps");
    const Loaded loaded = withVariations(call.load());
    StepCollector collector(courseOfTrace(loaded, call.arguments()), call, first, result);
    SilentWorld world(call);
    const auto [hasEnded, stop] =
        traceInto(collector, loaded, call.arguments(), first + count - 1, world);
    result.hasEnded = hasEnded;
    return call.reportStop(loaded.program, loaded.settings.limits, stop);
  });
  return result;
}

Result trace(const Request& request) {
  Result result;
  perform(request, traceOptions(), result, [](Call& call) {
    return imp::trace(withVariations(call.load()), call.arguments(), call);
  });
  return result;
}

}  // namespace imp::api
