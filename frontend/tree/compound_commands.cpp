// The part of the tree builder that builds commands with a body: conditionals, loops, `newvar` and
// `try`. There is one overload of `compound` for each of those alternatives of the grammar. A
// derived loop such as `for` is built as its definition (lang/definitions.h), annotated with how it
// was written.
#include "frontend/tree/tree_builder.h"

namespace imp {
namespace {

Form loopForm(Form::Pieces heading, const While& loop) {
  return {Form::Shape::Loop, std::move(heading), loop.body, loop.invariants, loop.decreases};
}

}  // namespace

CommandPtr TreeBuilder::body(Syntax::CommandContext* context) {
  Commands commands;
  append(context, commands);
  return scopeOf(commands, reading_.positionOf(context), reading_.positionOf(context->stop));
}

CommandPtr TreeBuilder::sequence(Syntax::SequenceContext* context, antlr4::Token* opener,
                                 antlr4::Token* closer) {
  Commands commands;
  append(context->command(), reading_.positionOf(closer), commands);
  return scopeOf(commands, reading_.positionOf(opener), reading_.positionOf(closer));
}

CommandPtr TreeBuilder::compound(Syntax::LoopContext* context) {
  return makeCommand(loopOf(context->loopBody(), expressions_.condition(context->expression())));
}

CommandPtr TreeBuilder::compound(Syntax::SteppedContext* context) {
  Form form{Form::Shape::Loop, {Form::Keyword{"for"}, " ("}};
  const CommandPtr meaning = stepped(
      context, context->first ? context->first->command() : std::vector<Syntax::CommandContext*>{},
      form);
  return writtenAs(meaning, std::move(form));
}

CommandPtr TreeBuilder::compound(Syntax::TimesContext* context) {
  const ArithPtr count = expressions_.arith(context->expression());
  const While loop = loopOf(context->loopBody());
  return writtenAs(simple_.definitionsAt(context).times(count, loop),
                   loopForm({Form::Keyword{"loop"}, " ", count}, loop));
}

CommandPtr TreeBuilder::compound(Syntax::TryCatchContext* context) {
  return makeCommand(
      Try{sequence(context->sequence(), context->start, context->CATCH()->getSymbol()),
          body(context->command())});
}

CommandPtr TreeBuilder::compound(Syntax::RepeatContext* context) {
  ++loops_;
  const CommandPtr inside =
      sequence(context->sequence(), context->start, context->UNTIL()->getSymbol());
  --loops_;
  return makeCommand(Repeat{inside, expressions_.condition(context->expression())});
}

// do c while b  =  repeat c until not b
CommandPtr TreeBuilder::compound(Syntax::DoWhileContext* context) {
  ++loops_;
  const CommandPtr inside = body(context->command());
  --loops_;
  const BoolPtr test = expressions_.condition(context->expression());
  return writtenAs(makeCommand(Repeat{inside, makeBool(Not{test}, test->position)}),
                   {Form::Shape::DoWhile, {"while ", test}, inside});
}

// if b then c elif …  =  if b then c else if …
CommandPtr TreeBuilder::compound(Syntax::ConditionalContext* context) {
  const std::vector<Syntax::BranchContext*> branches = context->branch();
  std::vector<antlr4::Token*> words{context->start};
  for (auto* word : context->ELIF()) words.push_back(word->getSymbol());
  if (context->ELSE()) words.push_back(context->ELSE()->getSymbol());
  std::vector<If> chain;
  for (auto* branch : branches) {
    if (!chain.empty()) deeper(1, branch);
    chain.push_back(
        {expressions_.condition(branch->expression()), body(branch->command()), nullptr});
  }
  CommandPtr rest = context->ELSE() ? body(context->command()) : makeCommand(Skip{});
  depth_ -= chain.size() - 1;
  for (std::size_t index = chain.size(); index-- > 0;) {
    chain[index].alternative = rest;
    if (index + 1 < words.size()) chain[index].elsePosition = reading_.positionOf(words[index + 1]);
    rest = makeCommand(chain[index], reading_.positionOf(words[index]),
                       reading_.positionOf(context->stop));
    if (index > 0) rest = writtenAs(rest, {Form::Shape::Elif});
  }
  return rest;
}

CommandPtr TreeBuilder::compound(Syntax::NewVarContext* context) {
  const std::optional<ArrayValue> array = expressions_.arrayValue(context->expression());
  const ArithPtr value = array ? nullptr : expressions_.arith(context->expression());
  const bool isTruth = expressions_.isTruth(context->expression());
  const std::size_t outer = scopes_.bindings();
  const Variable x = scopes_.bind(context->NAME(), array.has_value());
  scopes_.factsOf(reading_.textOf(context->NAME())).isTruth = isTruth;
  const CommandPtr inside = body(context->command());
  scopes_.dropBindingsAfter(outer);
  return array ? makeCommand(NewArray{x, *array, inside}) : makeCommand(NewVar{x, value, inside});
}

While TreeBuilder::loopOf(Syntax::LoopBodyContext* context, const BoolPtr& condition) {
  While loop{condition, nullptr, {}, {}};
  for (auto* each : context->invariant())
    loop.invariants.push_back(expressions_.clause(each, each->expression()));
  if (auto* decreases = context->decreases()) {
    for (auto* each : decreases->expressions()->expression())
      loop.decreases.push_back(expressions_.measure(each));
  }
  ++loops_;
  loop.body = body(context->command());
  --loops_;
  return loop;
}

CommandPtr TreeBuilder::compound(Syntax::CountedContext* context) {
  const Counting counting{scopes_.use(context->NAME(), Scopes::Use::Assigned),
                          expressions_.arith(context->expression(0)),
                          expressions_.arith(context->expression(1)),
                          context->BY() ? expressions_.arith(context->expression(2)) : nullptr,
                          kindOf(context->direction) == Kind::DOWNTO};
  Form::Pieces heading{Form::Keyword{"for"}, " ",
                       counting.counter,     " := ",
                       counting.first,       counting.isDownwards ? " downto " : " to ",
                       counting.last};
  if (counting.step) heading.insert(heading.end(), {" by ", counting.step});
  const While loop = loopOf(context->loopBody());
  return writtenAs(simple_.definitionsAt(context).counted(counting, loop), loopForm(heading, loop));
}

// for (c0; b; c1) c  =  { c0; while b do { c; c1 } }
// `first` holds the commands of c0 that are not built yet.
CommandPtr TreeBuilder::stepped(Syntax::SteppedContext* context, Contexts first, Form& form) {
  const auto addToHeading = [&](Syntax::CommandContext* each, Commands& commands) {
    const std::size_t before = commands.size();
    const std::size_t outer = std::exchange(loops_, 0);
    if (!exactly<Syntax::AssignContext>(each) && !exactly<Syntax::InvokeContext>(each) &&
        !exactly<Syntax::SkipContext>(each)) {
      reading_.refuse(Code::ForLoop, each->start, "only an assignment or a call can stand here");
    }
    append(each, commands);
    loops_ = outer;
    if (commands.size() == before) return;  // The command had an error.
    if (before > 0) form.pieces.emplace_back(", ");
    form.pieces.emplace_back(commands.back());
  };
  auto* declaration =
      first.size() == 1 ? exactly<Syntax::DeclarationContext>(first.front()) : nullptr;
  if (declaration) {
    return declareLocals(declaration, [&](const Form::Pieces& pieces) {
      form.pieces.insert(form.pieces.end(), pieces.begin(), pieces.end());
      return stepped(context, {}, form);
    });
  }
  Commands commands;
  for (auto* each : first) addToHeading(each, commands);
  Expression* test = context->expression();
  const BoolPtr condition =
      test ? expressions_.condition(test) : makeBool(Truth{true}, reading_.positionOf(context));
  form.pieces.emplace_back(test ? "; " : ";");
  if (test) form.pieces.emplace_back(condition);
  form.pieces.emplace_back(context->step ? "; " : ";");
  Commands steps;
  for (auto* each :
       context->step ? context->step->command() : std::vector<Syntax::CommandContext*>{})
    addToHeading(each, steps);
  form.pieces.emplace_back(")");
  const While loop = loopOf(context->loopBody(), condition);
  form = loopForm(form.pieces, loop);
  commands.push_back(
      simple_.definitionsAt(context).stepped(loop, steps.empty() ? nullptr : makeSequence(steps)));
  return makeSequence(commands);
}

}  // namespace imp
