#include "driver/repl/keyboard.h"

#include <unistd.h>

#include <clocale>
#include <csignal>

namespace imp::repl {
namespace {

volatile std::sig_atomic_t wasInterrupted = 0;

}  // namespace

Keyboard::Keyboard(InputLines& input, const Completer& completer)
    : input_(input), isTerminal_(isatty(STDIN_FILENO) != 0) {
  // With no SA_RESTART, so that it ends a read.
  struct sigaction action{};
  action.sa_handler = [](int) { wasInterrupted = 1; };
  sigaction(SIGINT, &action, nullptr);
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
  if (wasInterrupted && input_.nextPasted()) {
    input_.dropPasted();
    return Reply::Cancelled;
  }
  if (editor_ && !input_.nextPasted()) {
    const Reply reply = editor_->read(prompt, line);
    wasInterrupted = 0;
    if (reply != Reply::Line || line.find('\n') == std::string::npos) return reply;
    input_.setPasted(line + "\n");
  }
  wasInterrupted = 0;
  if (!editor_) show(prompt);
  if (std::optional<std::string> next = input_.take()) {
    line = std::move(*next);
    return Reply::Line;
  }
  show("\n");
  return wasInterrupted ? Reply::Cancelled : Reply::Ended;
}

}  // namespace imp::repl
