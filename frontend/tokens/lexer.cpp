#include "frontend/tokens/lexer.h"

#include <algorithm>
#include <array>

#include "frontend/text/characters.h"

namespace imp {
namespace {

bool isDigit(char32_t character) { return character >= U'0' && character <= U'9'; }

class Lexer {
 public:
  Lexer(const Source& source, const Lexicon& lexicon) : source_(source), lexicon_(lexicon) {
    std::ranges::transform(lexicon.comments, std::back_inserter(forms_), commentFormOf);
    std::ranges::sort(forms_, std::greater(),
                      [](const CommentForm& form) { return form.opener.size(); });
  }

  Scanned run() {
    Lexemes& all = result_.lexemes;
    all.reserve(source_.text().size() / 2 + 2);  // Growing would touch twice the memory.
    for (std::uint32_t lineEnds = 0; at_ < source_.text().size();) {
      const char32_t character = source_.at(at_);
      if (character == U'\n') {
        if (++lineEnds == 2) result_.comments.push_back({source_.positionOf(at_), ""});
        firstOnLine_ = true;
      }
      if (isSpace(character) || isInvisible(character) || character == U'\x1a') {
        isJoined_ = isJoined_ && isInvisible(character);
        ++at_;
        continue;
      }
      isJoined_ = !comment() && lexeme();
      lineEnds = 0;
    }
    const std::uint32_t end = all.empty() ? 0 : all.back().span.end;
    all.push_back(
        {Lexeme::Kind::End, true, false, false, 0, {end, end}, result_.words->intern("")});
    return std::move(result_);
  }

 private:
  // If `text` occurs at `offset`, returns the offset after it. Invisible characters are skipped.
  std::optional<std::uint32_t> past(std::u32string_view text, std::uint32_t offset) const {
    if (text.empty() || source_.at(offset) != text.front()) return std::nullopt;
    for (const char32_t character : text) {
      while (isInvisible(source_.at(offset))) ++offset;
      if (source_.at(offset++) != character) return std::nullopt;
    }
    return offset;
  }

  // Like `past`, for a comment delimiter. A delimiter that is a word, such as `co`, must match a
  // whole word.
  std::optional<std::uint32_t> pastMark(std::u32string_view mark, std::uint32_t offset) const {
    const std::optional<std::uint32_t> end = past(mark, offset);
    const bool isInsideWord =
        end && isNameCharacter(mark.back()) &&
        (isNameCharacter(source_.at(*end)) || isNameCharacter(source_.at(offset - 1)));
    return isInsideWord ? std::nullopt : end;
  }

  bool comment() {
    if (at_ == 0 && past(U"#!", 0)) return lineComment(1, "#");
    if (past(U"// imp:", at_)) return lineComment(at_ + 2, "//");
    for (CommentForm& form : forms_) {
      const auto inside = form.startsLine ? past(form.opener, at_) : pastMark(form.opener, at_);
      if (!inside || (form.startsLine && source_.at(at_ - 1) != U'\n') ||
          (form.isSpaced && !(isSpace(source_.at(at_ - 1)) && isSpace(source_.at(*inside)))) ||
          (form.opener == U"#" && hashCompares()))
        continue;
      if (form.closer.empty()) {
        result_.commentsByForm[form.name].push_back({at_, *inside});
        return lineComment(*inside, "//");
      }
      if (blockComment(form, *inside)) return true;
      // The comment is never closed. Disable this form, so that later openers do not repeat the
      // search and make lexing quadratic.
      if (!result_.openComment) result_.openComment = {at_, *inside};
      form.opener.clear();
    }
    return false;
  }

  void keep(const std::string& opener, std::u32string_view text) {
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    std::u32string kept(text);
    std::erase_if(kept, isInvisible);
    // Replace NUL characters. If the comment were written out with enough of them, the file would
    // be detected as UTF-16.
    std::ranges::replace(kept, U'\0', U'\uFFFD');
    result_.comments.push_back({source_.positionOf(at_), opener + toUtf8(kept), !firstOnLine_});
  }

  bool lineComment(std::uint32_t inside, const std::string& opener) {
    const std::uint32_t end = source_.lineAround(at_).end;
    keep(opener, source_[{inside, end}]);
    at_ = end;
    return true;
  }

  bool blockComment(const CommentForm& form, std::uint32_t inside) {
    std::uint32_t end = inside;
    std::uint32_t closer = inside;
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= source_.text().size()) return false;
      closer = end;
      const auto closed = pastMark(form.closer, end);
      const auto opened =
          closed || !lexicon_.commentsNest ? std::nullopt : pastMark(form.opener, end);
      depth = depth + (opened ? 1 : 0) - (closed ? 1 : 0);
      end = closed.value_or(opened.value_or(end + 1));
    }
    const std::u32string_view text = source_[{inside, closer}];
    keepBlock(text, form.name);
    result_.commentsByForm[form.name].push_back({at_, end});
    firstOnLine_ = firstOnLine_ || text.find(U'\n') != std::u32string_view::npos;
    at_ = end;
    return true;
  }

  // Records a block comment in core syntax. `/* */` is kept, and `(* *)` becomes `/* */` if its
  // text allows that. Any other block comment becomes `//` lines.
  void keepBlock(std::u32string_view text, const std::string& form) {
    std::u32string closed = std::u32string(text) + U"*/";
    std::erase_if(closed, isInvisible);
    if (form == "/* */" || (form == "(* *)" && closed.find(U"/*") == std::u32string::npos &&
                            closed.find(U"*/") + 2 == closed.size()))
      return keep("/*", closed);
    for (std::size_t first = 0; first <= text.size();) {
      const std::size_t last = std::min(text.find(U'\n', first), text.size());
      keep("//", text.substr(first, last - first));
      first = last + 1;
    }
  }

  bool endsHeading(const std::string& word) const {
    return std::ranges::count(lexicon_.headingEnds, word) > 0;
  }

  // Whether this `#` is the not-equal sign of `while x # 0 do`, and does not start a comment.
  bool hashCompares() {
    if (!inHeading_ || !afterOperand_ || firstOnLine_) return false;
    if (at_ < knownHeadingEnd_) return true;
    for (std::uint32_t begin = at_; source_.at(begin) != U'\n' && !past(U"//", begin);) {
      std::uint32_t end = begin;
      while (isNameCharacter(source_.at(end))) ++end;
      if (endsHeading(foldCase(toUtf8(source_[{begin, end}])))) {
        knownHeadingEnd_ = end;
        return true;
      }
      begin = std::max(end, begin + 1);
    }
    return false;
  }

  // Tracks whether the lexer is in a heading, which runs from `if`, `elif` or `while` to the first
  // lexeme that cannot continue the condition. Where an operand is expected, `elif` is a variable.
  void trackHeading(const Lexeme& lexeme) {
    if (!lexeme.isWord()) {
      const Lexemes& all = result_.lexemes;
      inHeading_ = inHeading_ && !lexeme.isOneOf({";", "{", "←"}) &&
                   !all.spell(all.size() - 2, ":=") &&
                   (!afterOperand_ || lexeme.kind != Lexeme::Kind::Numeral);
      afterOperand_ = lexeme.kind != Lexeme::Kind::Symbol || lexeme.isOneOf({")", "]"});
      mayBeElif_ = afterOperand_ || lexeme.isOneOf({";", "}"}) ||
                   (lexeme.isJoined && lexeme.isOneOf({"+", "-"}));
      return;
    }
    const bool opens = lexeme.isOneOf({"if", "while"}) ||
                       (mayBeElif_ && lexeme.isOneOf({"elif", "elsif", "elseif"}));
    const bool takesOperand =
        opens || lexeme.isOneOf({"and", "or", "not", "div", "mod", "print", "assert", "until",
                                 "invariant", "decreases"});
    inHeading_ = opens || (inHeading_ && !lexeme.isOneOf({"print", "assert"}) &&
                           (takesOperand || !afterOperand_));
    afterOperand_ = mayBeElif_ = !takesOperand;
  }

  // Lexes a string literal and moves `at_` past it. Returns false if no string starts here and ends
  // on the same line.
  bool text() {
    const char32_t opener = source_.at(at_);
    const std::u32string_view closers = opener == U'\'' ? U"'" : opener == U'"' ? U"\"" : U"\"“”";
    if (std::u32string_view(U"\"'“”„").find(opener) == std::u32string_view::npos ||
        at_ < noTextBefore_[opener == U'\'' ? 0 : 1])
      return false;
    std::uint32_t end = at_ + 1;
    for (; source_.at(end) != U'\n'; ++end) {
      if ((source_.at(end) == U'\\' && source_.at(end + 1) != U'\n') ||
          (opener == U'\'' && past(U"''", end))) {
        ++end;
      } else if (closers.find(source_.at(end)) != std::u32string_view::npos) {
        at_ = end + 1;
        return true;
      }
    }
    noTextBefore_[opener == U'\'' ? 0 : 1] = end;
    return false;
  }

  std::size_t holeHere() const {
    return lexicon_.hasHoles ? holeLength(std::u32string_view(source_.text()).substr(at_)) : 0;
  }

  void skipWhile(bool (*holds)(char32_t)) {
    for (std::uint32_t next = at_; holds(source_.at(next)) || isInvisible(source_.at(next));) {
      if (!isInvisible(source_.at(next++))) at_ = next;
    }
  }

  Lexeme::Kind pastLexeme() {
    const char32_t first = source_.at(at_);
    if (isDigit(first)) {
      skipWhile(isDigit);
      if (holeHere() == 0) return Lexeme::Kind::Numeral;
    } else if (lexicon_.hasHoles && first == U'$' && canStartName(source_.at(at_ + 1))) {
      ++at_;
    } else if (!canStartName(first) && holeHere() == 0) {
      if (text()) return Lexeme::Kind::Text;
      ++at_;
      return Lexeme::Kind::Symbol;
    }
    do {
      at_ += holeHere();
      skipWhile(isNameCharacter);
      skipWhile(isPrime);
    } while (holeHere() > 0 || (lexicon_.hasHoles && isNameCharacter(source_.at(at_))));
    return Lexeme::Kind::Word;
  }

  bool lexeme() {
    const std::uint32_t begin = at_;
    const Lexeme::Kind kind = pastLexeme();
    const std::u32string_view text = source_[{begin, at_}];
    // Most lexemes are one ASCII character, and those need no hashing.
    const Word* uncached = nullptr;
    const Word*& word = text.size() == 1 && text[0] < ascii_.size() ? ascii_[text[0]] : uncached;
    if (!word)
      word = result_.words->intern(kind == Lexeme::Kind::Text ? toUtf8(text) : canonicalName(text));
    if (firstOnLine_) indentation_ = source_.indentation(begin, 8);
    trackHeading(result_.lexemes.emplace_back(Lexeme{kind,
                                                     std::exchange(firstOnLine_, false),
                                                     isJoined_,
                                                     inHeading_,
                                                     indentation_,
                                                     {begin, at_},
                                                     word}));
    return true;
  }

  const Source& source_;
  const Lexicon& lexicon_;
  std::vector<CommentForm> forms_;
  Scanned result_{{}, std::make_shared<WordTable>()};
  std::array<const Word*, 128> ascii_{};
  std::uint32_t at_ = 0, indentation_ = 0;
  // Cached results of looking ahead on the current line, so that no search is repeated.
  std::uint32_t knownHeadingEnd_ = 0;
  std::array<std::uint32_t, 2> noTextBefore_{};
  bool firstOnLine_ = true, isJoined_ = false;
  bool inHeading_ = false, afterOperand_ = false, mayBeElif_ = false;
};

}  // namespace

CommentForm commentFormOf(const std::string& name) {
  const std::size_t space = std::min(name.find(' '), name.size());
  const std::size_t first = name.starts_with('^') && space > 1 ? 1 : 0;
  return {name, fromUtf8(name.substr(first, space - first)),
          fromUtf8(name.substr(std::min(space + 1, name.size()))), name.ends_with(' '), first > 0};
}

const Word* WordTable::intern(std::string_view text) {
  if (const Word* known = find(text)) return known;
  Word& word =
      all_.emplace_back(Word{std::string(text), nullptr, static_cast<std::uint32_t>(size())});
  word.folded = byText_[word.text] = &word;
  if (const std::string folded = foldCase(text); folded != text) word.folded = intern(folded);
  return &word;
}

const Word* WordTable::find(std::string_view text) const {
  const auto found = byText_.find(text);
  return found == byText_.end() ? nullptr : found->second;
}

bool Lexeme::isOneOf(std::initializer_list<std::string_view> spellings) const {
  return std::ranges::find(spellings, folded()) != spellings.end();
}

bool Lexeme::isSign() const {
  return kind == Kind::Symbol && std::string_view("()[]{},;").find(text()[0]) == std::string::npos;
}

bool Lexemes::spell(std::size_t index, std::string_view symbols) const {
  for (std::size_t each = 0; each < symbols.size(); ++each) {
    if (index >= size() || !peek(index + each).is(symbols.substr(each, 1)) ||
        (each > 0 && !peek(index + each).isJoined))
      return false;
  }
  return true;
}

Scanned scan(const Source& source, const Lexicon& lexicon) { return Lexer(source, lexicon).run(); }

}  // namespace imp
