#include "driver/shared/generator_options.h"

#include <llvm/ADT/StringExtras.h>

#include "driver/shared/loading.h"

namespace imp {

Options scopeOptions() {
  const std::string features = llvm::join(generatorFeatures(), ", ");
  return {{"--integer-bits", "N", "Keep every value within a signed N-bit integer"},
          {"--without", "LIST", "Leave out these, joined by commas: " + features, {}, ','}};
}

Options generatorOptions() {
  return Options{{"--size", "N", "Top-level commands in each program (default 3)"},
                 {"--with",
                  "LIST",
                  "Keep these, which --against, --without and --integer-bits leave out: " +
                      llvm::join(generatorExtensions(), ", "),
                  {},
                  ','}} +
         scopeOptions() + meaningOptions();
}

GeneratorOptions generatorOptionsOf(const Arguments& arguments) {
  GeneratorOptions options;
  options.size = arguments.number("--size", 0, 10'000).value_or(options.size);
  options.integerBits = arguments.number("--integer-bits", 8, 1'000'000);
  options.without = arguments.list("--without", generatorFeatures());
  options.with = arguments.list("--with", generatorExtensions());
  options.choices = choicesOf(arguments);
  return options;
}

}  // namespace imp
