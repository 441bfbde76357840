#include "frontend/dialect/writer.h"

#include <algorithm>

#include "frontend/dialect/expression_writer.h"
#include "frontend/dialect/pins.h"
#include "frontend/text/source.h"
#include "lang/definite.h"
#include "lang/form.h"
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
    for (const Clause& clause : program_.preconditions)
      parts.push_back(say("requires $", {predicate(clause)}));
    for (const Clause& clause : program_.postconditions)
      parts.push_back(say("ensures $", {predicate(clause)}));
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

  // The start of a command: its shape so far, and what fills the holes.
  struct Heading {
    std::string shape;
    Parts parts = {};
  };

  // A definition may repeat an operand, as that of `%` does, and so double the text at each level.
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
  Part predicate(const Clause& clause) const {
    return verbatim(toText(*clause.predicate, program_.names));
  }

  void addClauses(const std::string& keyword, const std::vector<Clause>& clauses,
                  Heading& heading) const {
    for (const Clause& clause : clauses) {
      heading.shape += " " + keyword + " $";
      heading.parts.push_back(predicate(clause));
    }
  }

  template <class Loop>
  Heading specified(Heading heading, const Loop& loop) const {
    addClauses("invariant", loop.invariants, heading);
    for (const ArithPtr& each : loop.decreases) {
      heading.shape += &each == &loop.decreases.front() ? " decreases $" : ", $";
      heading.parts.push_back(text(each));
    }
    heading.shape += " do $";
    return heading;
  }

  Part procedure(std::size_t index) {
    const Procedure& procedure = program_.procedures[index];
    if (dialect_.setting("procedure-names") != "global")
      book_.refuse("a procedure with the same meaning: its `procedure-names` differs");
    Parts parameters;
    for (const Parameter& each : procedure.parameters)
      parameters.push_back(verbatim(toText(each, program_.names)));
    Heading heading{
        "proc $($)",
        {verbatim(program_.names.procedures()[index]), ExpressionWriter::joined(parameters, ", ")}};
    addClauses("requires", procedure.preconditions, heading);
    addClauses("ensures", procedure.postconditions, heading);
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

  Heading headingOf(const Form::Pieces& pieces) {
    Heading heading;
    const auto fill = [&](const Part& part) {
      heading.shape += '$';
      heading.parts.push_back(part);
    };
    const auto piece =
        Overloaded{[&](const std::string& words) {
                     if (words.starts_with('"')) return fill(verbatim(words));
                     heading.shape += words;
                   },
                   [&](const Form::Keyword& keyword) { heading.shape += keyword.word; },
                   [&](const CommandPtr& command) {
                     Parts parts;
                     add(command, parts);
                     fill(ExpressionWriter::joined(parts, ", "));
                   },
                   [&](const auto& phrase) { fill(text(phrase)); }};
    for (const Form::Piece& each : pieces) std::visit(piece, each);
    return heading;
  }

  std::optional<Part> derived(const Form& form) {
    using enum Form::Shape;
    if (form.shape != Simple && form.shape != Loop && form.shape != DoWhile) return std::nullopt;
    Heading heading = headingOf(form.pieces);
    if (form.shape == Loop) heading = specified(heading, form);
    if (form.shape == DoWhile) heading.shape.insert(0, "do { $ } ");
    if (!has(heading.shape)) return std::nullopt;
    for (const auto& [sign, op] : {std::pair{"-=", Operator::Subtract},
                                   {"--", Operator::Subtract},
                                   {"/=", Operator::Divide},
                                   {"%=", Operator::Remainder}}) {
      if (heading.shape.find(sign) != std::string::npos) expressions_.agreeOn(op);
    }
    if (form.body)
      heading.parts.insert(form.shape == Loop ? heading.parts.end() : heading.parts.begin(),
                           loopBody(form.body));
    return say(heading.shape, heading.parts);
  }

  void add(const CommandPtr& whole, Parts& out) {
    if (formOf(*whole, Form::Shape::Declaration) && as<Skip>(*whole)) return;
    const std::string above =
        as<Sequence>(*whole) && !whole->written ? "" : comments(whole->position);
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

  Part loop(const While& c) {
    Heading heading = specified({"while $", {text(c.condition)}}, c);
    if (heading.parts.size() > 1 || has(heading.shape) || !has("repeat $ until $")) {
      heading.parts.push_back(loopBody(c.body));
      return say(heading.shape, heading.parts);
    }
    const Part rounds = say("repeat $ until $", {loopBody(c.body), negated(c.condition)});
    return say("if $ then $ else $", {heading.parts.front(), rounds, nothing()});
  }

  // repeat c until b  =  c; while not b do c, unless c jumps out of it.
  Parts repeat(const Repeat& c) {
    const Part inside = loopBody(c.body);
    if (has("repeat $ until $") || hasOwnJump(*c.body) || inside.core.size() > largestCopy)
      return {say("repeat $ until $", {inside, text(c.condition)})};
    Parts parts;
    add(c.body, parts);
    parts.push_back(say("while $ do $", {negated(c.condition), inside}));
    return parts;
  }

  void addCore(const Command& whole, Parts& out) {
    const auto one = [&](const std::string& shape, const Parts& parts = {}) {
      out.push_back(say(shape, parts));
    };
    const auto all = [&](const Parts& parts) { out.insert(out.end(), parts.begin(), parts.end()); };
    match(
        whole, [&](const Skip&) { out.push_back(nothing()); },
        [&](const Assign& c) { one("$ := $", {text(c.variable), text(c.value)}); },
        [&](const Sequence& c) {
          for (const CommandPtr& each : c.commands) add(each, out);
        },
        [&](const If& c) { out.push_back(conditional(c)); },
        [&](const While& c) { out.push_back(loop(c)); }, [&](const Repeat& c) { all(repeat(c)); },
        [&](const NewVar& c) { out.push_back(local(c.variable, text(c.initializer), c.body)); },
        [&](const NewArray& c) { out.push_back(local(c.array, text(c.initializer), c.body)); },
        [&](const Input& c) {
          if (has("input $") || !book_.has("operands", "read()"))
            return one("input $", {text(c.variable)});
          one("$ := $", {text(c.variable), book_.say("operands", "read()")});
        },
        [&](const Print& c) {
          if (!as<Variable>(*c.value)) book_.use(trait::printedExpression);
          all(output(text(c.value), c.endsLine));
        },
        [&](const PutText& c) {
          all(output(verbatim(quotedText(c.text)), c.text.ends_with('\n') && !has("put $")));
        },
        [&](const Assert& c) {
          if (c.predicate) {
            const std::string braced = "{ " + toText(*c.predicate, program_.names) + " }";
            out.emplace_back(Part{braced}).isAssertion = true;
            return;
          }
          one(c.role == Assert::Role::Assumed ? "assume $" : "assert $", {text(c.condition)});
        },
        [&](const AssignArray& c) { one("$ := $", {text(c.array), text(c.value)}); },
        [&](const AssignElement& c) {
          one("$[$] := $", {text(c.array), text(c.index), text(c.value)});
        },
        [&](const Invoke& c) {
          const Call& call = *as<Call>(*c.call);
          one("$($)", {verbatim(program_.names.procedures()[call.procedure]),
                       expressions_.arguments(call)});
        },
        [&](const Return& c) { one("return $", {text(c.value)}); },
        [&](Jump jump) { one(std::string(nameOf(jump))); },
        [&](const Try& c) { one("try $ catch $", {body(c.body), body(c.handler)}); });
  }

  static constexpr std::size_t largestCopy = 1 << 16;

  const Program& program_;
  const Dialect& dialect_;
  const Phrasebook& book_;
  ExpressionWriter expressions_;
  bool asWritten_;
  const std::optional<Program::Written>& commands_;  // If they are not the core ones.
  std::vector<Comment>::const_iterator nextComment_;
  unsigned loops_ = 0;
};

}  // namespace

Written write(const Program& program, const Phrasebook& book, bool asWritten) {
  return Writer(program, book, asWritten).run();
}

}  // namespace imp::dialect
