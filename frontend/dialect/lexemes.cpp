#include "frontend/dialect/lexemes.h"

#include <algorithm>
#include <sstream>

#include "frontend/text/characters.h"
#include "lang/suggestion.h"

namespace imp::dialect {
namespace {

struct CommentForm {
  std::string name;
  std::u32string opener, closer;
  bool isSpaced;
};

bool isDigit(char32_t character) { return character >= U'0' && character <= U'9'; }

bool endsHeading(const std::string& word) {
  return word == "then" || word == "do" || word == "loop";
}

class LexemeScanner {
 public:
  LexemeScanner(const Source& source, const std::vector<std::string>& forms) : source_(source) {
    for (const std::string& form : forms) {
      const std::size_t space = std::min(form.find(' '), form.size());
      forms_.push_back({form, fromUtf8(form.substr(0, space)),
                        fromUtf8(form.substr(std::min(space + 1, form.size()))),
                        form.ends_with(' ')});
    }
    std::ranges::sort(forms_, std::greater(),
                      [](const CommentForm& form) { return form.opener.size(); });
  }

  Scanned run() {
    const auto size = static_cast<std::uint32_t>(source_.text().size());
    while (at_ < size) {
      const char32_t character = source_.at(at_);
      if (character == U'\n') {
        if (++lineEnds_ == 2) result_.comments.push_back({source_.positionOf(at_), ""});
        firstOnLine_ = true;
      }
      if (isSpace(character) || isInvisible(character) || character == U'\x1a') {
        ++at_;
        continue;
      }
      if (!comment()) lexeme();
      lineEnds_ = 0;
    }
    const std::uint32_t end = result_.lexemes.empty() ? 0 : result_.lexemes.back().span.end;
    result_.lexemes.push_back({Lexeme::Kind::End, {end, end}, "", true, 0});
    return std::move(result_);
  }

 private:
  bool stands(std::u32string_view text, std::uint32_t offset) const {
    return std::u32string_view(source_.text()).substr(offset).starts_with(text);
  }

  // Block comments nest. One that is never closed is no comment, and nor are later ones like it.
  std::optional<std::uint32_t> endOf(CommentForm& form) const {
    auto end = static_cast<std::uint32_t>(at_ + form.opener.size());
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= source_.text().size()) {
        form.opener.clear();
        return std::nullopt;
      }
      const bool closes = stands(form.closer, end);
      const bool opens = !closes && stands(form.opener, end);
      depth = depth + (opens ? 1 : 0) - (closes ? 1 : 0);
      end += closes || opens ? (closes ? form.closer : form.opener).size() : 1;
    }
    return end;
  }

  void keep(std::uint32_t begin, std::uint32_t end) {
    std::istringstream lines(toUtf8(source_[{begin, end}]));
    for (std::string line; std::getline(lines, line);) {
      line.erase(line.find_last_not_of(" \t") + 1);
      std::ranges::replace(line, '\0', ' ');
      const bool isShebang = at_ == 0 && stands(U"#!", 0);
      result_.comments.push_back(
          {source_.positionOf(at_), (isShebang ? "#" : "//") + line, !firstOnLine_});
    }
  }

  // Between an `if` or `while` and its `then`, `do` or `loop` on one line, `#` compares.
  bool isInsideCondition() const {
    if (!inHeading_ || firstOnLine_) return false;
    constexpr std::uint32_t searched = 200;
    std::istringstream words(
        lowerCase(toUtf8(source_[{at_, std::min(at_ + searched, source_.lineAround(at_).end)}])));
    for (std::string word; words >> word;) {
      if (endsHeading(word)) return true;
    }
    return false;
  }

  bool comment() {
    if ((at_ == 0 && stands(U"#!", 0)) || stands(U"// imp:", at_))
      return lineComment(source_.at(at_) == U'#' ? 1 : 2);
    for (CommentForm& form : forms_) {
      if (form.opener.empty() || !stands(form.opener, at_)) continue;
      const auto length = static_cast<std::uint32_t>(form.opener.size());
      if (form.isSpaced && !(isSpace(source_.at(at_ - 1)) && isSpace(source_.at(at_ + length))))
        continue;
      if (form.opener == U"#" && isInsideCondition()) continue;
      if (form.closer.empty()) return lineComment(length);
      const std::optional<std::uint32_t> end = endOf(form);
      if (!end) continue;
      keep(at_ + length, *end - static_cast<std::uint32_t>(form.closer.size()));
      result_.commentsByForm[form.name].push_back({at_, *end});
      firstOnLine_ = firstOnLine_ || source_.lineAround(at_).end < *end;
      at_ = *end;
      return true;
    }
    return false;
  }

  bool lineComment(std::uint32_t openerLength) {
    const std::uint32_t end = source_.lineAround(at_).end;
    keep(at_ + openerLength, end);
    at_ = end;
    return true;
  }

  // Leaves `at_` past the text, or returns false if it does not end on its line.
  bool text() {
    const char32_t opener = source_.at(at_);
    const std::u32string_view closers = opener == U'\'' ? U"'" : U"\"“”";
    for (std::uint32_t end = at_ + 1; source_.at(end) != U'\n'; ++end) {
      if (source_.at(end) == U'\\' && source_.at(end + 1) != U'\n') {
        ++end;
      } else if (opener == U'"' ? source_.at(end) == opener
                                : closers.find(source_.at(end)) != std::u32string_view::npos) {
        at_ = end + 1;
        return true;
      }
    }
    return false;
  }

  void lexeme() {
    const std::uint32_t begin = at_;
    const char32_t first = source_.at(at_);
    const auto isOneOf = [&](std::u32string_view all) {
      return all.find(source_.at(at_)) != std::u32string_view::npos;
    };
    Lexeme::Kind kind = Lexeme::Kind::Symbol;
    if (isDigit(first)) {
      kind = Lexeme::Kind::Numeral;
      while (isDigit(source_.at(at_))) ++at_;
    } else if (canStartName(first)) {
      kind = Lexeme::Kind::Word;
      while (isNameCharacter(source_.at(at_)) || isInvisible(source_.at(at_))) ++at_;
      while (isPrime(source_.at(at_))) ++at_;
    } else if (isOneOf(U"\"'“„") && text()) {
      kind = Lexeme::Kind::Text;
    } else {
      ++at_;
    }
    if (firstOnLine_) indentation_ = source_.indentation(begin, 8);
    result_.lexemes.push_back({kind,
                               {begin, at_},
                               lowerCase(canonicalName(source_[{begin, at_}])),
                               std::exchange(firstOnLine_, false),
                               indentation_});
    const std::string& word = result_.lexemes.back().folded;
    inHeading_ = word == "if" || word == "elif" || word == "elsif" || word == "while" ||
                 (inHeading_ && !result_.lexemes.back().firstOnLine && !endsHeading(word) &&
                  word != "{" && word != ";");
  }

  const Source& source_;
  std::vector<CommentForm> forms_;
  Scanned result_;
  std::uint32_t at_ = 0, indentation_ = 0, lineEnds_ = 0;
  bool firstOnLine_ = true, inHeading_ = false;
};

}  // namespace

Scanned scan(const Source& source, const std::vector<std::string>& commentForms) {
  return LexemeScanner(source, commentForms).run();
}

}  // namespace imp::dialect
