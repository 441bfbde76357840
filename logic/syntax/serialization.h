// Serialises a predicate as a list of strings, so that a child process can send an inferred
// invariant to its parent. Nodes are in prefix order, and each is a kind, one number and its
// operands. A variable is written as its slot, so neither names nor the parser play any part.
#pragma once

#include <span>

#include "lang/program.h"

namespace imp::logic {

// The predicate may have no call and no `read()`.
std::vector<std::string> serialize(const Predicate& predicate);

// Throws a `std::logic_error` unless the fields are those of one predicate over these names.
PredicatePtr deserialize(std::span<const std::string> fields, const Names& names);

}  // namespace imp::logic
