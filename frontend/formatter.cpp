// Comments are not in the tree. Before each line starts, those that stood earlier in the source
// are written: on the line just finished if they followed code, otherwise on lines of their own.
#include "frontend/formatter.h"

#include <algorithm>
#include <limits>

#include "frontend/characters.h"
#include "frontend/token.h"
#include "lang/printer.h"
#include "lang/suggestion.h"
#include "lang/variables.h"

namespace imp {
namespace {

constexpr std::size_t lineWidth = 100;
// Keeps the output linear in the depth of nesting. Bodies this deep all start in one column.
constexpr std::size_t deepestIndent = 40;

bool isSimple(const Command& c) {
  return as<Skip>(c) || as<Assign>(c) || as<Input>(c) || as<Print>(c) || as<Assert>(c);
}

// Where the last body inside the command ends; or if it has none, where the command starts.
Position lastInside(const Command& command) {
  if (const auto* c = as<If>(command)) return std::max(c->consequent->end, c->alternative->end);
  if (const auto* c = as<While>(command)) return c->body->end;
  if (const auto* c = as<NewVar>(command)) return c->body->end;
  if (const auto* c = as<Repeat>(command)) return c->body->end;
  return command.position;
}

class Formatter {
 public:
  // `unmarked` are variables that only a declaration would tell from keywords.
  Formatter(const Program& program, std::string unmarked)
      : program_(program), unmarked_(std::move(unmarked)), nextComment_(program.comments.begin()) {}

  std::string run() {
    constexpr auto last = std::numeric_limits<std::uint32_t>::max();
    specifications();
    // A command that the source lacks must not come before its `#!` line or its pinned options.
    if (isOmitted(*program_.body)) comments({last, last});
    if (!unmarked_.empty()) line(program_.body->position, soft("int") + " " + unmarked_ + ";");
    std::vector<CommandPtr> commands = declarations();
    if (!isOmitted(*program_.body) || commands.empty()) commands.push_back(program_.body);
    sequence(makeSequence(commands));
    comments({last, last});
    return text_ + "\n";
  }

 private:
  template <class Phrase>
  std::string textOf(const Phrase& phrase) const {
    return toText(*phrase, program_.names);
  }

  std::string soft(std::string_view keyword) const { return keywordAmong(program_.names, keyword); }

  void specifications() {
    std::vector<std::pair<Position, std::string>> lines;
    for (const Clause& clause : program_.preconditions) {
      lines.emplace_back(clause.position, soft("requires") + " " + textOf(clause.predicate) + ";");
    }
    for (const Clause& clause : program_.postconditions) {
      lines.emplace_back(clause.position, soft("ensures") + " " + textOf(clause.predicate) + ";");
    }
    std::ranges::sort(lines, {}, [](const auto& line) { return line.first; });
    for (const auto& [position, text] : lines) line(position, text);
  }

  // Core syntax has no `int x`. `x := x` keeps an otherwise unused x in the final state.
  std::vector<CommandPtr> declarations() const {
    std::vector<CommandPtr> commands;
    std::set<Variable> used = freeVariables(*program_.body);
    for (const Variable x : program_.declared) {
      if (!used.insert(x).second) continue;
      commands.push_back(makeCommand(Assign{x, makeArith(x)}, program_.body->position));
    }
    return commands;
  }

  void newLine() {
    if (!text_.empty()) text_ += paragraphEnded_ && !opened_ ? "\n\n" : "\n";
    lineStart_ = text_.size();
    text_.append(2 * std::min(depth_, deepestIndent), ' ');
    paragraphEnded_ = opened_ = lineHasComment_ = false;
  }

  void comments(Position before) {
    for (; nextComment_ != program_.comments.end() && nextComment_->position < before;
         ++nextComment_) {
      if (nextComment_->text.empty()) {
        paragraphEnded_ = true;
        continue;
      }
      if (nextComment_->followsCode && !lineHasComment_ && !text_.empty()) {
        text_ += "  ";
      } else {
        newLine();
      }
      text_ += nextComment_->text;
      lineHasComment_ = true;
    }
  }

  void line(Position position, const std::string& text) {
    comments(position);
    newLine();
    text_ += text;
  }

  // Appends `text` if it fits on this line and no comment comes before `position`.
  bool append(const std::string& text, Position position) {
    if (text_.size() - lineStart_ + text.size() > lineWidth) return false;
    auto comment = nextComment_;
    for (; comment != program_.comments.end() && comment->position < position; ++comment) {
      if (!comment->text.empty()) return false;
    }
    nextComment_ = comment;
    text_ += text;
    return true;
  }

  void sequence(const CommandPtr& whole) {
    const std::vector<CommandPtr> commands = commandsOf(whole);
    for (const CommandPtr& part : commands) {
      line(part->position, "");
      command(*part);
      if (&part != &commands.back()) text_ += ";";
    }
  }

  void indented(const CommandPtr& commands, bool closed) {
    ++depth_;
    opened_ = true;
    sequence(commands);
    if (closed) comments(commands->end);
    paragraphEnded_ = false;
    --depth_;
  }

  // Without braces, such a comment would come after the body.
  bool endsInComment(const Command& body) const {
    auto comment =
        std::ranges::upper_bound(program_.comments, lastInside(body), {}, &Comment::position);
    for (; comment != program_.comments.end() && comment->position < body.end; ++comment) {
      if (!comment->text.empty()) return true;
    }
    return false;
  }

  // Returns whether the body ends in a brace.
  bool body(const CommandPtr& commands, bool beforeElse = false) {
    if (as<Sequence>(*commands) || endsInComment(*commands) ||
        (beforeElse && endsInOpenIf(*commands))) {
      text_ += " {";
      indented(commands, true);
      line({}, "}");
      return true;
    }
    if (!isSimple(*commands) || !append(" " + textOf(commands), commands->position)) {
      indented(commands, false);
    }
    return false;
  }

  void conditional(const If& c, bool mayShareLine) {
    text_ += "if " + textOf(c.condition) + " then";
    const bool hasElse = !isOmitted(*c.alternative);
    if (hasElse && mayShareLine && isSimple(*c.consequent) && isSimple(*c.alternative) &&
        !endsInComment(*c.alternative) &&
        append(" " + textOf(c.consequent) + " else " + textOf(c.alternative),
               c.alternative->position)) {
      return;
    }
    const bool braced = body(c.consequent, hasElse);
    if (!hasElse) return;
    comments(c.elsePosition);
    paragraphEnded_ = false;
    if (braced && !lineHasComment_) {
      text_ += " ";
    } else {
      newLine();
    }
    text_ += "else";
    const auto* chained = as<If>(*c.alternative);
    if (chained && !endsInComment(*c.alternative) && append(" ", c.alternative->position)) {
      conditional(*chained, false);
    } else {
      body(c.alternative);
    }
  }

  void loop(const While& c) {
    text_ += "while " + textOf(c.condition);
    if (c.invariants.empty() && !c.decreases) {
      text_ += " do";
    } else {
      ++depth_;
      for (const Clause& clause : c.invariants) {
        line(clause.position, soft("invariant") + " " + textOf(clause.predicate));
      }
      if (c.decreases) line(c.decreases->position, soft("decreases") + " " + textOf(c.decreases));
      --depth_;
      // A comment that follows the last clause stays with it.
      if (nextComment_ != program_.comments.end() && nextComment_->followsCode &&
          nextComment_->position < c.body->position &&
          nextComment_->position.line ==
              (c.decreases ? c.decreases->position : c.invariants.back().position).line) {
        comments({nextComment_->position.line, nextComment_->position.column + 1});
      }
      line({}, "do");
    }
    body(c.body);
  }

  void command(const Command& whole) {
    const auto simple = [&] { text_ += textOf(&whole); };
    match(
        whole, [&](const If& c) { conditional(c, true); }, [&](const While& c) { loop(c); },
        [&](const NewVar& c) {
          text_ += "newvar " + program_.names[c.variable] + " := " + textOf(c.initializer) + " in";
          body(c.body);
        },
        [&](const Repeat& c) {
          text_ += soft("repeat");
          indented(c.body, true);
          line({}, soft("until") + " " + textOf(c.condition));
        },
        [&](const auto&) { simple(); });
  }

  const Program& program_;
  std::string unmarked_;
  std::vector<Comment>::const_iterator nextComment_;
  std::string text_;
  std::size_t lineStart_ = 0;
  std::size_t depth_ = 0;
  bool lineHasComment_ = false;
  bool paragraphEnded_ = false;  // A blank line is due.
  bool opened_ = false;          // The next line is the first of a body.
};

// The variables of `text` that the reader would take for keywords, with commas between them.
std::string takenForKeywords(const std::string& text, const Names& names) {
  std::set<std::string> suspects;
  for (Variable x; x.slot < names.size(); ++x.slot) {
    if (keywordKind(lowerCase(names[x])) != Kind::NAME) suspects.insert(names[x]);
  }
  if (suspects.empty()) return "";
  const Source source("", fromUtf8(text));
  Diagnostics ignored(source);
  std::vector<Comment> comments;
  Tokens tokens = lex(source, comments, ignored);
  resolveKeywords(tokens, source);
  std::string list;
  for (const Token& token : tokens) {
    const std::string word = canonicalName(source[token.span]);
    if (token.kind != Kind::NAME && suspects.erase(word) > 0) {
      list += (list.empty() ? "" : ", ") + word;
    }
  }
  return list;
}

}  // namespace

std::string format(const Program& program) {
  std::string text = Formatter(program, "").run();
  const std::string unmarked = takenForKeywords(text, program.names);
  return unmarked.empty() ? text : Formatter(program, unmarked).run();
}

}  // namespace imp
