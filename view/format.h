// The ways to write down a trace or a derivation. A trace is written a piece at a time, so that one
// without an end can be watched.
#pragma once

#include <functional>

#include "interp/derivation.h"
#include "interp/machine.h"
#include "lang/printer.h"

namespace imp {

// A configuration and the transition that led to it. The first is number 0, and has none.
struct Step {
  std::uint64_t number = 0;
  Transition transition;
  std::optional<MarkedText> command;  // With its redex marked; nothing if only a state is left.
  Bindings state;
};

// A `title` says what is shown. An `ending` says why the run stopped early, or is empty.
class Format {
 public:
  virtual ~Format() = default;

  // The characters of a trace's command that are shown before the rest is elided.
  virtual std::size_t commandWidth() const { return 300; }

  virtual std::string beginTrace(const std::string& /*title*/) const { return ""; }
  virtual std::string step(const Step& step) const = 0;
  virtual std::string endTrace(const std::string& /*ending*/) const { return ""; }

  virtual std::string tree(const std::string& title, const Derivation& root,
                           const std::string& ending) const = 0;
};

std::unique_ptr<Format> textFormat(bool inColour);
std::unique_ptr<Format> jsonFormat();
std::unique_ptr<Format> latexFormat();
std::unique_ptr<Format> htmlFormat();

// The default comes first.
inline std::vector<std::string> formatNames() { return {"text", "json", "latex", "html"}; }
std::unique_ptr<Format> formatNamed(const std::string& name, bool inColour);

// Where the pieces go.
using Sink = std::function<void(std::string_view)>;

}  // namespace imp
