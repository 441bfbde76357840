// The output formats for traces and proof trees: text, JSON, LaTeX and HTML, each implemented in
// the file of its name. A `Format` turns one `Step` of a trace at a time into text, so that a trace
// can be written while the program is still running. A `DrawnFormat` can also draw a tree of
// inference rules.
#pragma once

#include <functional>

#include "interp/derivation.h"
#include "interp/machine.h"
#include "view/course.h"
#include "view/line.h"

namespace imp {

// What a configuration of the bytecode machine has in place of a command.
struct MachineControl {
  std::optional<std::uint32_t> position = {};  // Nothing once the run has ended.
  std::string instruction = {};
  std::vector<std::string> stack = {};    // Of the running call, bottom first.
  std::vector<std::uint32_t> calls = {};  // The positions that they return to, outermost first.
};

// A configuration and the transition that led to it. The first is number 0, and has none.
struct Step {
  std::uint64_t number = 0;
  Transition transition;
  std::optional<MarkedText> command;  // With its redex marked; nothing if only a state is left.
  Bindings state;
  Sort sort = Sort::Command;
  std::string value = {};  // What an expression has come to, if it has.
  bool isError = false;
  std::optional<MachineControl> machine = {};
  // Of the source of the command or instruction that steps next. It is at line 0 if there is none.
  Position position = {};
};

inline constexpr std::size_t defaultCommandWidth = 300;

// A `title` says what is shown. A `footer` says why the run stopped early and what a mark means,
// or is empty.
class Format {
 public:
  explicit Format(const Course& notation) : course(notation) {}
  virtual ~Format() = default;

  // The characters of a trace's command that are shown before the rest is elided.
  virtual std::size_t commandWidth() const { return defaultCommandWidth; }

  virtual std::string beginTrace(const std::string& /*title*/) const { return ""; }
  virtual std::string step(const Step& step) const = 0;
  virtual std::string endTrace(const std::string& /*footer*/) const { return ""; }

  const Course& course;
};

// A format for people. It can draw any tree of rules: a big-step derivation or a Hoare proof.
class DrawnFormat : public Format {
 public:
  using Format::Format;

  virtual std::string proof(const std::string& title, const Tree& root,
                            const std::string& footer) const = 0;
};

std::unique_ptr<DrawnFormat> textFormat(bool inColour, const Course& course = courses().front());
std::unique_ptr<Format> jsonFormat(const Course& course = courses().front());
std::unique_ptr<DrawnFormat> latexFormat(const Course& course = courses().front());
std::unique_ptr<DrawnFormat> htmlFormat(const Course& course = courses().front());

// A derivation as one JSON object, on one line.
std::string derivationAsJson(const Derivation& root, const Course& course);

// A tree of rules as a picture.
std::string treeAsSvg(const std::string& title, const Tree& root, const Course& course,
                      const std::string& footer);

// The default comes first.
inline std::vector<std::string> formatNames() { return {"text", "json", "latex", "html"}; }
std::unique_ptr<Format> formatNamed(const std::string& name, bool inColour, const Course& course);
std::unique_ptr<DrawnFormat> drawnFormatNamed(const std::string& name, bool inColour,
                                              const Course& course);

// The lines of a program, as they are, in one of the formats for people.
std::string listing(const std::string& source, const std::string& format, const std::string& title);

// Receives the output, a piece at a time.
using Sink = std::function<void(std::string_view)>;

}  // namespace imp
