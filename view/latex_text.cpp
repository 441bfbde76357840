#include "view/latex_text.h"
#include "lang/strings.h"
#include "view/notation.h"

#include <fmt/format.h>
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

constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

const std::map<char32_t, std::string>& mathSymbols() {
  static const std::map<char32_t, std::string> table{
      {U'⟨', "\\langle "},    {U'⟩', " \\rangle"},
      {U'⟦', "[\\![ "},       {U'⟧', " ]\\!]"},
      {U'⇓', "\\Downarrow"},  {U'⇒', "\\Rightarrow"},
      {U'→', "\\rightarrow"}, {U'⇝', "\\rightsquigarrow"},
      {U'↦', "\\mapsto"},     {U'≤', "\\leq"},
      {U'≥', "\\geq"},        {U'≠', "\\neq"},
      {U'¬', "\\lnot"},       {U'∧', "\\land"},
      {U'∨', "\\lor"},        {U'×', "\\times"},
      {U'÷', "\\div"},        {U'∀', "\\forall"},
      {U'∃', "\\exists"},     {U'∈', "\\in"},
      {U'⊥', "\\bot"},        {U'†', "\\dagger"},
      {U'ℤ', "\\mathbb{Z}"},  {U'′', "'"},
      {U'𝒜', "\\mathcal{A}"}, {U'ℬ', "\\mathcal{B}"},
      {U'𝒞', "\\mathcal{C}"}, {U'𝒮', "\\mathcal{S}"},
      {U'𝒟', "\\mathcal{D}"}, {U'σ', "\\sigma"},
      {U'λ', "\\lambda"},     {U'Γ', "\\Gamma"},
      {U'Σ', "\\Sigma"},      {U'…', "\\ldots"},
      {U'ℕ', "\\mathbb{N}"},  {U'⊤', "\\top"},
      {U'∪', "\\cup"},        {U'∩', "\\cap"},
      {U'∅', "\\emptyset"},   {U'∞', "\\infty"}};
  return table;
}

const std::map<char32_t, std::string>& commands() {
  static const std::map<char32_t, std::string> table{{U'ß', "\\ss{}"},
                                                     {U'æ', "\\ae{}"},
                                                     {U'Æ', "\\AE{}"},
                                                     {U'œ', "\\oe{}"},
                                                     {U'Œ', "\\OE{}"},
                                                     {U'ø', "\\o{}"},
                                                     {U'Ø', "\\O{}"},
                                                     {U'ı', "\\i{}"},
                                                     {U'Δ', "$\\Delta$"},
                                                     {U'Θ', "$\\Theta$"},
                                                     {U'Λ', "$\\Lambda$"},
                                                     {U'Ξ', "$\\Xi$"},
                                                     {U'Π', "$\\Pi$"},
                                                     {U'Υ', "$\\Upsilon$"},
                                                     {U'Φ', "$\\Phi$"},
                                                     {U'Ψ', "$\\Psi$"},
                                                     {U'Ω', "$\\Omega$"},
                                                     {U'\'', "$'$"},
                                                     {U'▷', "$\\triangleright$"},
                                                     {U'⟨', "$\\langle$"},
                                                     {U'⟩', "$\\rangle$"}};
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
  if (mathSymbols().contains(character)) return "$" + mathSymbols().at(character) + "$";
  if (const std::size_t digit = superscripts.find(character); digit != std::u32string_view::npos)
    return "$^" + std::to_string(digit) + "$";
  // These are special to TeX, or to a language of babel.
  if (std::u32string_view(U"\\{}$&#^_%~\"`<>").find(character) != std::u32string_view::npos) {
    return "{\\symbol{" + std::to_string(character) + "}}";
  }
  if (character >= U' ' && character <= U'~') return {static_cast<char>(character)};
  if (character >= U'α' && character <= U'ω') {
    return std::string("$") + smallGreek[character - U'α'] + "$";
  }
  if (character >= U'₀' && character <= U'₉') return "$_" + std::to_string(character - U'₀') + "$";
  return accented(character).value_or(
      fmt::format("{{[U+{:04X}]}}\\allowbreak{{}}", static_cast<std::uint32_t>(character)));
}

char32_t takeCharacter(std::string_view& text) {
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
  return size > 0 ? static_cast<char32_t>(code) : U'\uFFFD';
}

// A word of several letters is upright, and keeps the spaces around it.
std::string mathOf(std::string_view symbols) {
  std::string result;
  for (bool inScript = false; !symbols.empty();) {
    const std::string_view word =
        symbols.substr(0, symbols.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    if (word.size() > 1) {
      symbols.remove_prefix(word.size());
      result += (result.ends_with(' ') ? "\\ " : "") + ("\\mathrm{" + std::string(word)) +
                (symbols.starts_with(' ') ? "}\\ " : "}");
      continue;
    }
    const bool opensScript = symbols.starts_with("_{") || symbols.starts_with("^{");
    inScript = inScript || opensScript;
    const char32_t character = takeCharacter(symbols);
    if (mathSymbols().contains(character)) {
      result += mathSymbols().at(character);
      if (symbols.empty() ? character != U'⟩' && character != U'⟨'
                          : std::isalpha(static_cast<unsigned char>(symbols.front())) != 0)
        result += ' ';
    } else if (const std::size_t digit = superscripts.find(character);
               digit != std::u32string_view::npos) {
      result += (result.ends_with("{}") ? "^" : "{}^") + std::to_string(digit) + "{}";
    } else if (character == U'^' && !opensScript) {
      result += "\\mathbin{\\hat{}}";
    } else if (character == U'|') {
      result += "\\mid";
    } else {
      if (!inScript && std::u32string_view(U"{}%").find(character) != std::u32string_view::npos)
        result += '\\';
      result += static_cast<char>(character);
    }
    inScript = inScript && character != U'}';
  }
  return result;
}

}  // namespace

std::string latexCode(const std::string& text, std::size_t width) {
  return "\\texttt{" + latexEscaped(shortened(text, width)) + "}";
}

std::string latexMath(const Line& line, std::size_t width) {
  std::string result;
  for (std::size_t index = 0; index < line.size(); ++index) {
    const auto& [kind, text] = line[index];
    std::string math = kind == Piece::Kind::Symbols ? mathOf(text) : latexCode(text, width);
    if (text == " ") math = "\\,";
    if (index + 1 < line.size() && line[index + 1].kind == Piece::Kind::Label) {
      // A long number gives way, and its `?` or `!` stays.
      const std::string& label = line[++index].text;
      const bool isLong = characterCount(label) > width;
      const std::string over =
          latexCode(isLong ? shortened(label, width - 1) + label.back() : label);
      math =
          text == "→" ? "\\xrightarrow{" + over + "}" : " \\overset{" + over + "}{" + math + "} ";
    }
    result += math;
  }
  return result;
}

std::string beginDocument(const std::string& title, const std::string& packages) {
  return "\\documentclass{article}\n\\usepackage[a4paper,margin=2cm]{geometry}\n\\usepackage{" +
         packages + "}\n\\begin{document}\n\\noindent" + latexCode(title) +
         "\n\n% To paste this elsewhere, copy from here, and load " + packages + ".\n";
}

std::string endDocument(const std::string& footer) {
  std::string text;
  for (const std::string_view line : split(footer, '\n')) {
    if (!line.empty()) text += "\n\\noindent " + latexEscaped(line) + "\n";
  }
  return text + "% Copy up to here.\n\\end{document}\n";
}

std::string listItem(const std::string& label, const std::string& body) {
  return "\\item[{" + label + "}] " + body + "\n";
}

std::string latexEscaped(std::string_view text) {
  constexpr std::size_t longestWord = 30;
  std::string result;
  for (std::size_t wordLength = 0; !text.empty();) {
    const char32_t character = takeCharacter(text);
    // Two hyphens or two commas would make a ligature.
    if ((character == U'-' || character == U',') && result.ends_with(static_cast<char>(character)))
      result += "{}";
    result += escaped(character);
    wordLength = character == U' ' ? 0 : wordLength + 1;
    if (wordLength > 0 && wordLength % longestWord == 0) result += "\\allowbreak{}";
  }
  return result;
}

}  // namespace imp
