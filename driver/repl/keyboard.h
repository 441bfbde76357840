// Prompts for a line and reads it. If both standard input and standard output are terminals, the
// user gets a line editor. Otherwise lines are read unedited, and a pipe gets no prompts.
#pragma once

#include "driver/repl/input_lines.h"
#include "driver/repl/line_editor.h"

namespace imp::repl {

class Keyboard {
 public:
  // From here on, Ctrl-C does not end the process.
  Keyboard(InputLines& input, const Completer& completer);

  bool isTerminal() const { return isTerminal_; }

  // Gives one line at a time, even of a paste.
  Reply read(const std::string& prompt, std::string& line);

  // Shows text where the prompts go.
  void show(const std::string& text) const;

 private:
  InputLines& input_;
  bool isTerminal_;
  std::optional<LineEditor> editor_;  // Only if the output is a terminal too.
};

}  // namespace imp::repl
