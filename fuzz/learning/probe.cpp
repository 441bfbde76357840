#include "fuzz/learning/probe.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <csignal>

#include "fuzz/blackbox/checklist.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

// The value of the assignment that ends every probe.
const std::string lastValue = "7013";

bool reachesTheEnd(const Observation& observation) {
  return std::ranges::count(wordsIn(observation.results.value_or("")), lastValue) > 0;
}

// Describes how the run crashed: by a signal, or by the message that some language's runtime prints
// for an uncaught error. Returns an empty string if it did not crash, or only reported that
// something is not implemented.
std::string crashOf(const Observation& observation) {
  if (observation.status == 0) return "";
  const llvm::StringRef errors = observation.errors;
  for (const char* words : {"not implemented", "notimplemented", "not yet implemented",
                            "unimplemented", "unsupported", "not supported"}) {
    if (errors.contains_insensitive(words)) return "";
  }
  for (const int signal : {SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGKILL, SIGSEGV}) {
    if (observation.status == 128 + signal) return "signal " + std::to_string(signal);
  }
  for (const char* words :
       {"Traceback (most recent call last)", "Exception in thread", "panicked at",
        "panic: ", "Fatal error: exception", "Sanitizer", "Segmentation fault"}) {
    if (errors.contains(words)) return words;
  }
  return "";
}

// Replaces `<` by `<=` if the dialect has no strict comparison. The writer would otherwise write
// `a < b` as `a + 1 <= b`, and a fault in `+` would fail the probe.
std::string withPlainComparisons(std::string source, const Implementation& implementation) {
  const dialect::Phrasebook book(*implementation.dialect(), implementation.avoided());
  if (book.has("operators", "<") || book.has("operators", ">")) return source;
  while (source.find(" < ") != std::string::npos) source = filled(source, " < ", " <= ");
  return source;
}

}  // namespace

FuzzTarget Probe::targetFor(const dialect::Dialect& dialect, const Traits& daring) const {
  Traits avoided = dialect::parserTestTraits();
  std::erase_if(avoided, [&](const std::string& each) { return daring.contains(each); });
  avoided.insert(faulty_.begin(), faulty_.end());
  auto own = std::make_shared<dialect::Dialect>(dialect);
  if (daring.contains(trait::unset)) own->settings.erase("unset");
  return {.command = command_, .implementation = Implementation(own, avoided)};
}

std::optional<Observation> Probe::run(const FuzzTarget& target, const Program& program,
                                      const Settings& settings) {
  std::string text;
  try {
    text = target.implementation.textOf(program);
  } catch (const Failure&) {
    return std::nullopt;
  }
  const Stopwatch stopwatch;
  const dialect::Testing& testing = target.implementation.dialect()->testing;
  const auto [entry, isNew] = known_.try_emplace({text, testing.printed, testing.state});
  if (isNew) {
    entry->second =
        observe(target, {program, text, settings, {inputText({input})}, timeoutSeconds_}).front();
    // Truncate the cached output, as a run that timed out may have printed without end.
    if (entry->second.timedOut)
      entry->second.output.resize(std::min<std::size_t>(entry->second.output.size(), 1 << 16));
  }
  last_ = {text, entry->second};
  if (first_.source.empty()) {
    first_ = last_;
    timeoutSeconds_ = std::min(timeoutSeconds_, std::max(2.0, 20 * stopwatch.seconds()));
  }
  return last_.observation;
}

std::optional<Observation> Probe::run(const dialect::Dialect& dialect, const std::string& source) {
  const FuzzTarget target = targetFor(dialect, {});
  return run(target, parseOwn(target.implementation.renamed(source)), {});
}

Probe::Verdict Probe::judge(const dialect::Dialect& dialect, const std::string& source,
                            const Traits& daring) {
  FuzzTarget target = targetFor(dialect, daring);
  const bool prints = dialect.testing.state.empty();
  const std::string whole =
      withPlainComparisons(source, target.implementation) + "; z := " + lastValue;
  const Program program =
      parseOwn(target.implementation.renamed(prints ? withPrints(whole) : whole));
  Settings settings{
      resolve(dialect.languageOptions()), {}, prints ? ShowState::Never : ShowState::OnNormalEnd};
  if (!daring.contains(trait::unset)) settings.semantics.unset = Unset::Zero;
  const std::optional<Observation> actual = run(target, program, settings);
  if (!actual) return Verdict::Refused;
  if (actual->timedOut) return Verdict::Wrong;
  const Observation expected =
      observe(FuzzTarget::reference(),
              {program, source, settings, {inputText({input})}, std::nullopt})
          .front();
  const bool hasEnded = actual->status == 0 && reachesTheEnd(*actual);
  if (expected.status != 0) return hasEnded ? Verdict::Wrong : Verdict::Right;
  // A wrong exit status is a fault for the campaign to report, and says nothing about the probed
  // construct. It is ignored unless the implementation runs on past syntax errors.
  target.ignoresStatus = !runsPastNonsense_;
  if (reachesTheEnd(*actual) && !firstDifference(target, expected, *actual)) return Verdict::Right;
  const std::string crash = crashOf(*actual);
  const bool hasCrashed = !crash.empty() && !crashesOnNonsense_.contains(crash);
  return hasEnded || hasCrashed ? Verdict::Wrong : Verdict::Refused;
}

void Probe::noteRefusal(const dialect::Dialect& nonsense, const std::string& source) {
  judge(nonsense, source);
  crashesOnNonsense_.insert(crashOf(last_.observation));
  runsPastNonsense_ = runsPastNonsense_ || reachesTheEnd(last_.observation);
}

}  // namespace imp
