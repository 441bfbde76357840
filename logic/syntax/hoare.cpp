#include "logic/syntax/hoare.h"

#include <algorithm>

#include "lang/outline.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/calculus.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {
namespace {

// Each `if` can double the length of an assertion.
constexpr std::size_t longestAssertion = 1 << 16;

// A triple, and its command with assertions inside.
struct Proved {
  Triple triple;
  CommandPtr outline;
};

bool hasCall(const CommandPtr& command) {
  bool found = false;
  forEachArith(command, [&](const Arith& arith) { found = found || as<Call>(arith); });
  return found;
}

class Outliner {
 public:
  Outliner(Program& program, const Semantics& semantics,
           const std::map<Position, PredicatePtr>& inferred, Frame frame)
      : program_(program),
        names_(program.names),
        semantics_(semantics),
        inferred_(inferred),
        frame_(frame),
        visible_(globalVariables(program)),
        calculus_(names_, semantics, false) {}

  Proved run() {
    visible_.merge(oldVariables(names_));
    const PredicatePtr written = conjunction(program_.preconditions);
    Facts facts = conjunctsOf(written);
    for (const Variable x : visible_) {
      const std::optional<Variable> subject = names_.subjectOfOld(x);
      if (subject && !names_.isArray(x))
        facts.push_back(compare(Relation::Equal, makeArith(x), makeArith(*subject)));
    }
    const PredicatePtr initial = conjunctionOf(facts);
    const CommandPtr body = withOwnLocals(program_.body);
    noteFacts(body, facts);
    calculus_.exits.halted = conjunction(program_.postconditions);
    Proved whole = from(initial, prove(body, PredicatePtr(calculus_.exits.halted)));
    std::vector<CommandPtr> commands = commandsOf(whole.outline);
    // The precondition gets a source position, so that it is printed after the comment that pins
    // the options.
    commands.front() = makeAssertion(written, {1, 1});
    whole.outline = makeSequence(commands);
    return whole;
  }

 private:
  using Facts = std::vector<PredicatePtr>;

  static PredicatePtr conjunctionOf(const Facts& facts) {
    PredicatePtr all = truth(true);
    for (const PredicatePtr& fact : facts) all = conjunction(all, fact);
    return all;
  }

  std::string textOf(const PredicatePtr& predicate) const {
    std::string text = toText(*predicate, names_);
    if (text.size() > longestAssertion)
      throw Unmodelled("an assertion of the outline would be too long to read");
    return text;
  }

  // Gives each local the name that flattening gives it, so that it shadows no other variable.
  CommandPtr withOwnLocals(const CommandPtr& command) {
    auto node = command->node;
    const std::optional<Binder> binder = binderIn(node);
    if (!binder)
      return rewriteParts(command,
                          {.command = [&](const CommandPtr& part) { return withOwnLocals(part); }});
    Variable& bound = *binder->variable;
    CommandPtr& body = *binder->scope;
    const Variable own = apartFrom(visible_, names_[bound], names_.isArray(bound), names_);
    visible_.insert(own);
    body = withOwnLocals(substitute(body, {{bound, makeArith(own)}}, names_));
    visible_.erase(own);
    bound = own;
    return makeCommand(std::move(node), command->position, command->end);
  }

  PredicatePtr ownInvariant(const Loop& loop) const {
    const auto found = inferred_.find(loop.position);
    return conjunction(conjunction(loop.invariants),
                       found == inferred_.end() ? truth(true) : found->second);
  }

  std::set<Variable> setBy(const CommandPtr& command) {
    std::set<Variable> set = freeUses(*command).set;
    if (hasCall(command)) set.merge(freeUses(*flattened(command)).set);
    return set;
  }

  static void forget(const std::set<Variable>& variables, Facts& facts) {
    std::erase_if(facts, [&](const PredicatePtr& fact) {
      return std::ranges::any_of(freeVariables(*fact),
                                 [&](Variable x) { return variables.contains(x); });
    });
  }

  static void learn(Variable x, const ArithPtr& value, Facts& facts) {
    if (!value->hasEffects && !freeVariables(*value).contains(x))
      facts.push_back(compare(Relation::Equal, makeArith(x), value));
  }

  // A forward analysis. It updates `facts` from before the command to after it, and records in
  // `frames_`, for each loop, the facts about variables that the loop does not assign.
  void noteFacts(const CommandPtr& command, Facts& facts) {
    const auto forgetAssigned = [&] { forget(setBy(command), facts); };
    match(
        *command,
        [&](const Sequence& c) {
          for (const CommandPtr& part : c.commands) noteFacts(part, facts);
        },
        [&](const If& c) {
          if (!c.condition->hasEffects) {
            noteFactsWithin(c.consequent, c.condition, facts);
            noteFactsWithin(c.alternative, makeBool(Not{c.condition}), facts);
          }
          forgetAssigned();
        },
        [&](const NewVar& c) {
          if (c.initializer->hasEffects) return forgetAssigned();
          learn(c.variable, c.initializer, facts);
          noteFacts(c.body, facts);
          forget({c.variable}, facts);
        },
        [&](const Assign& c) {
          forgetAssigned();
          learn(c.variable, c.value, facts);
        },
        [&](const Assert& c) {
          forgetAssigned();
          if (!c.condition->hasEffects) facts.push_back(toPredicate(*c.condition));
        },
        [&](const OneOf<While, Repeat> auto&) {
          forgetAssigned();
          noteFactsOfLoop(*asLoop(*command), facts);
        },
        [&](const OneOf<Skip, Input, Print, PutText, AssignArray, NewArray, AssignElement, Invoke,
                        Return, Jump, Try> auto&) { forgetAssigned(); });
  }

  // `noteFacts` for a branch or a loop body, which runs only if `condition` holds. The condition
  // may be null.
  void noteFactsWithin(const CommandPtr& part, const BoolPtr& condition, Facts facts) {
    if (condition && !condition->hasEffects) facts.push_back(toPredicate(*condition));
    noteFacts(part, facts);
  }

  void noteFactsOfLoop(const Loop& loop, Facts& facts) {
    frames_[loop.position] = facts;
    std::ranges::copy(conjunctsOf(ownInvariant(loop)), std::back_inserter(facts));
    noteFactsWithin(loop.body, loop.testsFirst ? loop.continues : nullptr, facts);
    if (!loop.testsFirst || hasOwnJump(*loop.body) || loop.continues->hasEffects) {
      facts = frames_[loop.position];
    } else {
      facts.push_back(negation(toPredicate(*loop.continues)));
    }
  }

  CommandPtr flattened(const CommandPtr& command) {
    Program part = program_;
    part.body = command;
    std::set<Variable> visible = visible_;
    visible.merge(freeVariables(*command));
    const CommandPtr result =
        flatten(part, semantics_, visible, calculus_.exits.error != nullptr).main;
    names_ = part.names;
    return result;
  }

  // The rule of consequence, to strengthen the precondition.
  Proved from(const PredicatePtr& before, Proved proved) const {
    const Triple& inner = proved.triple;
    if (textOf(before) == textOf(inner.before)) return proved;
    return {
        {"CONS", before, inner.command, inner.after, {{"", before, nullptr, inner.before}, inner}},
        makeSequence({makeAssertion(before), proved.outline})};
  }

  // The rule of consequence, to weaken the postcondition.
  Proved to(const PredicatePtr& after, Proved proved) const {
    const Triple& inner = proved.triple;
    if (textOf(after) == textOf(inner.after)) return proved;
    return {
        {"CONS", inner.before, inner.command, after, {inner, {"", inner.after, nullptr, after}}},
        makeSequence({proved.outline, makeAssertion(after)})};
  }

  Proved by(const std::string& rule, const PredicatePtr& before, const CommandPtr& command,
            const PredicatePtr& after, std::vector<Triple> premises,
            decltype(Command::node) outline) const {
    textOf(before);
    return {{rule, before, command, after, std::move(premises)},
            makeSequence({makeAssertion(before), makeCommand(std::move(outline), {1, 1}),
                          makeAssertion(after)})};
  }

  // Proves the command by the Hoare rule for its kind. An assertion cannot contain a call or
  // `read()`, so an `if` or a loop whose condition has either is proved in a single step, with no
  // premises.
  Proved prove(const CommandPtr& command, const PredicatePtr& after) {
    const auto axiom = [&](const std::string& rule) {
      return by(rule, calculus_.before(*flattened(command), after), command, after, {},
                command->node);
    };
    const auto loop = [&](const std::string& rule, const BoolPtr& condition) {
      return condition->hasEffects ? axiom(rule) : repetition(command, *asLoop(*command), after);
    };
    return match(
        *command, [&](const Skip&) { return axiom("SKIP"); },
        [&](const Assign& c) {
          if (!c.value->hasEffects) return axiom("ASS");
          return axiom(hasCall(command) ? "CALL" : "INPUT");
        },
        [&](const Sequence& c) { return sequence(command, c, after); },
        [&](const If& c) {
          return c.condition->hasEffects ? axiom("IF") : branches(command, c, after);
        },
        [&](const While& c) { return loop("WHILE", c.condition); },
        [&](const Repeat& c) { return loop("REPEAT", c.condition); },
        [&](const NewVar& c) {
          const Proved body = scoped(c.variable, c.body, after);
          const PredicatePtr before = start(Assign{c.variable, c.initializer}, body.triple.before);
          return by("NEWVAR", before, command, after, {body.triple},
                    NewVar{c.variable, c.initializer, body.outline});
        },
        [&](const NewArray& c) {
          const Proved body = scoped(c.array, c.body, after);
          const PredicatePtr before =
              start(AssignArray{c.array, c.initializer}, body.triple.before);
          return by("NEWVAR", before, command, after, {body.triple},
                    NewArray{c.array, c.initializer, body.outline});
        },
        [&](const Try& c) { return attempt(command, c, after); },
        [&](const Input&) { return axiom("INPUT"); },
        [&](const OneOf<Print, PutText> auto&) { return axiom("PRINT"); },
        [&](const Assert&) { return axiom("ASSERT"); },
        [&](const AssignArray&) { return axiom("ARRAY"); },
        [&](const AssignElement&) { return axiom("STORE"); },
        [&](const OneOf<Jump, Return> auto&) { return axiom("JUMP"); },
        [&](const Invoke&) { return axiom("CALL"); });
  }

  Proved sequence(const CommandPtr& command, const Sequence& c, const PredicatePtr& after) {
    const Proved rest = prove(makeSequence({c.commands.begin() + 1, c.commands.end()}), after);
    const Proved first = prove(c.commands.front(), rest.triple.before);
    std::vector<CommandPtr> commands = commandsOf(first.outline);
    commands.back() = rest.outline;
    return {{"SEQ", first.triple.before, command, after, {first.triple, rest.triple}},
            makeSequence(commands)};
  }

  Proved attempt(const CommandPtr& command, const Try& c, const PredicatePtr& after) {
    const Proved handler = prove(c.handler, after);
    const PredicatePtr outer = std::exchange(calculus_.exits.error, handler.triple.before);
    const Proved body = prove(c.body, after);
    calculus_.exits.error = outer;
    return by("TRY", body.triple.before, command, after, {body.triple, handler.triple},
              Try{body.outline, handler.outline});
  }

  Proved scoped(Variable local, const CommandPtr& body, const PredicatePtr& after) {
    visible_.insert(local);
    Proved proved = prove(body, after);
    visible_.erase(local);
    return proved;
  }

  PredicatePtr start(decltype(Command::node) assignment, const PredicatePtr& after) {
    return calculus_.before(*flattened(makeCommand(std::move(assignment))), after);
  }

  Proved branches(const CommandPtr& command, const If& c, const PredicatePtr& after) {
    Proved consequent = prove(c.consequent, after);
    Proved alternative = prove(c.alternative, after);
    const PredicatePtr before =
        calculus_.cases(*c.condition, consequent.triple.before, alternative.triple.before);
    const PredicatePtr holds = toPredicate(*c.condition);
    consequent = from(conjunction(before, holds), consequent);
    alternative = from(conjunction(before, negation(holds)), alternative);
    return by("IF", before, command, after, {consequent.triple, alternative.triple},
              If{c.condition, consequent.outline, alternative.outline});
  }

  Proved bodyOf(const Loop& loop, const PredicatePtr& invariant, const PredicatePtr& after) {
    const WpCalculus::Exits outer = calculus_.exits;
    const PredicatePtr end =
        loop.testsFirst ? invariant : calculus_.cases(*loop.continues, invariant, after);
    calculus_.exits.broken = after;
    calculus_.exits.continued = end;
    Proved body = prove(loop.body, end);
    calculus_.exits = outer;
    return body;
  }

  PredicatePtr invariantOf(const Loop& loop, const PredicatePtr& after) {
    Facts facts = conjunctsOf(ownInvariant(loop));
    if (frame_ == Frame::None) return conjunctionOf(facts);
    for (const PredicatePtr& fact : frames_[loop.position]) {
      if (std::ranges::none_of(
              facts, [&](const PredicatePtr& each) { return textOf(each) == textOf(fact); }))
        facts.push_back(fact);
    }
    PredicatePtr invariant = conjunctionOf(facts);
    const std::set<Variable> set = setBy(loop.body);
    if (frame_ == Frame::Facts ||
        std::ranges::any_of(set, [&](Variable x) { return names_.isArray(x); }))
      return invariant;
    invariant = ownInvariant(loop);
    PredicatePtr round = bodyOf(loop, invariant, after).triple.before;
    if (loop.testsFirst) round = calculus_.cases(*loop.continues, round, after);
    return conjunction(invariant, forAll(set, implication(invariant, round)));
  }

  Proved repetition(const CommandPtr& command, const Loop& loop, const PredicatePtr& after) {
    const PredicatePtr invariant = invariantOf(loop, after);
    const PredicatePtr holds = toPredicate(*loop.continues);
    const Proved body = from(loop.testsFirst ? conjunction(invariant, holds) : invariant,
                             bodyOf(loop, invariant, after));
    if (const auto* c = as<Repeat>(*command))
      return by("REPEAT", invariant, command, after, {body.triple},
                Repeat{body.outline, c->condition});
    const PredicatePtr exit = conjunction(invariant, negation(holds));
    std::vector<Triple> premises{body.triple};
    const PredicatePtr isSafe = calculus_.evaluating(*loop.continues, truth(true));
    if (!as<Truth>(*isSafe)) premises.push_back({"", invariant, nullptr, isSafe});
    const While outline{loop.continues, body.outline, {}, loop.decreases};
    if (!hasOwnJump(*loop.body))
      return to(after, by("WHILE", invariant, command, exit, premises, outline));
    premises.push_back({"", exit, nullptr, after});
    return by("WHILE", invariant, command, after, premises, outline);
  }

  Program& program_;
  Names& names_;
  Semantics semantics_;
  const std::map<Position, PredicatePtr>& inferred_;
  Frame frame_;
  std::set<Variable> visible_;
  WpCalculus calculus_;
  std::map<Position, Facts> frames_;
};

}  // namespace

HoareProof hoareProofOf(Program program, const Semantics& semantics,
                        const std::map<Position, PredicatePtr>& inferred, Frame frame) {
  program = withOutline(std::move(program));
  program.body = withoutAssertions(program.body);
  const Proved proved = Outliner(program, semantics, inferred, frame).run();
  program.body = proved.outline;
  program.preconditions.clear();
  program.postconditions.clear();
  program.comments.clear();
  program.written.reset();
  return {std::move(program), proved.triple};
}

}  // namespace imp::logic
