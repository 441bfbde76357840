// The `Host` (see library/tasks/host.h) of the command line. A task reads its input from standard
// input, writes its results to standard output, and writes its messages to standard error.
#pragma once

#include "engine/interpreted.h"
#include "library/tasks/host.h"

namespace imp {

void showDiagnostics(const Parsed& parsed);

class ConsoleHost : public Host {
 public:
  ConsoleHost() = default;
  ConsoleHost(const ConsoleHost&) = delete;
  ConsoleHost& operator=(const ConsoleHost&) = delete;
  ~ConsoleHost() override { console_.flush(); }

  std::optional<std::string> read(const std::string& name) override { return console_.read(name); }
  void write(std::string_view text) override { console_.write(text); }
  void tell(const std::string& text) override;
  void showDiagnostics(const Parsed& parsed) override { imp::showDiagnostics(parsed); }
  ExitStatus reportStop(const Program& program, const Limits& limits,
                        const std::optional<Stop>& stop) override;
  bool wantsColour() const override;
  logic::Runner proofRunner() const override { return logic::inChildProcesses(); }

 private:
  ConsoleWorld console_{ConsoleWorld::Opening::OnFirstUse};
};

}  // namespace imp
