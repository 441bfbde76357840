// Comments are not in the syntax tree, so the formatter merges them in by position. Before it
// starts a line, it writes the comments that stood earlier in the source. A comment that followed
// code is added to the line just finished, and any other gets a line of its own.
#include "frontend/formatter.h"

#include <algorithm>
#include <limits>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/vocabulary.h"
#include "frontend/text/characters.h"
#include "frontend/text/indentation.h"
#include "lang/core_syntax.h"
#include "lang/outline.h"
#include "lang/printer.h"

namespace imp {
namespace {

constexpr std::size_t lineWidth = 100;

using enum Form::Shape;

// The last body of the command, or null if it has none.
CommandPtr lastBodyOf(const Command& command) {
  CommandPtr last;
  for (const SyntaxSection& section : syntaxOf(command)) {
    if (section.body) last = section.body;
  }
  return last;
}

bool isSimple(const Command& command) {
  return !isWrittenAsSequence(command) && !lastBodyOf(command);
}

// Whether the command declares a local. The local's scope is the rest of its block, so the
// declaration needs a block of its own unless it is last in the enclosing block.
bool isLocalDeclaration(const Command& command) {
  return formOf(command, Declaration) && command.written->body;
}

// Where the last body inside the command ends; or if it has none, where the command starts.
Position lastInside(const Command& command) {
  const CommandPtr body = lastBodyOf(command);
  return body ? body->end : command.position;
}

class Formatter {
 public:
  // `unmarked` lists the variables that must be declared, because the parser would otherwise take
  // them for keywords.
  Formatter(const Program& program, std::string unmarked)
      : program_(program), unmarked_(std::move(unmarked)), nextComment_(program.comments.begin()) {}

  std::string run() {
    constexpr auto last = std::numeric_limits<std::uint32_t>::max();
    contract(program_, ";");
    const CommandPtr& body = program_.written ? program_.written->body : program_.body;
    std::vector<CommandPtr> commands;
    if (!isOmitted(*body) || body->written || program_.procedures.empty())
      commands = commandsOf(body);
    // An empty program is printed as `skip`, which must come after any `#!` line and pinned
    // options.
    if (isOmitted(*body) && program_.procedures.empty()) comments({last, last});
    declarations(program_.procedures.empty() || commands.empty()
                     ? (commands.empty() ? program_.procedures.front().position : body->position)
                     : std::min(body->position, program_.procedures.front().position));
    for (const CommandPtr& command : commands) {
      procedures(program_.written ? command->position : Position{last, last});
      inSequence(command, false);
      separate(command, commands);
    }
    procedures({last, last});
    comments({last, last});
    return text_ + "\n";
  }

 private:
  template <class Phrase>
  std::string textOf(const Phrase& phrase) const {
    return toText(*phrase, program_.names);
  }

  std::string wordsText(const Form::Pieces& words) const { return toText(words, program_.names); }

  // Writes the clauses in the order of the source, and returns whether there are any.
  template <class Owner>
  bool contract(const Owner& owner, const char* terminator) {
    std::vector<SpecificationLine> lines = contractLines(owner.preconditions, owner.postconditions);
    std::ranges::sort(lines, {}, &SpecificationLine::first);
    for (const SpecificationLine& each : lines)
      line(each.first, wordsText(each.words) + terminator);
    return !lines.empty();
  }

  void declarations(Position position) {
    std::string names = unmarked_;
    for (const Variable x : program_.written ? std::vector<Variable>{} : program_.declared) {
      names += (names.empty() ? "" : ", ") + program_.names[x];
    }
    if (!names.empty()) line(position, keywordAmong(program_.names, "int") + " " + names + ";");
  }

  // Writes the procedures that stood before this position in the source.
  void procedures(Position before) {
    for (; nextProcedure_ < program_.procedures.size() &&
           program_.procedures[nextProcedure_].position < before;
         ++nextProcedure_) {
      const Procedure& procedure = program_.procedures[nextProcedure_];
      if (!procedure.body) continue;  // The reducer has dropped it.
      line(procedure.position,
           headingOf(procedure, program_.names.procedures()[nextProcedure_], program_.names));
      ++depth_;
      const bool hasContract = contract(procedure, "");
      --depth_;
      if (hasContract) newLine();
      text_ += hasContract ? "{" : " {";
      indented(program_.written ? program_.written->procedures[nextProcedure_] : procedure.body,
               true);
      line({}, "}");
    }
  }

  void newLine() {
    if (!text_.empty()) text_ += paragraphEnded_ && !opened_ ? "\n\n" : "\n";
    lineStart_ = text_.size();
    text_.append(indentWidth * std::min(depth_, deepestIndent), ' ');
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

  // Writes the `;` after `part` if another command follows. Assertions neither take a `;` nor count
  // as following commands.
  void separate(const CommandPtr& part, const std::vector<CommandPtr>& all) {
    const auto isCommand = [](const CommandPtr& each) { return !assertionOf(*each); };
    if (isCommand(part) && std::any_of(&part + 1, &all.back() + 1, isCommand)) text_ += ";";
  }

  void inSequence(const CommandPtr& part, bool endsBlock) {
    line(part->position, "");
    if (endsBlock || !isLocalDeclaration(*part)) return command(*part);
    text_ += "{";
    indented(part, true);
    line({}, "}");
  }

  void sequence(const CommandPtr& whole) {
    const std::vector<CommandPtr> commands = commandsOf(whole);
    for (const CommandPtr& part : commands) {
      inSequence(part, &part == &commands.back());
      separate(part, commands);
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

  // Whether a comment stands at the end of the body. Without braces, it would move out of the body.
  bool endsInComment(const Command& body) const {
    auto comment =
        std::ranges::upper_bound(program_.comments, lastInside(body), {}, &Comment::position);
    for (; comment != program_.comments.end() && comment->position < body.end; ++comment) {
      if (!comment->text.empty()) return true;
    }
    return false;
  }

  // Writes a body, in braces if it needs them. Returns whether it wrote braces.
  bool body(const CommandPtr& commands, bool beforeElse = false) {
    if (isWrittenAsSequence(*commands) || isLocalDeclaration(*commands) || assertionOf(*commands) ||
        endsInComment(*commands) || (beforeElse && endsInOpenIf(*commands))) {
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

  // Writes a body that is followed by more words, such as `else`, and then the space or line break
  // before those words.
  void bodyBeforeWords(const SyntaxSection& section, Position words) {
    const bool braced = body(section.body, section.extent == SyntaxSection::Extent::BeforeElse);
    comments(words);
    paragraphEnded_ = false;
    if (braced && !lineHasComment_) {
      text_ += " ";
    } else {
      newLine();
    }
  }

  // A conditional differs from the general layout in two ways. Two short branches share the line of
  // the condition, and an `else if` chain is not indented further at each step.
  void conditional(const Command& whole, bool mayShareLine) {
    const If& c = *as<If>(whole);
    CommandSyntax syntax = syntaxOf(whole);
    if (formOf(whole, Elif)) syntax.front().words.front() = Form::Keyword{"elif"};
    if (syntax.size() == 1) return sections(syntax);
    text_ += wordsText(syntax.front().words);
    const std::string otherwise = wordsText(syntax.back().words);
    if (mayShareLine && isSimple(*c.consequent) && isSimple(*c.alternative) &&
        !endsInComment(*c.alternative) &&
        append(" " + textOf(c.consequent) + " " + otherwise + " " + textOf(c.alternative),
               c.alternative->position)) {
      return;
    }
    bodyBeforeWords(syntax.front(), c.elsePosition);
    if (formOf(*c.alternative, Elif)) return conditional(*c.alternative, false);
    text_ += otherwise;
    if (as<If>(*c.alternative) && !c.alternative->written && !endsInComment(*c.alternative) &&
        append(" ", c.alternative->position)) {
      conditional(*c.alternative, false);
    } else {
      body(c.alternative);
    }
  }

  // Writes each clause on a line of its own, and starts the line that follows them.
  void loopSpecification(const std::vector<SpecificationLine>& lines, Position loopBody) {
    ++depth_;
    for (const SpecificationLine& each : lines) line(each.first, wordsText(each.words));
    --depth_;
    // A comment that follows the last clause stays with it.
    if (nextComment_ != program_.comments.end() && nextComment_->followsCode &&
        nextComment_->position < loopBody &&
        nextComment_->position.line == lines.back().last.line) {
      comments({nextComment_->position.line, nextComment_->position.column + 1});
    }
    line({}, "");
  }

  void sectionBody(const SyntaxSection& section, bool isLast) {
    switch (section.extent) {
      case SyntaxSection::Extent::Open:
      case SyntaxSection::Extent::Loop:
      case SyntaxSection::Extent::BeforeElse:
        (isLast ? void(body(section.body)) : bodyBeforeWords(section, section.body->end));
        return;
      case SyntaxSection::Extent::Closed: indented(section.body, true); return line({}, "");
      case SyntaxSection::Extent::RestOfBlock:
        if (isOmitted(*section.body)) return;
        text_ += ";";
        return sequence(section.body);
    }
  }

  void sections(const CommandSyntax& syntax) {
    for (const SyntaxSection& section : syntax) {
      const bool isLast = &section == &syntax.back();
      text_ += wordsText(section.words);
      if (section.body) {
        sectionBody(section, isLast);
      } else if (!section.specification.empty()) {
        loopSpecification(section.specification, syntax.back().body->position);
      } else if (!isLast) {
        text_ += " ";
      }
    }
  }

  void command(const Command& whole) {
    if (as<If>(whole) && !whole.written) return conditional(whole, true);
    // A sequence comes here only if it is nested in another, which the parser never builds.
    if (isWrittenAsSequence(whole)) {
      text_ += textOf(&whole);
    } else {
      sections(syntaxOf(whole));
    }
  }

  const Program& program_;
  std::string unmarked_;
  std::vector<Comment>::const_iterator nextComment_;
  std::size_t nextProcedure_ = 0;
  std::string text_;
  std::size_t lineStart_ = 0;
  std::size_t depth_ = 0;
  bool lineHasComment_ = false;
  bool paragraphEnded_ = false;  // A blank line is due.
  bool opened_ = false;          // The next line is the first of a body.
};

// Returns a comma-separated list of the variables in `text` that the parser would take for
// keywords.
std::string takenForKeywords(const std::string& text, const Names& names) {
  const dialect::Dialect& plain = dialect::builtIn("plain");
  const Scanned scanned = scan(Source("", fromUtf8(text)), plain.lexicon());
  const dialect::Vocabulary vocabulary(scanned, plain, nullptr);
  std::set<const Word*> listed;
  std::string list;
  for (const Lexeme& lexeme : scanned.lexemes) {
    if (lexeme.isWord() && !vocabulary.isName(lexeme) && !isReserved(lexeme.text()) &&
        names.has(lexeme.text()) && listed.insert(lexeme.word).second)
      list += (list.empty() ? "" : ", ") + lexeme.text();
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
