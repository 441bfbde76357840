#include "driver/shared/code_options.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>

#include <filesystem>

namespace imp {

Options tuningOptions() {
  return {
      {"--check-ranges", "", "Test, as the program runs, what the compiler worked out about it"},
      {"--disable-pass", "LIST", "Leave out these passes; see `imp build --list-passes`", {}, ','},
      {"--print-after", "LIST", "Print the MIR on standard error after these passes", {}, ','},
      {"--threshold", "NAME=N", "Change a threshold; see `imp build --list-thresholds`", {}, ','},
      {"--force-side-exits", "N", "Make every N-th of some added guards deoptimise"}};
}

static void setThreshold(llvm::StringRef setting, codegen::Tuning& tuning) {
  const auto [name, number] = setting.split('=');
  const auto* known =
      std::ranges::find(codegen::thresholds, std::string_view(name), &codegen::Threshold::name);
  if (known == codegen::thresholds.end())
    refuseUsage("`" + name.str() + "` is not a threshold; see `imp build --list-thresholds`");
  std::size_t& value = tuning.values.at(known - codegen::thresholds.begin());
  if (number.getAsInteger(10, value) || value < known->least || value > known->most)
    refuseUsage(llvm::formatv("--threshold {0}= takes a number from {1} to {2}, not `{3}`", name,
                              known->least, known->most, number));
}

codegen::Tuning tuningOf(const Arguments& arguments) {
  std::vector<std::string> passes;
  for (const auto& [name, summary] : codegen::listPasses()) passes.push_back(name);
  codegen::Tuning tuning{
      .checksRanges = arguments.has("--check-ranges"),
      .sideExitPeriod = arguments.number("--force-side-exits", 1, 1'000'000).value_or(0)};
  if (arguments.has("--disable-pass"))
    tuning.disabledPasses = arguments.list("--disable-pass", passes);
  if (arguments.has("--print-after"))
    tuning.printedPasses = arguments.list("--print-after", passes);
  if (!arguments.has("--threshold")) return tuning;
  const std::string settings = arguments.text("--threshold");
  for (const llvm::StringRef setting : llvm::split(settings, ',')) setThreshold(setting, tuning);
  return tuning;
}

std::string passesText() {
  std::string text;
  for (const auto& [name, summary] : codegen::listPasses())
    text += llvm::formatv("{0,-22} {1}\n", name, summary);
  return text;
}

std::string thresholdsText() {
  std::string text;
  for (const codegen::Threshold& each : codegen::thresholds)
    text += llvm::formatv("{0,-22} {1,6}  {2}\n", each.name, each.usual, each.reason);
  return text;
}

Options codeOptions() {
  return Options{
             {"--target", "NAME", "x86_64-linux-gnu or aarch64-linux-gnu (default: this machine)"},
             {"--cpu", "NAME", "generic (the default), native, or a CPU that LLVM knows"},
             {"-g", "",
              "Write debug information, and default to -O0, at which a debugger can show "
              "variables"}} +
         levelOption() + tuningOptions() + stateOptions() + programOptions();
}

codegen::Options codeOptionsOf(const Arguments& arguments, const SourceArgument& source) {
  codegen::Options options{levelOf(arguments), arguments.text("--cpu", "generic")};
  options.target = codegen::targetNamed(arguments.text("--target"));
  options.tuning = tuningOf(arguments);
  if (arguments.has("-g") && !arguments.has("-O")) options.level = 0;
  if (arguments.has("-g"))
    options.debugSource = source.isFile()
                              ? std::filesystem::absolute(source.path).lexically_normal().string()
                              : source.name();
  return options;
}

}  // namespace imp
