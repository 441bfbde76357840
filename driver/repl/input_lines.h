// The lines that entries and their programs read: the rest of a paste, and then standard input.
#pragma once

#include <memory>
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

  void setPasted(const std::string& lines) { pasted_ = std::make_unique<MemoryFile>(lines); }
  void dropPasted() { pasted_.reset(); }
  // The line that `take` will give, if it is a pasted one.
  std::optional<std::string> nextPasted() const;

 private:
  std::unique_ptr<MemoryFile> pasted_;  // A file, because a child shares its offset.
};

}  // namespace imp::repl
