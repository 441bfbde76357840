#include "view/fitting.h"

#include <algorithm>

#include "view/notation.h"

namespace imp {
namespace {

constexpr PageSize sizeOfName{3, 1};
constexpr std::size_t gapBetweenPremises = 3;

}  // namespace

FittedTree::FittedTree(const Tree& root, const std::string& stateLetter, PageSize page,
                       std::size_t phraseWidth)
    : legend_(root, stateLetter, phraseWidth), page_(page), parts_{&root} {
  fit(root);
}

std::optional<std::size_t> FittedTree::splitOff(const Tree& premise) {
  if (!separate_.contains(&premise)) return std::nullopt;
  parts_.push_back(&premise);
  return parts_.size() - 1;
}

// Separates premises, the widest first, until the tree of `node` fits or separating more would not
// help. Returns the size of what is left.
PageSize FittedTree::fit(const Tree& node) {
  std::vector<PageSize> sizes;
  for (const Tree& premise : node.premises) sizes.push_back(fit(premise));
  const auto separate = [&](std::size_t index) {
    separate_.insert(&node.premises[index]);
    sizes[index] = sizeOfName;
  };
  const std::size_t labelWidth = characterCount(withoutMarkup(node.rule.value_or(""))) + 1;
  const std::size_t conclusion = legend_.widthOf(node.conclusion);
  while (true) {
    PageSize above{0, 0};
    for (std::size_t index = 0; index < sizes.size(); ++index) {
      if (sizes[index].height >= page_.height) separate(index);
      above.width += sizes[index].width + (index > 0 ? gapBetweenPremises : 0);
      above.height = std::max(above.height, sizes[index].height);
    }
    const auto widest = std::ranges::max_element(sizes, {}, &PageSize::width);
    if (above.width + labelWidth <= page_.width || widest == sizes.end() ||
        widest->width <= sizeOfName.width)
      return {std::max(above.width, conclusion) + labelWidth, above.height + 1};
    separate(widest - sizes.begin());
  }
}

}  // namespace imp
