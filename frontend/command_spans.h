// Finds the source text of the command at a position, so that a listing or an editor can quote it.
// The syntax tree records only single positions, so the extent of the text comes from the command
// boundaries that the rewriter recorded in `Program::bounds`.
#pragma once

#include "frontend/text/source.h"

namespace imp {

// The bounds of the commands cut the source into pieces: whole simple commands, and the words that
// stand around and between bodies, such as `while x > 0 do`.
class CommandSpans {
 public:
  // The source must outlive this.
  CommandSpans(const Program& program, const Source& source);

  // The piece that holds the position, within one line and without comments. Of a piece with
  // several lines, a command gives its first, and words between bodies give their own. The span is
  // empty where there is only punctuation, and there is none before the first command.
  std::optional<Span> at(Position position, std::uint32_t mostCharacters = UINT16_MAX) const;

 private:
  const Source& source_;
  std::map<Position, bool> bounds_;  // Whether a command starts there.
  std::set<Position> comments_;
};

}  // namespace imp
