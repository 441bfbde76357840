// Finds the source text of the command at a position, so that a listing or an editor can quote it.
// The syntax tree records only single positions, so the extent of the text comes from the command
// boundaries that the rewriter recorded in `Program::bounds`.
#pragma once

#include "frontend/text/source.h"

namespace imp {

// The command boundaries cut the source into pieces. A piece is a whole simple command, or the
// words before, between or after bodies, such as `while x > 0 do`.
class CommandSpans {
 public:
  // The source must outlive this object.
  CommandSpans(const Program& program, const Source& source);

  // Returns the piece that contains the position, cut to one line and without comments. If the
  // piece has several lines, a command gives its first line, and the words between bodies give the
  // line of the position. The span is empty where there is only punctuation. Returns nothing for a
  // position before the first command.
  std::optional<Span> at(Position position, std::uint32_t mostCharacters = UINT16_MAX) const;

 private:
  const Source& source_;
  std::map<Position, bool> bounds_;  // Whether a command starts there.
  std::set<Position> comments_;
};

}  // namespace imp
