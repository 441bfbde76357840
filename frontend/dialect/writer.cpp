#include "frontend/dialect/writer.h"

#include <algorithm>

#include "frontend/dialect/expression_writer.h"
#include "frontend/dialect/pins.h"
#include "frontend/text/source.h"
#include "lang/core_syntax.h"
#include "lang/definite.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::dialect {
namespace {

class Writer {
 public:
  Writer(const Program& program, const Phrasebook& book, bool asWritten)
      : program_(program),
        dialect_(book.dialect()),
        book_(book),
        expressions_(program, book),
        asWritten_(asWritten && program.written),
        commands_(asWritten_ ? program.written : program.outlined),
        nextComment_(program.comments.begin()) {}

  Written run() {
    Parts parts;
    for (const SpecificationLine& line :
         contractLines(program_.preconditions, program_.postconditions)) {
      Phrase clause;
      append(line.words, clause);
      parts.push_back(say(clause.shape, clause.parts));
    }
    const FreeUses uses = freeUses(program_);
    std::set<Variable> unset;
    for (const auto& [x, place] : uses.read) unset.insert(x);
    for (const Variable x : program_.declared) {
      if (uses.set.contains(x) && resolve(program_.pinned).unset == Unset::Zero) continue;
      parts.push_back(has("var $") ? say("var $", {text(x)}) : say("$ := $", {text(x), text(x)}));
      if (has("var $")) unset.erase(x);
    }
    if (expressions_.differs("unset") && mayRead(unset))
      expressions_.agree("unset", "a variable that may not be set");
    for (std::size_t index = 0; index < program_.procedures.size(); ++index)
      parts.push_back(procedure(index));
    add(commands_ ? commands_->body : program_.body, parts);
    const Part all = book_.sequence(parts);
    return {flattened(Rope::joined({all.text, "\n" + comments({UINT32_MAX, 0})})),
            flattened(all.core)};
  }

 private:
  using Part = Phrasebook::Part;
  using Parts = std::vector<Part>;
  using Phrase = ExpressionWriter::Phrase;

  // A command whose bodies are not written yet, so that its shape can be looked up first. Writing a
  // body consumes the comments inside it, and so must be done only once.
  struct Draft {
    Phrase phrase = {};
    // Each body, with the index of the part that it will fill.
    std::vector<std::pair<std::size_t, CommandPtr>> bodies = {};
  };

  // Flattens the rope, or throws if the text is too large. Expanding an operator such as `%`
  // repeats its operands, which can double the text at each level of nesting.
  std::string flattened(const Rope& rope) const {
    std::string text = rope.flattened(sourceSizeLimit);
    if (text.size() > sourceSizeLimit) book_.refuse("this program within the size limit of 16 MiB");
    return text;
  }

  bool mayRead(const std::set<Variable>& unset) const {
    for (const Procedure& procedure : program_.procedures) {
      for (const auto& [x, place] : freeUses(procedure).read) {
        if (unset.contains(x) && !program_.names.isArray(x)) return true;
      }
    }
    return firstPossiblyUnsetRead(program_.body, unset).has_value();
  }

  bool has(const std::string& shape) const { return book_.has("commands", shape); }
  Part say(const std::string& shape, const Parts& parts = {}) const {
    return book_.say("commands", shape, parts);
  }
  template <class Phrase>
  Part text(const Phrase& phrase) const {
    return expressions_.text(phrase);
  }
  static Part verbatim(const std::string& words) { return ExpressionWriter::verbatim(words); }

  void append(const Form::Pieces& words, Phrase& phrase) {
    expressions_.append(words, phrase, [this](const CommandPtr& command) {
      Parts parts;
      add(command, parts);
      return ExpressionWriter::joined(parts, ", ");
    });
  }

  void append(const std::vector<SpecificationLine>& specification, Phrase& phrase) {
    for (const SpecificationLine& line : specification) {
      phrase.shape += ' ';
      append(line.words, phrase);
    }
  }

  Draft draftOf(const CommandSyntax& syntax) {
    Draft draft;
    Phrase& phrase = draft.phrase;
    for (const SyntaxSection& section : syntax) {
      if (!phrase.shape.empty()) phrase.shape += ' ';
      append(section.words, phrase);
      append(section.specification, phrase);
      if (!section.body) continue;
      draft.bodies.emplace_back(phrase.parts.size(), section.body);
      phrase.shape += ' ';
      phrase.addHole({});
    }
    return draft;
  }

  Part finished(Draft draft, bool isLoop) {
    for (const auto& [index, command] : draft.bodies)
      draft.phrase.parts[index] = isLoop ? loopBody(command) : body(command);
    return say(draft.phrase.shape, draft.phrase.parts);
  }

  Part procedure(std::size_t index) {
    const Procedure& procedure = program_.procedures[index];
    if (dialect_.setting("procedure-names") != "global")
      book_.refuse("a procedure with the same meaning: its `procedure-names` differs");
    Parts parameters;
    for (const Parameter& each : procedure.parameters)
      parameters.push_back(verbatim(toText(each, program_.names)));
    Phrase heading{
        "proc $($)",
        {verbatim(program_.names.procedures()[index]), ExpressionWriter::joined(parameters, ", ")}};
    append(contractLines(procedure.preconditions, procedure.postconditions), heading);
    heading.parts.push_back(body(commands_ ? commands_->procedures[index] : procedure.body));
    return say(heading.shape + " { $ }", heading.parts);
  }

  std::string comments(Position before) {
    std::string all;
    for (; nextComment_ != program_.comments.end() && nextComment_->position < before;
         ++nextComment_) {
      std::string text = nextComment_->text;
      if (text.empty() || pinsOptionsOrDialect(*nextComment_)) continue;
      if (text.starts_with("/*")) text.resize(text.size() - 2);
      if (!text.starts_with('#')) text.erase(0, 2);
      std::ranges::replace(text, '\n', ' ');
      if (dialect_.comments.empty()) book_.refuse("a comment");
      all += dialect_.comment((text.starts_with(' ') ? "//" : "// ") + text + "\n");
    }
    return all;
  }

  Part body(const CommandPtr& whole) {
    Parts parts;
    add(whole, parts);
    if (parts.empty()) parts.push_back(nothing());
    if (parts.size() > 1) book_.use(trait::longBody);
    return book_.sequence(parts);
  }

  Part loopBody(const CommandPtr& whole) {
    if (loops_++ > 0) book_.use(trait::nestedLoop);
    Part inside = body(whole);
    --loops_;
    return inside;
  }

  Part nothing() const {
    if (has("skip") || program_.names.size() == 0 || program_.names.isArray({})) return say("skip");
    return say("$ := $", {text(Variable{}), text(Variable{})});
  }

  // Returns nothing if the dialect has no pattern for the derived form.
  std::optional<Part> derived(const Form& form) {
    using enum Form::Shape;
    if (form.shape != Simple && form.shape != Loop && form.shape != DoWhile) return std::nullopt;
    Draft draft = draftOf(syntaxOf(form));
    if (!has(draft.phrase.shape)) return std::nullopt;
    for (const Operator op : draft.phrase.operators) expressions_.agreeOn(op);
    return finished(std::move(draft), true);
  }

  void add(const CommandPtr& whole, Parts& out) {
    if (formOf(*whole, Form::Shape::Declaration) && as<Skip>(*whole)) return;
    const std::string above = isWrittenAsSequence(*whole) ? "" : comments(whole->position);
    const std::size_t first = out.size();
    if (std::optional<Part> kept =
            asWritten_ && whole->written ? derived(*whole->written) : std::nullopt) {
      out.push_back(std::move(*kept));
    } else {
      addCore(*whole, out);
    }
    if (out.size() > first) out[first].text = Rope::joined({above, out[first].text});
  }

  Parts output(const Part& item, bool endsLine) const {
    if (!endsLine) return {say("put $", {item})};
    if (has("print $") || !has("put $")) return {say("print $", {item})};
    return {say("put $", {item}), say("put $", {verbatim(quotedText("\n"))})};
  }

  Part local(Variable x, const Part& value, const CommandPtr& scope) {
    if (has("newvar $ := $ in $") || !has("var $ := $") || !book_.allows("newvar … := … in …"))
      return say("newvar $ := $ in $", {text(x), value, body(scope)});
    Parts parts{say("var $ := $", {text(x), value})};
    add(scope, parts);
    return say("{ $ }", {book_.sequence(parts)});
  }

  Part conditional(const If& c) {
    book_.use(trait::conditional);
    const Part test = text(c.condition);
    Part consequent = body(c.consequent);
    if (!isOmitted(*c.alternative) || !has("if $ then $"))
      return say("if $ then $ else $", {test, consequent, body(c.alternative)});
    const If* inner = as<If>(*c.consequent);
    consequent.isBare =
        inner && !isOmitted(*inner->alternative) && book_.allows(trait::danglingElse);
    return say("if $ then $", {test, consequent});
  }

  Part negated(const BoolPtr& condition) const {
    const auto* b = as<Comparison>(*condition);
    if (b && !book_.has("prefixes", "not"))
      return text(makeBool(Comparison{opposite(b->relation), b->left, b->right}));
    return text(makeBool(Not{condition}));
  }

  // while b do c  =  if b then repeat c until not b, in a dialect that has only `repeat`.
  Part loop(const Command& whole, const While& c) {
    Draft draft = draftOf(coreSyntaxOf(whole));
    if (!c.invariants.empty() || !c.decreases.empty() || has(draft.phrase.shape) ||
        !has("repeat $ until $"))
      return finished(std::move(draft), true);
    const Part rounds = say("repeat $ until $", {loopBody(c.body), negated(c.condition)});
    return say("if $ then $ else $", {draft.phrase.parts.front(), rounds, nothing()});
  }

  // Without `repeat` in the dialect, `repeat c until b` is written as `c; while not b do c`, unless
  // `c` has a `break` or `continue` for this loop, or is too large to copy.
  Parts repeat(const Repeat& c) {
    const Part inside = loopBody(c.body);
    if (has("repeat $ until $") || hasOwnJump(*c.body) || inside.core.size() > largestCopy)
      return {say("repeat $ until $", {inside, text(c.condition)})};
    Parts parts;
    add(c.body, parts);
    parts.push_back(say("while $ do $", {negated(c.condition), inside}));
    return parts;
  }

  // A command is written by the dialect's pattern for its core syntax. The cases below are the
  // commands that have a second way to be written, for a dialect that lacks that pattern, or that
  // have a trait to record. Any other command, including a new one, is right without a case.
  void addCore(const Command& whole, Parts& out) {
    const auto byPattern = [&] { out.push_back(finished(draftOf(coreSyntaxOf(whole)), false)); };
    const auto all = [&](const Parts& parts) { out.insert(out.end(), parts.begin(), parts.end()); };
    match(
        whole, [&](const Skip&) { out.push_back(nothing()); },
        [&](const Sequence& c) {
          for (const CommandPtr& each : c.commands) add(each, out);
        },
        [&](const If& c) { out.push_back(conditional(c)); },
        [&](const While& c) { out.push_back(loop(whole, c)); },
        [&](const Repeat& c) { all(repeat(c)); },
        [&](const NewVar& c) { out.push_back(local(c.variable, text(c.initializer), c.body)); },
        [&](const NewArray& c) { out.push_back(local(c.array, text(c.initializer), c.body)); },
        [&](const Input& c) {
          if (has("input $") || !book_.has("operands", "read()")) return byPattern();
          out.push_back(say("$ := $", {text(c.variable), book_.say("operands", "read()")}));
        },
        [&](const Print& c) {
          if (!as<Variable>(*c.value)) book_.use(trait::printedExpression);
          all(output(text(c.value), c.endsLine));
        },
        [&](const PutText& c) {
          all(output(verbatim(quotedText(c.text)), c.text.ends_with('\n') && !has("put $")));
        },
        [&](const Assert& c) {
          if (!c.predicate) return byPattern();
          const std::string braced = "{ " + toText(*c.predicate, program_.names) + " }";
          out.emplace_back(Part{braced}).isAssertion = true;
        },
        [&](const Invoke& c) { out.push_back(expressions_.call("commands", *as<Call>(*c.call))); },
        [&](const auto&) { byPattern(); });
  }

  static constexpr std::size_t largestCopy = 1 << 16;

  const Program& program_;
  const Dialect& dialect_;
  const Phrasebook& book_;
  ExpressionWriter expressions_;
  bool asWritten_;
  const std::optional<Program::Written>& commands_;  // If set, these replace the core bodies.
  std::vector<Comment>::const_iterator nextComment_;
  unsigned loops_ = 0;
};

}  // namespace

Written write(const Program& program, const Phrasebook& book, bool asWritten) {
  return Writer(program, book, asWritten).run();
}

}  // namespace imp::dialect
