#include "driver/commands.h"

namespace imp {

Subcommand denoteSubcommand() {
  return {"denote", "FILE", "Not built yet",
          "",       {},     [](const Arguments&) -> ExitStatus { refuseUsage("not built yet"); }};
}

}  // namespace imp
