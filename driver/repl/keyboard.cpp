#include "driver/repl/keyboard.h"

#include <unistd.h>

#include <clocale>

#include "driver/repl/ctrl_c.h"

namespace imp::repl {

Keyboard::Keyboard(InputLines& input, const Completer& completer)
    : input_(input), isTerminal_(isatty(STDIN_FILENO) != 0) {
  catchCtrlC();
  if (!isTerminal_ || !isatty(STDOUT_FILENO)) return;
  // libedit drops what the locale has no character for, and sources are UTF-8 in any locale.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  editor_.emplace(completer);
}

void Keyboard::show(const std::string& text) const {
  if (editor_) {
    writeStandardOutput(text);
  } else if (isTerminal_) {
    std::fputs(text.c_str(), stderr);
  }
}

Reply Keyboard::read(const std::string& prompt, std::string& line) {
  // Ctrl-C in an entry also ends those that were pasted after it.
  if (wasCtrlCPressed() && input_.nextPasted()) {
    input_.dropPasted();
    return Reply::Cancelled;
  }
  if (editor_ && !input_.nextPasted()) {
    const Reply reply = editor_->read(prompt, line);
    forgetCtrlC();
    if (reply != Reply::Line || line.find('\n') == std::string::npos) return reply;
    input_.setPasted(line + "\n");
  }
  forgetCtrlC();
  if (!editor_) show(prompt);
  if (std::optional<std::string> next = input_.take()) {
    line = std::move(*next);
    return Reply::Line;
  }
  show("\n");
  return wasCtrlCPressed() ? Reply::Cancelled : Reply::Ended;
}

}  // namespace imp::repl
