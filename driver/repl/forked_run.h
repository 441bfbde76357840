// Runs an entry in a forked child process, so that Ctrl-C or a lack of memory ends only the entry.
//
// The child inherits the session and the standard streams, and sends back the entry's final state.
// If the child dies first, the session is unchanged, so there is never anything to undo.
//
// During `:step` the child also needs the user's commands. The parent has the line editor and the
// terminal's settings, so the child asks the parent for each command over a socket.
#pragma once

#include <functional>
#include <sstream>

#include "driver/repl/input_lines.h"
#include "lang/program.h"
#include "lang/world.h"

namespace imp::repl {

// What a run leaves for the session to keep.
struct Result {
  State state;
  std::vector<Variable> assigned;
};

// A program's input and output in the REPL. Input is taken a line at a time, and the words that an
// entry leaves on its last line are dropped.
class LineWorld : public World {
 public:
  explicit LineWorld(InputLines& input) : input_(input) {}

  std::optional<std::string> read(const std::string& name) override;
  void write(std::string_view text) override;

  // Completes an unfinished line of output, and flushes the output.
  void endLine();

 private:
  InputLines& input_;
  std::istringstream words_;
  bool isInLine_ = false;
};

// Returns what `work` returned in the child, or nothing if the child was cut short. Throws a
// `Failure` if the output cannot be written.
std::optional<Result> runForked(InputLines& input,
                                const std::function<std::optional<Result>(LineWorld&)>& work);

// Returns the user's next command, or nothing at the end of input.
using CommandReader = std::function<std::optional<std::string>()>;

// Like `runForked`, for work that takes commands. Whenever the child calls the reader that it is
// given, the parent calls `readCommand`. The child may catch SIGINT, but a second SIGINT before it
// asks for another command kills it.
std::optional<Result> runForkedWithCommands(
    InputLines& input, const CommandReader& readCommand,
    const std::function<std::optional<Result>(LineWorld&, const CommandReader&)>& work);

}  // namespace imp::repl
