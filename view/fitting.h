// A tree is made to fit a page as one does by hand: a subtree that is too wide or too tall is
// derived apart, under a name.
#pragma once

#include <functional>
#include <set>

#include "view/line.h"

namespace imp {

// In characters, and in rules above one another.
struct PageSize {
  std::size_t width, height;
};

// The subtrees to set apart. `widthOf` gives the width of a conclusion.
std::set<const Tree*> partsToSetApart(const Tree& root, PageSize page,
                                      const std::function<std::size_t(const Line&)>& widthOf);

}  // namespace imp
