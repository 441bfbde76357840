// What the compiler makes of a program, with the place in the source that each part is for.
#pragma once

#include "codegen/compiler.h"
#include "codegen/ranges.h"

namespace imp::codegen {

struct ListedLine {
  std::string text;
  Position position = {};
};
using ListedLines = std::vector<ListedLine>;

struct ListedBlock {
  struct Edge {
    std::size_t target;  // Among the blocks of the function.
    std::string label;
  };
  ListedLines lines;  // The first is its label.
  std::vector<Edge> edges = {};
};

struct ListedFunction {
  std::string name;
  std::vector<ListedBlock> blocks = {};
};

struct Check {
  enum class Kind : std::uint8_t { Overflow, ZeroDivisor, Bounds };
  enum class Fate : std::uint8_t { Removed, Hoisted, Kept };
  Kind kind;
  Fate fate;
};

// One loop, as one specialised version has it.
struct LoopVersion {
  std::string function;
  std::vector<std::pair<std::string, Interval>> ranges = {};  // At its head.
  std::map<Position, Check> checks = {};                      // Not those of inner loops.
};

struct Listing {
  ListedLines ir, assembly;
  std::vector<ListedFunction> functions;
  std::map<Position, std::vector<LoopVersion>> loops;
};

// The assembly is left out unless that is the output. Nothing if `inspect` says no.
std::optional<Listing> list(const Program& program, const Settings& settings, Options options,
                            Output output, const Inspector& inspect = {});

}  // namespace imp::codegen
