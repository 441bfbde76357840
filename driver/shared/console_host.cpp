#include "driver/shared/console_host.h"

#include <unistd.h>

#include "system/files.h"

namespace imp {

void showDiagnostics(const Parsed& parsed) {
  for (const Diagnostic& diagnostic : parsed.diagnostics) {
    std::fputs(render(diagnostic, parsed.source, wantsColour(STDERR_FILENO)).c_str(), stderr);
  }
}

void ConsoleHost::tell(const std::string& text) { std::fputs(text.c_str(), stderr); }

ExitStatus ConsoleHost::reportStop(const Program& program, const Limits& limits,
                                   const std::optional<Stop>& stop) {
  return imp::reportStop(program, limits, stop);
}

bool ConsoleHost::wantsColour() const { return imp::wantsColour(STDOUT_FILENO); }

}  // namespace imp
