// The random program generator. Purely random programs mostly do nothing, fail at once or run for
// ever, so generation is guided by execution. Each top-level command is drawn from the templates
// (grammar.h) and run at once on the reference interpreter, on all the sample inputs. It is kept
// only if it has an effect and stays within the limits.
//
// The same seed and options give the same program on every machine. Any change to the templates or
// to the order of random draws changes the programs of existing seeds.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "lang/program.h"

namespace imp {

struct GeneratorOptions {
  unsigned size = 3;                    // Top-level commands, besides set-up and printing.
  std::optional<unsigned> integerBits;  // Every value fits a signed integer of this width.
  std::set<std::string> without;        // From `generatorFeatures`.
  Choices choices = {};                 // Semantic options. Those not given are chosen at random.
  std::set<std::string> with = {};      // From `generatorExtensions`.

  // Generates a single command with a loop, and only the set-up that it needs, whatever the `size`.
  bool isMinimal = false;

  // An optional filter. Each top-level command must pass it, as a program of its own.
  std::function<bool(const Program&)> accepts = {};

  // Excluding a feature of plain IMP, or bounding the integers, suggests a simpler implementation
  // as the target. The extensions are then off, except for those in `with`.
  bool allows(const std::string& feature) const;
};

// The features that `--without` can exclude. The extensions are the ones that go beyond plain IMP.
std::span<const std::string> generatorFeatures();
std::span<const std::string> generatorExtensions();

// The command-line options that ask for the same programs, each after a space.
std::string toArguments(const GeneratorOptions& options);

struct GeneratedCase {
  std::string source;
  Program program;
  // The iteration limit is high enough that only a non-terminating run reaches it.
  Settings settings;
  std::vector<std::vector<std::string>> inputs;
  // The source of the program's possibly endless loop, or empty. From any state, that loop either
  // ends soon or never ends.
  std::string endless;
};

GeneratedCase generate(std::uint64_t seed, const GeneratorOptions& options = {});

}  // namespace imp
