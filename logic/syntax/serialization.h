// A predicate's tree as a list of fields, so that it can pass from one process to another. Nodes
// are in prefix order and a variable is its slot, so neither names nor the parser play any part.
#pragma once

#include <span>

#include "lang/program.h"

namespace imp::logic {

// The predicate may have no call and no `read()`.
std::vector<std::string> serialize(const Predicate& predicate);

// Throws a `std::logic_error` unless the fields are those of one predicate over these names.
PredicatePtr deserialize(std::span<const std::string> fields, const Names& names);

}  // namespace imp::logic
