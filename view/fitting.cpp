#include "view/fitting.h"

#include <algorithm>

#include "view/notation.h"

namespace imp {
namespace {

constexpr PageSize sizeOfName{3, 1};
constexpr std::size_t gapBetweenPremises = 3;

struct Fitter {
  // Sets premises apart, the widest first, until the tree of `node` fits or nothing more would
  // help.
  PageSize fit(const Tree& node) {
    std::vector<PageSize> sizes;
    for (const Tree& premise : node.premises) sizes.push_back(fit(premise));
    const auto setApart = [&](std::size_t index) {
      apart.insert(&node.premises[index]);
      sizes[index] = sizeOfName;
    };
    const std::size_t labelWidth = characterCount(withoutMarkup(node.rule.value_or(""))) + 1;
    const std::size_t conclusion = widthOf(node.conclusion);
    while (true) {
      PageSize above{0, 0};
      for (std::size_t index = 0; index < sizes.size(); ++index) {
        if (sizes[index].height >= page.height) setApart(index);
        above.width += sizes[index].width + (index > 0 ? gapBetweenPremises : 0);
        above.height = std::max(above.height, sizes[index].height);
      }
      const auto widest = std::ranges::max_element(sizes, {}, &PageSize::width);
      if (above.width + labelWidth <= page.width || widest == sizes.end() ||
          widest->width <= sizeOfName.width)
        return {std::max(above.width, conclusion) + labelWidth, above.height + 1};
      setApart(widest - sizes.begin());
    }
  }

  PageSize page;
  const std::function<std::size_t(const Line&)>& widthOf;
  std::set<const Tree*> apart = {};
};

}  // namespace

std::set<const Tree*> partsToSetApart(const Tree& root, PageSize page,
                                      const std::function<std::size_t(const Line&)>& widthOf) {
  Fitter fitter{page, widthOf};
  fitter.fit(root);
  return std::move(fitter.apart);
}

}  // namespace imp
