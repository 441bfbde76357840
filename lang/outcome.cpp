#include "lang/outcome.h"

#include "lang/tail_calls.h"
#include "lang/variables.h"

namespace imp {

ExitStatus statusOf(const std::optional<Stop>& stop) {
  if (!stop) return ExitStatus::Success;
  switch (stop->cause) {
    case Stop::Cause::Halted: return ExitStatus::Success;
    case Stop::Cause::BadIndex:
    case Stop::Cause::NegativeSize: return ExitStatus::BadIndex;
    case Stop::Cause::Aborted: return ExitStatus::Aborted;
    case Stop::Cause::Unset: return ExitStatus::Unset;
    case Stop::Cause::NegativeExponent:
    case Stop::Cause::NegativeDifference:
    case Stop::Cause::DivisionByZero: return ExitStatus::DivisionByZero;
    case Stop::Cause::InputEnded:
    case Stop::Cause::InputMalformed: return ExitStatus::BadInput;
    case Stop::Cause::AssertFailed: return ExitStatus::AssertFailed;
    case Stop::Cause::IterationLimit:
    case Stop::Cause::DepthLimit:
    case Stop::Cause::ArrayLimit:
    case Stop::Cause::NumberLimit: return ExitStatus::Limit;
  }
  return ExitStatus::Internal;
}

std::string finalStateText(const Program& program, const Outcome& outcome, ShowState show) {
  if (show == ShowState::Never) return "";
  if (outcome.stop &&
      (show != ShowState::Always || outcome.stop->cause == Stop::Cause::NumberLimit)) {
    return "";
  }
  std::string text;
  for (const Variable variable : stateVariables(program)) {
    text +=
        program.names[variable] + " = " + valueText(outcome.state, variable, program.names) + "\n";
  }
  return text;
}

static std::uint64_t limitAt(const Stop& stop, const Limits& limits) {
  switch (stop.cause) {
    case Stop::Cause::NumberLimit: return limits.maxBits;
    case Stop::Cause::DepthLimit: return limits.maxDepth;
    case Stop::Cause::BadIndex: return stop.length;
    default: return limits.maxIterations.value_or(0);
  }
}

StopReport reportOf(const Stop& stop, const Program& program, const Limits& limits,
                    std::span<const std::string> procedureSources) {
  // A position in the code that runs while this many calls are under way.
  const auto placeOf = [&](Position position, std::size_t depth) {
    const std::string& source = depth == 0 || procedureSources.empty()
                                    ? program.sourceName
                                    : procedureSources[stop.calls[depth - 1].procedure];
    return SourcePlace{source.c_str(), position.line, position.column};
  };
  StopReport report{.cause = stop.cause,
                    .place = placeOf(stop.position, stop.calls.size()),
                    .limit = limitAt(stop, limits),
                    .variable = stop.name.c_str(),
                    .word = stop.word,
                    .shortCircuitWouldSkip = stop.shortCircuitWouldSkip,
                    .values = stop.values};
  const TailCalls tailCalls(program);
  for (std::size_t depth = stop.calls.size(); depth-- > 0;) {
    const auto [procedure, position] = stop.calls[depth];
    if (!tailCalls.has(procedure, position))
      report.calls.addOuter(program.names.procedures()[procedure].c_str(),
                            placeOf(position, depth));
  }
  return report;
}

}  // namespace imp
