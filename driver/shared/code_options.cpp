#include "driver/shared/code_options.h"

#include <filesystem>

namespace imp {

Options codeOptions() {
  return Options{{"--cpu", "NAME", "generic (the default), native, or a CPU that LLVM knows"},
                 {"-g", "", "Write debug information; with -O0, for variables too"}} +
         levelOption() + rangesOption() + stateOptions() + programOptions();
}

codegen::Options codeOptionsOf(const Arguments& arguments, const SourceArgument& source) {
  codegen::Options options{levelOf(arguments), arguments.text("--cpu", "generic")};
  options.checksRanges = arguments.has("--check-ranges");
  if (arguments.has("-g"))
    options.debugSource = source.isFile()
                              ? std::filesystem::absolute(source.path).lexically_normal().string()
                              : source.name();
  return options;
}

}  // namespace imp
