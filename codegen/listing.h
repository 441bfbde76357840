// The data behind the annotated listings of `imp build`: the lines of LLVM IR and of assembly, each
// with the source position that it came from; the control-flow graph; and, for each loop, the
// ranges and checks of its specialised versions. driver/listing renders this data as text, a graph
// or an HTML page.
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

// What one specialised function knows about one loop, and what became of the loop's checks.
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

// The listing includes assembly only if that is the `output`. Returns nothing if `inspect` returns
// false.
std::optional<Listing> list(const Program& program, const Settings& settings, Options options,
                            Output output, const Inspector& inspect = {});

}  // namespace imp::codegen
