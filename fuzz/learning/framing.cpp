#include "fuzz/learning/framing.h"

#include <algorithm>

#include "frontend/dialect/reading.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

using dialect::HoleKind;
using dialect::Match;
using dialect::Testing;

class Framer {
 public:
  Framer(const Lexemes& lexemes, const Source& source) : lexemes_(lexemes), source_(source) {}

  Testing run(const Match& program) {
    result_.frame = frame(program);
    if (result_.frame == "<c>" || result_.frame == "<d>\n<c>") result_.frame.clear();
    return result_;
  }

 private:
  // Returns the text of the lexemes [begin, end), with a space or a line end wherever the source
  // has a gap.
  std::string words(std::uint32_t begin, std::uint32_t end) const {
    std::string text;
    for (std::uint32_t index = begin; index < end; ++index)
      text += (index == begin ? "" : gapBefore(index)) + toUtf8(source_[lexemes_[index].span]);
    return text;
  }

  std::string gapBefore(std::uint32_t index) const {
    if (index == 0 || lexemes_[index - 1].span.end == lexemes_[index].span.begin) return "";
    return lexemes_[index].firstOnLine ? "\n" : " ";
  }

  // Like `words`, but also with the gaps before and after the range.
  std::string between(std::uint32_t begin, std::uint32_t end) const {
    return gapBefore(begin) + words(begin, end) + (begin < end ? gapBefore(end) : "");
  }

  std::uint32_t pastSemicolon(const Match& match) const {
    return match.end + (lexemes_[match.end].folded() == ";" ? 1 : 0);
  }

  static void collect(const Match& match, HoleKind takes, std::vector<const Match*>& all) {
    if (match.takes == takes) return all.push_back(&match);
    if (match.takes != HoleKind::Part) return;
    for (const Match* child : match.children) collect(*child, takes, all);
  }

  void noteDeclaration(const Match& match) {
    std::vector<const Match*> names;
    std::vector<const Match*> values;
    collect(match, HoleKind::Name, names);
    collect(match, HoleKind::Expression, values);
    if (!result_.declaration.empty() || names.empty()) return;
    std::string text = words(match.begin, names[0]->begin) + gapBefore(names[0]->begin) + "<x>";
    std::uint32_t rest = names.back()->end;
    if (!values.empty()) {
      const auto before =
          std::ranges::count_if(names, [&](auto* each) { return each->end <= values[0]->begin; });
      if (before == 0 || lexemes_[values[0]->begin - 1].folded() == "[") return;
      text += between(names[before - 1]->end, values[0]->begin) + "0";
      rest = std::max(rest, values.back()->end);
    } else if (names.size() > 1) {
      text += between(names[0]->end, names[1]->begin) + "<y>";
    }
    const std::uint32_t end = pastSemicolon(match);
    result_.declaration = text + (rest < end ? gapBefore(rest) : "") + words(rest, end);
  }

  // The commands of a block, a named program or the procedure `main`.
  const Match* insideOf(const Match& match) const {
    std::vector<const Match*> names;
    std::vector<const Match*> bodies;
    collect(match, HoleKind::Name, names);
    collect(match, HoleKind::Commands, bodies);
    const std::string& meaning = match.rule->meaning;
    const bool isMain = match.rule->definesProcedure() && !names.empty() &&
                        lexemes_[names[0]->begin].folded() == "main";
    const bool wraps =
        match.rule->isBlock() || meaning == "<c>" || meaning == "<specifications> <c>" || isMain;
    return wraps && bodies.size() == 1 ? bodies[0] : nullptr;
  }

  std::string frame(const Match& commands) {
    std::string text;
    bool hasBegun = false;
    const std::vector<const Match*> all = commandsIn(commands);
    for (const Match* each : all) {
      const std::string& meaning = each->rule->meaning;
      const Match* inside = each == all.back() && !hasBegun ? insideOf(*each) : nullptr;
      if (inside) {
        return text + words(each->begin, inside->begin) + "\n" + frame(*inside) + "\n" +
               words(inside->end, pastSemicolon(*each));
      }
      if (each->rule->startsWith({Kind::VAR, Kind::BOOL, Kind::CONST})) {
        if (result_.declaration.empty() && !hasBegun) text += "<d>\n";
        noteDeclaration(*each);
      } else if (meaning.empty() && !hasBegun) {
        text += words(each->begin, pastSemicolon(*each)) + "\n";
      } else if (!each->rule->definesProcedure()) {
        hasBegun = true;
      }
    }
    return text + "<c>";
  }

  const Lexemes& lexemes_;
  const Source& source_;
  Testing result_;
};

}  // namespace

Testing framingOf(const Source& source, const dialect::Dialect& reader) {
  Testing framing;
  dialect::read(source, reader, {.inspect = [&](const Match& whole, const Lexemes& lexemes) {
                  framing = Framer(lexemes, source).run(whole);
                }});
  return framing;
}

}  // namespace imp
