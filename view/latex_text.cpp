#include "view/latex_text.h"

#include <llvm/ADT/StringExtras.h>
#include <utf8proc.h>

#include <array>
#include <map>
#include <optional>

namespace imp {
namespace {

// The Greek alphabet in the order of its codes. A letter that looks Latin has no command.
constexpr std::array smallGreek{"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                                "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                                "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                                "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                                "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};

const std::map<char32_t, std::string>& commands() {
  static const std::map<char32_t, std::string> table{
      {U'ß', "\\ss{}"},      {U'æ', "\\ae{}"},     {U'Æ', "\\AE{}"},
      {U'œ', "\\oe{}"},      {U'Œ', "\\OE{}"},     {U'ø', "\\o{}"},
      {U'Ø', "\\O{}"},       {U'ı', "\\i{}"},      {U'Γ', "$\\Gamma$"},
      {U'Δ', "$\\Delta$"},   {U'Θ', "$\\Theta$"},  {U'Λ', "$\\Lambda$"},
      {U'Ξ', "$\\Xi$"},      {U'Π', "$\\Pi$"},     {U'Σ', "$\\Sigma$"},
      {U'Υ', "$\\Upsilon$"}, {U'Φ', "$\\Phi$"},    {U'Ψ', "$\\Psi$"},
      {U'Ω', "$\\Omega$"},   {U'\'', "$'$"},       {U'▷', "$\\triangleright$"},
      {U'…', "$\\ldots$"},   {U'⟨', "$\\langle$"}, {U'⟩', "$\\rangle$"}};
  return table;
}

// A Latin letter under one of the accents that every typewriter font has.
std::optional<std::string> accented(char32_t character) {
  static const std::map<utf8proc_int32_t, char> accents{
      {0x300, '`'}, {0x301, '\''}, {0x302, '^'}, {0x303, '~'}, {0x304, '='},
      {0x306, 'u'}, {0x308, '"'},  {0x30A, 'r'}, {0x30C, 'v'}, {0x327, 'c'}};
  std::array<utf8proc_int32_t, 2> parts{};
  const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                             parts.size(), UTF8PROC_DECOMPOSE, nullptr);
  if (count != 2 || parts[0] >= 0x80 || !accents.contains(parts[1])) return std::nullopt;
  const std::string letter = parts[0] == 'i' ? "\\i" : std::string{static_cast<char>(parts[0])};
  return std::string{'\\', accents.at(parts[1])} + "{" + letter + "}";
}

std::string escaped(char32_t character) {
  if (commands().contains(character)) return commands().at(character);
  // These are special to TeX, or to a language of babel.
  if (std::u32string_view(U"\\{}$&#^_%~\"`<>").find(character) != std::u32string_view::npos) {
    return "{\\symbol{" + std::to_string(character) + "}}";
  }
  if (character >= U' ' && character <= U'~') return {static_cast<char>(character)};
  if (character >= U'α' && character <= U'ω') {
    return std::string("$") + smallGreek[character - U'α'] + "$";
  }
  if (character >= U'₀' && character <= U'₉') return "$_" + std::to_string(character - U'₀') + "$";
  return accented(character).value_or("{[U+" + llvm::utohexstr(character, false, 4) +
                                      "]}\\allowbreak{}");
}

}  // namespace

std::string latexEscaped(std::string_view text) {
  constexpr std::size_t longestWord = 30;
  std::string result;
  for (std::size_t wordLength = 0; !text.empty();) {
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
    text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
    const char32_t character = size > 0 ? static_cast<char32_t>(code) : U'\uFFFD';
    // Two hyphens or two commas would make a ligature.
    if ((code == '-' || code == ',') && result.ends_with(static_cast<char>(code))) result += "{}";
    result += escaped(character);
    wordLength = character == U' ' ? 0 : wordLength + 1;
    if (wordLength > 0 && wordLength % longestWord == 0) result += "\\allowbreak{}";
  }
  return result;
}

}  // namespace imp
