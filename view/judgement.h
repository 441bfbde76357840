// Converts the `Derivation` that the interpreter records to a `Tree` that the formats can draw.
// Each node's conclusion becomes a big-step judgement in the course's notation, such as ⟨x := 1, σ⟩
// → σ[1/x], and its rule gets the course's name for it.
#pragma once

#include "interp/derivation.h"
#include "view/course.h"
#include "view/line.h"

namespace imp {

Tree treeOf(const Derivation& node, const Course& course);

bool hasDagger(const Tree& tree);

}  // namespace imp
