// Fits a derivation tree on a page, as one would by hand. States and long phrases are abbreviated
// (see legend.h), and a subtree that is too wide or too tall is replaced by a name such as D₁ and
// drawn separately. The HTML, LaTeX and SVG writers all draw a tree in this way:
//
//   for (std::size_t number = 0; number < fitted.partCount(); ++number) draw(fitted.part(number));
//
// `draw` calls `splitOff` on each premise, so the list of parts grows while it is being drawn.
#pragma once

#include <set>

#include "view/legend.h"

namespace imp {

// The width is in characters, and the height is in rules above one another.
struct PageSize {
  std::size_t width, height;
};

class FittedTree {
 public:
  // A phrase of more than `phraseWidth` characters is abbreviated. The tree must outlive this.
  FittedTree(const Tree& root, const std::string& stateLetter, PageSize page,
             std::size_t phraseWidth);

  const Legend& legend() const { return legend_; }

  // Part 0 is the root.
  std::size_t partCount() const { return parts_.size(); }
  const Tree& part(std::size_t number) const { return *parts_[number]; }

  // If the premise must be drawn separately, adds it to the parts and returns its number.
  std::optional<std::size_t> splitOff(const Tree& premise);

 private:
  PageSize fit(const Tree& node);

  Legend legend_;
  PageSize page_;
  std::set<const Tree*> separate_;
  std::vector<const Tree*> parts_;
};

}  // namespace imp
