#include "driver/commands.h"

namespace imp {

Subcommand equivSubcommand() {
  return {"equiv", "FILE", "Not built yet",
          "",      {},     [](const Arguments&) -> ExitStatus { refuseUsage("not built yet"); }};
}

}  // namespace imp
