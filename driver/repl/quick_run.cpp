#include "driver/repl/quick_run.h"

#include <algorithm>

#include "interp/big_step.h"
#include "lang/traversal.h"

namespace imp::repl {
namespace {

// Together these allow some milliseconds of work.
constexpr std::uint64_t mostQuickBits = 4096, mostQuickIterations = 1000, mostQuickCalls = 1000;

// Not a `Stop`, which the program could catch.
struct NotQuick {};

class QuickWorld : public RecordedWorld {
 public:
  std::optional<std::string> read(const std::string& /*name*/) override { throw NotQuick{}; }
};

class CallCounter : public CallWatcher {
 public:
  void onCall(const Procedure& /*procedure*/, Position /*site*/, const Store& /*store*/) override {
    if (++calls_ > mostQuickCalls) throw NotQuick{};
  }
  void onReturn(const Procedure& /*procedure*/, const Integer& /*result*/,
                const Store& /*store*/) override {}
  void onUnwind() override {}

 private:
  std::uint64_t calls_ = 0;
};

bool areSmall(const Array& values) {
  return std::ranges::all_of(values, [](const mpz_class& value) {
    return mpz_sizeinbase(value.get_mpz_t(), 2) <= mostQuickBits;
  });
}

// No limit covers the memory of `array v[n]`.
bool computesAnArraySize(const Program& program) {
  bool found = false;
  forEachCommand(program, [&](const Command& command) {
    found = found ||
            match(
                command, [](const AssignArray& c) { return c.value.size != nullptr; },
                [](const NewArray& c) { return c.initializer.size != nullptr; },
                [](const OneOf<Skip, Assign, Sequence, If, While, NewVar, Input, Print, Repeat,
                               Assert, PutText, AssignElement, Invoke, Return, Jump, Try> auto&) {
                  return false;
                });
  });
  return found;
}

}  // namespace

std::optional<QuickRun> runQuickly(const Program& program, Settings settings,
                                   const State& initial) {
  if (computesAnArraySize(program) || !areSmall(initial) ||
      !std::ranges::all_of(initial.arrays, [](const auto& each) { return areSmall(each.second); }))
    return std::nullopt;
  Limits& limits = settings.limits;
  limits.maxBits = std::min(limits.maxBits, mostQuickBits);
  limits.maxIterations = std::min(limits.maxIterations.value_or(UINT64_MAX), mostQuickIterations);
  QuickWorld world;
  CallCounter counter;
  try {
    Outcome outcome = runWatched(program, settings, initial, world, &counter);
    if (outcome.stop) return std::nullopt;
    if (!world.output.empty() && !world.output.ends_with('\n')) world.output += '\n';
    return QuickRun{{std::move(outcome.state), std::move(outcome.assigned)}, world.output};
  } catch (const NotQuick&) {
    return std::nullopt;
  }
}

}  // namespace imp::repl
