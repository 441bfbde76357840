#include "fuzz/learning/probe.h"

#include <algorithm>

#include "fuzz/hunt/checklist.h"
#include "system/stopwatch.h"

namespace imp {

Subject Probe::subjectFor(const dialect::Dialect& dialect, const Traits& daring) const {
  Traits avoided = dialect::daringTraits();
  std::erase_if(avoided, [&](const std::string& each) { return daring.contains(each); });
  auto own = std::make_shared<dialect::Dialect>(dialect);
  if (daring.contains(trait::unset)) own->settings.erase("unset");
  return {.command = command_, .implementation = Implementation(own, avoided)};
}

std::optional<Observation> Probe::run(const Subject& subject, const Program& program,
                                      const Settings& settings) {
  std::string text;
  try {
    text = subject.implementation.textOf(program);
  } catch (const Failure&) {
    return std::nullopt;
  }
  const Stopwatch stopwatch;
  last_ = {text, observe(subject, {program, text, settings, {"41\n"}, timeoutSeconds_}).front()};
  if (first_.source.empty()) {
    first_ = last_;
    timeoutSeconds_ = std::min(timeoutSeconds_, std::max(2.0, 20 * stopwatch.seconds()));
  }
  return last_.observation;
}

std::optional<Observation> Probe::run(const dialect::Dialect& dialect, const std::string& source) {
  const Subject subject = subjectFor(dialect, {});
  return run(subject, parseOwn(subject.implementation.renamed(source)), {});
}

Probe::Verdict Probe::judge(const dialect::Dialect& dialect, const std::string& source,
                            const Traits& daring) {
  const Subject subject = subjectFor(dialect, daring);
  const bool prints = dialect.testing.state.empty();
  const std::string whole = source + "; z := 7013";
  const Program program =
      parseOwn(subject.implementation.renamed(prints ? withPrints(whole) : whole));
  Settings settings{
      resolve(dialect.languageOptions()), {}, prints ? ShowState::Never : ShowState::OnNormalEnd};
  if (!daring.contains(trait::unset)) settings.semantics.unset = Unset::Zero;
  const std::optional<Observation> actual = run(subject, program, settings);
  if (!actual) return Verdict::Refused;
  if (actual->timedOut) return Verdict::Wrong;
  const Observation expected =
      observe(Subject::reference(), {program, source, settings, {"41\n"}, std::nullopt}).front();
  const bool hasEnded =
      actual->status == 0 && std::ranges::count(wordsIn(actual->results.value_or("")), "7013") > 0;
  if (expected.status != 0) return hasEnded ? Verdict::Wrong : Verdict::Right;
  if (!hasEnded) return Verdict::Refused;
  return firstDifference(subject, expected, *actual) ? Verdict::Wrong : Verdict::Right;
}

}  // namespace imp
