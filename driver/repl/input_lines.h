// The one stream of lines that both the REPL and the programs that it runs read. The lines of a
// paste that have not been used yet come first, and then standard input.
#pragma once

#include <optional>
#include <string>

#include "system/files.h"

namespace imp::repl {

// An entry runs in a forked child. Nothing is read ahead into memory, so the parent goes on at the
// first line that the child did not take.
class InputLines {
 public:
  // Nothing at the end of input, or after Ctrl-C. Throws a `Failure` if the input cannot be read.
  std::optional<std::string> take();

  void setPasted(const std::string& lines);
  void dropPasted() { setPasted(""); }
  // The line that `take` will give, if it is a pasted one.
  std::optional<std::string> nextPasted() const;

 private:
  // One file for the whole session, so that a child shares its offset and sees later pastes too.
  MemoryFile pasted_;
};

}  // namespace imp::repl
