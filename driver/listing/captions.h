// Interleaves the source with a listing of LLVM IR. Wherever the code for another command starts, a
// comment gives that command's line number and text, as the user wrote it:
//
//   ; 3: x := x - 1
#pragma once

#include "codegen/listing.h"
#include "frontend/command_spans.h"

namespace imp {

class Captions {
 public:
  // The source must outlive this.
  Captions(const Program& program, const Source& source);

  // The lines, with a comment added wherever the code for another command starts.
  codegen::ListedLines addedTo(const codegen::ListedLines& lines) const;

 private:
  struct Caption {
    Position position;
    std::string text;  // Empty where there is only punctuation.
  };
  Caption captionAt(Position position) const;

  const Source& source_;
  CommandSpans spans_;
  std::set<Position> procedureEnds_;
};

std::string textOf(const codegen::ListedLines& lines);

}  // namespace imp
