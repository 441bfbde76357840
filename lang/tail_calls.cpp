#include "lang/tail_calls.h"

#include "lang/traversal.h"

namespace imp {

TailCalls::TailCalls(const Program& program) {
  for (const Procedure& procedure : program.procedures) {
    forEachCommand(*procedure.body, [&](const Command& command) {
      const auto* c = as<Return>(command);
      if (const Call* call = c ? as<Call>(*c->value) : nullptr)
        calls_.emplace(call->procedure, c->value->position);
    });
  }
}

}  // namespace imp
