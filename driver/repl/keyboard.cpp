#include "driver/repl/keyboard.h"

#include <llvm/LineEditor/LineEditor.h>
#include <poll.h>
#include <unistd.h>

#include <clocale>
#include <csignal>

#include "frontend/frontend.h"

namespace imp::repl {
namespace {

volatile std::sig_atomic_t isCancelled = 0;

}  // namespace

std::optional<std::string> readPlainLine() {
  std::string line;
  for (char byte = 0;;) {
    const ssize_t size = ::read(STDIN_FILENO, &byte, 1);
    if (size < 0 && errno == EAGAIN) {
      pollfd input{STDIN_FILENO, POLLIN, 0};
      if (poll(&input, 1, -1) >= 0) continue;
    }
    if (size < 0 || (size == 0 && line.empty())) return std::nullopt;
    if (size == 0 || byte == '\n') return line;
    // One byte past the limit is enough for the front end to refuse it.
    if (line.size() <= sourceSizeLimit) line += byte;
  }
}

Keyboard::Keyboard(const Completer& complete) {
  // With no SA_RESTART, so that it ends a read.
  struct sigaction action{};
  action.sa_handler = [](int) { isCancelled = 1; };
  sigaction(SIGINT, &action, nullptr);
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) return;
  // libedit drops what the locale has no character for, and sources are UTF-8 in any locale.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  editor_ = std::make_unique<llvm::LineEditor>("imp");
  editor_->setListCompleter([complete](llvm::StringRef line, std::size_t cursor) {
    std::vector<llvm::LineEditor::Completion> all;
    for (const auto& [addition, whole] : complete(line.take_front(cursor).str()))
      all.emplace_back(addition, whole);
    return all;
  });
}

Keyboard::~Keyboard() = default;

Keyboard::Event Keyboard::read(const std::string& prompt, std::string& line) {
  isCancelled = 0;
  if (editor_) editor_->setPrompt(prompt);
  const std::optional<std::string> typed = editor_ ? editor_->readLine() : readPlainLine();
  if (typed) {
    line = *typed;
    if (editor_) editor_->saveHistory();
    return Event::Line;
  }
  if (editor_) std::puts("");
  std::fflush(stdout);
  return isCancelled ? Event::Cancelled : Event::Ended;
}

}  // namespace imp::repl
