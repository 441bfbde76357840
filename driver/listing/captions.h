// The text of each command, as the source has it, beside the code that is for it.
#pragma once

#include "codegen/listing.h"
#include "frontend/text/source.h"

namespace imp {

class Captions {
 public:
  Captions(const Program& program, const Source& source);

  // With a comment wherever the code for another command starts.
  codegen::ListedLines addedTo(const codegen::ListedLines& lines) const;

 private:
  std::map<Position, std::string> texts_;  // By where each command starts.
};

std::string textOf(const codegen::ListedLines& lines);

}  // namespace imp
