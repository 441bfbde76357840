// Where the entries come from: a line editor on a terminal, and otherwise standard input as it is.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace llvm {
class LineEditor;
}

namespace imp::repl {

// It takes nothing past the line's end, so an entry and the programs that it runs can share the
// input. Nothing at the end of input, or after Ctrl-C.
std::optional<std::string> readPlainLine();

class Keyboard {
 public:
  // Gives the ways to go on from the text before the cursor, each with what it would add.
  struct Completion {
    std::string addition, whole;
  };
  using Completer = std::function<std::vector<Completion>(const std::string&)>;

  // From here on, Ctrl-C does not end the process.
  explicit Keyboard(const Completer& complete);
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;
  ~Keyboard();

  bool isTerminal() const { return editor_ != nullptr; }

  enum class Event : std::uint8_t { Line, Cancelled, Ended };
  Event read(const std::string& prompt, std::string& line);

 private:
  std::unique_ptr<llvm::LineEditor> editor_;
};

}  // namespace imp::repl
