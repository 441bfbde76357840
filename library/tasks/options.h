// The options that several commands share. They come in pairs of functions: one describes a group
// of options, and the other reads their values. For example, a command that lists
// `meaningOptions()` takes --division and the like, and gets their values with `choicesOf`.
#pragma once

#include "frontend/dialect/dialect.h"
#include "lang/domain.h"
#include "lang/program.h"
#include "library/tasks/arguments.h"

namespace imp {

Option textOption();
Option dialectOption();
Option bitsOption();
Option translationOption();  // --to

Options sourceOption();      // -e, --dialect
Options meaningOptions();    // --division and the like
Options limitOptions();      // --max-bits, --max-iterations, --max-depth
Options stateOptions();      // --state, --no-state
Options levelOption();       // -O
Options expressionOption();  // --expression
Options rulesOption();       // --rules
Options timeoutOption();     // --timeout, for a prover
Options domainOption();      // --states, for a prover
Options programOptions();    // The source, meaning and limit options together.

Choices choicesOf(const Arguments& arguments);
Settings settingsOf(const Arguments& arguments, const Program& program);
int levelOf(const Arguments& arguments);
double secondsOf(const Arguments& arguments);
// By --states, or else by the program's `imp:` comment, or else by the dialect.
Domain domainOf(const Arguments& arguments, const Program& program,
                const std::optional<dialect::Dialect>& chosen);
// By --rules, or else by the dialect.
std::string rulesOf(const Arguments& arguments, const std::optional<dialect::Dialect>& chosen);

}  // namespace imp
