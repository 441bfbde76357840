// A big-step derivation in a course's notation.
#pragma once

#include "interp/derivation.h"
#include "view/course.h"
#include "view/line.h"

namespace imp {

Tree treeOf(const Derivation& node, const Course& course);

bool hasDagger(const Tree& tree);

}  // namespace imp
