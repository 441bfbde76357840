#include "driver/commands.h"

namespace imp {

Subcommand deriveSubcommand() {
  return {"derive", "FILE", "Not built yet",
          "",       {},     [](const Arguments&) -> ExitStatus { refuseUsage("not built yet"); }};
}

}  // namespace imp
