// A *task* is the implementation of a command, such as `trace`, that the command line and the
// public API share. A task does all its input and output through a `Host`. The command line's host
// uses the standard streams, and the API's host reads from a string and collects the output in
// strings.
#pragma once

#include "frontend/frontend.h"
#include "lang/outcome.h"
#include "lang/world.h"
#include "logic/search/attempts.h"

namespace imp {

// As a `World`, it gives a program its input, and takes the task's results.
class Host : public World {
 public:
  // Notes and warnings, in whole lines.
  virtual void tell(const std::string& text) = 0;
  virtual void showDiagnostics(const Parsed& parsed) = 0;
  // Says why the program stopped if it did, and returns the exit status.
  virtual ExitStatus reportStop(const Program& program, const Limits& limits,
                                const std::optional<Stop>& stop) = 0;

  virtual bool wantsColour() const { return false; }
  virtual bool isCancelled() const { return false; }
  // How to run attempts at a proof. If this is empty, they run in the calling thread.
  virtual logic::Runner proofRunner() const { return {}; }

  void checkpoint() final {
    if (isCancelled()) throw Cancelled();
  }
};

}  // namespace imp
