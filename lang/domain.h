// The option `states`, which says whether initial values, input and quantifiers range over the
// integers or over the natural numbers. It matters to questions about every state, such as whether
// a program meets its specification. No single run depends on it, so it is not part of `Semantics`.
#pragma once

#include "lang/options.h"

namespace imp {

enum class Domain : std::uint8_t { Integers, Naturals };

// The option as it is written in a dialect file, an `imp:` comment or a flag.
const SemanticOption& statesOption();

Domain domainOf(const Choices& choices);
// The default, `Integers`, is recorded by leaving the key out.
void setDomain(Choices& choices, Domain domain);

}  // namespace imp
