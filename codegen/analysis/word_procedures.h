// Which procedures have a word version: those that need nothing else, and call only their like.
#pragma once

#include "codegen/analysis/word_region.h"

namespace imp::codegen {

struct WordProcedure : WordRegion {
  using WordRegion::WordRegion;

  bool hasHopefulVersion() const { return guards.size() > 1; }
  // What the first version needs of an argument.
  Range hopeFor(Slot parameter) const {
    const std::size_t index = region.has(parameter) ? region.indexOf(parameter) : SIZE_MAX;
    return index == SIZE_MAX || guards.front()[index] == guards.back()[index]
               ? Range::word()
               : guards.front()[index];
  }

  std::set<Slot> globals;  // That it or its calls may use.
  // It calls only itself, more than once, and its result depends on its arguments alone. Such a
  // call can be abandoned and made again, or shared with an equal one.
  bool branchesPurely = false;
};

using WordProcedures = std::map<std::uint32_t, WordProcedure>;  // By their numbers.
WordProcedures chooseWordProcedures(const Plan& plan);

// What the calls in the step may use; nothing if one of them has no word version.
std::optional<std::set<Slot>> globalsOfCalls(const Step& step, const WordProcedures& procedures);

}  // namespace imp::codegen
