#include "fuzz/generation/slips.h"

#include <algorithm>

namespace imp {
namespace {

struct Slip {
  std::size_t start, length;
  std::string replacement;
};

void addOtherSigns(std::string_view text, std::size_t at, std::vector<Slip>& slips) {
  static const std::vector<std::pair<std::string_view, std::string>> others = {
      {" + ", "$o"},    {" - ", "$o"},     {" * ", "$o"},     {" / ", "$o"},    {" % ", "$o"},
      {" < ", " $r "},  {" <= ", " $r "},  {" > ", " $r "},   {" >= ", " $r "}, {" = ", " $r "},
      {" != ", " $r "}, {" or ", " and "}, {" and ", " or "}, {"; ", "; $c; "}};
  if (text.substr(0, at).ends_with("[0]")) return;
  for (const auto& [sign, other] : others) {
    if (text.substr(at).starts_with(sign)) slips.push_back({at, sign.size(), other});
  }
}

}  // namespace

std::string withSlip(std::string text, Random& random) {
  std::vector<Slip> slips;
  std::string variables;  // The holes so far. A counter is set where it first stands.
  for (std::size_t at = 0; at < text.size(); ++at) {
    addOtherSigns(text, at, slips);
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    if (end > at && !text.substr(at).starts_with("0] *")) {
      const mpz_class numeral(text.substr(at, end - at));
      const int step = numeral == 0 ? 1 : random.among({-1, 1});
      slips.push_back({at, end - at, mpz_class(numeral + step).get_str()});
      at = end - 1;
    } else if (at > 0 && text[at - 1] == '$' &&
               std::string_view("xyzwij").find(text[at]) != std::string::npos) {
      if (variables.find(text[at]) == std::string::npos) {
        variables += text[at];
      } else if (const char other = random.among(variables); other != text[at]) {
        slips.push_back({at, 1, {other}});
      }
    }
  }
  if (slips.empty()) return text;
  const Slip slip = random.among(slips);
  return text.replace(slip.start, slip.length, slip.replacement);
}

}  // namespace imp
