#include "driver/commands.h"

namespace imp {

Subcommand verifySubcommand() {
  return {"verify", "FILE", "Not built yet",
          "",       {},     [](const Arguments&) -> ExitStatus { refuseUsage("not built yet"); }};
}

}  // namespace imp
