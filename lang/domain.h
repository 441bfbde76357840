// Which numbers a question about "every state" is about. No run depends on this choice, so it is
// not part of `Semantics`.
#pragma once

#include "lang/options.h"

namespace imp {

enum class Domain : std::uint8_t { Integers, Naturals };

// `states`, as a dialect file, an `imp:` comment or a flag gives it.
const SemanticOption& statesOption();

Domain domainOf(const Choices& choices);
// The default, `Integers`, is recorded by leaving the key out.
void setDomain(Choices& choices, Domain domain);

}  // namespace imp
