#include "engine/measure/report.h"

#include <llvm/Support/JSON.h>

#include <algorithm>

#include "engine/measure/chart.h"

namespace imp {
namespace {

using llvm::formatv;

struct SpeedUp {
  double factor;
  bool isLowerBound;  // The reference was cut off.
};

const Timing* referenceIn(const BenchReport& report) {
  const auto found = std::ranges::find(report.timings, referenceEngine().name, &Timing::engine);
  return found == report.timings.end() ? nullptr : &*found;
}

std::optional<SpeedUp> speedUpOf(const Timing& timing, const BenchReport& report) {
  const Timing* reference = referenceIn(report);
  if (!reference || timing.isCutOff() || !report.agrees(timing)) return std::nullopt;
  const double seconds =
      reference->isCutOff() ? report.timeoutSeconds : reference->running.median();
  return SpeedUp{seconds / timing.running.median(), reference->isCutOff()};
}

std::string duration(double seconds) {
  if (seconds >= 1) return formatv("{0:F2} s", seconds);
  return formatv(seconds >= 0.01 ? "{0:F1} ms" : "{0:F3} ms", 1000 * seconds);
}

std::string verdictOn(const Timing& timing, const BenchReport& report) {
  if (timing.isCutOff()) return "cut off at " + duration(report.timeoutSeconds);
  if (!report.agrees(timing)) return "WRONG RESULT";
  const std::optional<SpeedUp> speedUp = speedUpOf(timing, report);
  if (!speedUp) return "";
  return formatv(speedUp->factor < 10 ? "{0}{1:F2}×" : "{0}{1:F0}×",
                 speedUp->isLowerBound ? "> " : "", speedUp->factor);
}

// A run on the machine of T seconds takes `compile + T * run / vm` when it is compiled. The two are
// equal at the break-even time. Nothing if either engine has no figures, or compiling never pays.
std::optional<double> breakEvenOf(const Timing& timing, const BenchReport& report) {
  const auto machine = std::ranges::find(report.timings, "vm", &Timing::engine);
  if (machine == report.timings.end() || machine->isCutOff() || timing.isCutOff() ||
      !engineNamed(timing.engine).compiles || !report.allAgree())
    return std::nullopt;
  const double saved = 1 - (timing.running.median() / machine->running.median());
  return saved > 0 ? std::optional(timing.compiling.median() / saved) : std::nullopt;
}

std::string breakEvenText(const BenchReport& report) {
  std::string list;
  for (const Timing& timing : report.timings) {
    if (const std::optional<double> seconds = breakEvenOf(timing, report))
      list += (list.empty() ? "" : ", and at ") + duration(*seconds) + " for " + timing.engine;
  }
  if (!list.empty()) return "Compiling starts to pay at a running time on vm of " + list + ".\n";
  const auto hasEnded = [&](const char* engine) {
    const auto found = std::ranges::find(report.timings, engine, &Timing::engine);
    return found != report.timings.end() && !found->isCutOff();
  };
  return hasEnded("vm") && (hasEnded("jit") || hasEnded("native"))
             ? "Compiled code is no faster than vm on this run, which may be too short to tell.\n"
             : "";
}

llvm::json::Value asJson(const Samples& samples) {
  return llvm::json::Object{
      {"median", samples.median()}, {"min", samples.least()}, {"max", samples.most()}};
}

}  // namespace

const Timing* BenchReport::baseline() const {
  const Timing* reference = referenceIn(*this);
  if (reference && !reference->isCutOff()) return reference;
  const auto first = std::ranges::find(timings, false, &Timing::isCutOff);
  return first == timings.end() ? nullptr : &*first;
}

bool BenchReport::agrees(const Timing& timing) const {
  return timing.isCutOff() || (timing.isRepeatable && timing.hasResultOf(*baseline()));
}

bool BenchReport::allAgree() const {
  return std::ranges::all_of(timings, [&](const Timing& timing) { return agrees(timing); });
}

std::string BenchReport::toText() const {
  const char* row = "{0,-12} {1,10} {2,10} {3,7} {4,5} {5,10}  {6}\n";
  std::string text = formatv(row, "engine", "compile", "run", "spread", "runs", "peak", "speed-up");
  for (const Timing& timing : timings) {
    if (timing.isCutOff()) {
      text += formatv("{0,-12} {1}\n", timing.engine, verdictOn(timing, *this));
      continue;
    }
    const Samples& runs = timing.running;
    text += formatv(
        row, timing.engine,
        engineNamed(timing.engine).compiles ? duration(timing.compiling.median()) : "-",
        duration(runs.median()), formatv("{0:P0}", (runs.most() - runs.least()) / runs.median()),
        runs.values.size(), formatv("{0:F1} MB", static_cast<double>(timing.peakKilobytes) / 1024),
        verdictOn(timing, *this));
  }
  if (!baseline()) return text + "No engine ended in time.\n";
  if (!allAgree()) return text + "The results differ; `imp compare` shows where.\n";
  const int status = baseline()->status;
  return text + breakEvenText(*this) + "The engines that ended gave the same result" +
         (status == 0 ? ".\n" : ", with status " + std::to_string(status) + ".\n");
}

std::string BenchReport::toJson() const {
  llvm::json::Array rows;
  for (const Timing& timing : timings) {
    llvm::json::Object row{{"engine", timing.engine}, {"cutOff", timing.isCutOff()}};
    if (!timing.isCutOff()) {
      row["agrees"] = agrees(timing);
      row["status"] = timing.status;
      row["runs"] = timing.running.values.size();
      row["compileSeconds"] = asJson(timing.compiling);
      row["runSeconds"] = asJson(timing.running);
      row["peakKilobytes"] = timing.peakKilobytes;
    }
    if (const std::optional<SpeedUp> speedUp = speedUpOf(timing, *this)) {
      row[speedUp->isLowerBound ? "speedUpAtLeast" : "speedUp"] = speedUp->factor;
    }
    if (const std::optional<double> seconds = breakEvenOf(timing, *this))
      row["breakEvenSeconds"] = *seconds;
    rows.push_back(std::move(row));
  }
  const llvm::json::Value report = llvm::json::Object{{"file", sourceName},
                                                      {"timeoutSeconds", timeoutSeconds},
                                                      {"agree", allAgree()},
                                                      {"engines", std::move(rows)}};
  return formatv("{0:2}\n", report);
}

std::string BenchReport::toSvg() const {
  Chart chart{sourceName,
              "seconds (median); at the right, the speed-up over big-step",
              {"run", "compile"},
              {}};
  for (const Timing& timing : timings) {
    ChartRow& row = chart.rows.emplace_back(ChartRow{timing.engine, {}, verdictOn(timing, *this)});
    if (timing.isCutOff()) continue;
    row.values.emplace_back(timing.running.median());
    if (engineNamed(timing.engine).compiles) row.values.emplace_back(timing.compiling.median());
  }
  return imp::toSvg(chart);
}

}  // namespace imp
