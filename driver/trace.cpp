#include "driver/commands.h"

namespace imp {

Subcommand traceSubcommand() {
  return {"trace", "FILE", "Not built yet",
          "",      {},     [](const Arguments&) -> ExitStatus { refuseUsage("not built yet"); }};
}

}  // namespace imp
