#include "logic/syntax/subject.h"

#include "logic/syntax/claims.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {

Subject::Subject(Program source, const Semantics& meaning, std::set<Variable> visible)
    : program(std::move(source)),
      semantics(meaning),
      globals(std::move(visible)),
      body(withoutScopes(program.body, globals, program.names)) {
  for (const Loop& loop : loopsIn(*body)) {
    if (!loop.decreases) continue;
    measures[loop.position] = program.names.intern("measure(" + toText(loop.position) + ")");
  }
}

}  // namespace imp::logic
