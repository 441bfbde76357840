#include "driver/repl/stepped_run.h"

#include <algorithm>

#include "interp/small_step.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp::repl {
namespace {

// The commands that have no command inside them.
template <class Node>
concept SimpleCommand = OneOf<Node, Skip, Assign, Input, Print, PutText, Assert, AssignArray,
                              AssignElement, Invoke, Return, Jump>;

// The machine enters a scope and takes the first step of its body in one transition. With
// `newvar x := a in { skip; c }` for `newvar x := a in c`, the declaration is a step of its own.
CommandPtr withStepsForDeclarations(const CommandPtr& command) {
  CommandPtr inner = rewriteParts(command, {.command = withStepsForDeclarations});
  const auto afterSkip = [](const CommandPtr& body) {
    return makeSequence({makeCommand(Skip{}), body});
  };
  return match(
      *inner,
      [&](const OneOf<NewVar, NewArray> auto&) {
        return rewriteParts(inner, {.command = afterSkip});
      },
      [&](const OneOf<Sequence, If, While, Repeat, Try> auto&) { return inner; },
      [&](const SimpleCommand auto&) { return inner; });
}

// The command, at the start of this one, that the next transition rewrites.
const Command& firstCommandOf(const Command& command) {
  return *match(
      command, [](const Sequence& c) { return &firstCommandOf(*c.commands.front()); },
      [](const Try& c) { return &firstCommandOf(*c.body); },
      [&](const OneOf<If, While, Repeat, NewVar, NewArray> auto&) { return &command; },
      [&](const SimpleCommand auto&) { return &command; });
}

// Whether the command's transition only discards a `skip` or unfolds a loop to an `if`.
bool onlyTidiesUp(const Command& command) {
  const auto* loop = as<While>(command);
  return as<Skip>(command) || as<Repeat>(command) || (loop && loop->condition->hasEffects);
}

// An `if` that the machine made by unfolding a loop is shown as the loop's own test.
SteppedRun::NextCommand describeTest(const If& test, Position position, const Names& names) {
  const std::string condition = toText(*test.condition, names);
  if (const auto* repeat = as<Repeat>(*test.alternative); repeat && position.line == 0)
    return {"until " + condition, repeat->condition->position};
  if (as<Skip>(*test.alternative) && test.alternative->position == position)
    return {"while " + condition + " do …", position};
  return {"if " + condition + " then …", position};
}

// In a configuration, a running call `f(…)⟨c⟩` stands among the operands of the calling command.
// This finds c.
const Command* runningBodyIn(const Command& caller) {
  const Command* body = nullptr;
  Rewrite search;
  search.arith = [&](const ArithPtr& part) {
    if (!part->written || part->written->shape != Form::Shape::Running)
      return rewriteParts(part, search);
    body = part->written->body.get();
    return part;
  };
  search.boolean = [&](const BoolPtr& part) { return rewriteParts(part, search); };
  if (const auto* invoke = as<Invoke>(caller)) {
    search.arith(invoke->call);
  } else {
    rewriteParts(borrowed(caller), search);
  }
  return body;
}

// The variables of the scopes that the innermost call has entered, outermost first. They are read
// from the context as a command, in which each layer but a sequence is one node around the next.
std::vector<Variable> declaredIn(const Context& context) {
  using Layer = Context::Layer;
  const std::vector<Layer> layers = context.layers();
  if (std::find(layers.rbegin(), layers.rend(), Layer::Scope) >=
      std::find(layers.rbegin(), layers.rend(), Layer::Call))
    return {};
  const CommandPtr whole = context.plug(makeCommand(Skip{}), 0).command;
  const Command* node = whole.get();
  std::vector<Variable> declared;
  for (const Layer layer : layers) {
    switch (layer) {
      case Layer::Sequence: break;
      case Layer::Iteration: node = as<Sequence>(*node)->commands.front().get(); break;
      case Layer::Try: node = as<Try>(*node)->body.get(); break;
      case Layer::Call:
        node = runningBodyIn(*node);
        declared.clear();
        break;
      case Layer::Scope: {
        const auto* integer = as<NewVar>(*node);
        declared.push_back(integer ? integer->variable : as<NewArray>(*node)->array);
        node = (integer ? integer->body : as<NewArray>(*node)->body).get();
      }
    }
  }
  return declared;
}

}  // namespace

SteppedRun::SteppedRun(Program program, const Settings& settings, State initial, World& world)
    : program_(std::move(program)) {
  program_.body = withStepsForDeclarations(program_.body);
  for (Procedure& procedure : program_.procedures)
    procedure.body = withStepsForDeclarations(procedure.body);
  machine_ = startSmallStep(program_, settings, std::move(initial), world);
}

void SteppedRun::takeTransition() {
  const std::optional<Transition> transition = machine_->step();
  const std::string axiom = transition ? transition->rules.back() : "";
  isInMidCommand_ = axiom == "RETURN" || axiom == "CALL2" || axiom == "READ";
}

void SteppedRun::step() {
  takeTransition();
  skipToCommand();
}

void SteppedRun::skipToCommand() {
  while (!hasEnded() && onlyTidiesUp(firstCommandOf(*machine_->hole()))) takeTransition();
}

std::uint64_t SteppedRun::depth() const { return machine_->context().depth(); }

SteppedRun::NextCommand SteppedRun::nextCommand() const {
  const Command& command = firstCommandOf(*machine_->hole());
  const Names& names = program_.names;
  // The machine rebuilds a call whose arguments it has evaluated, and keeps only the call's place.
  const auto* invoke = as<Invoke>(command);
  const Position position = invoke ? invoke->call->position : command.position;
  const auto shown = [&](const std::string& text) { return NextCommand{text, position}; };
  const auto declaration = [&](decltype(Command::node) assignment) {
    return shown("newvar " + toText(*makeCommand(std::move(assignment)), names) + " in …");
  };
  return match(
      command, [&](const If& c) { return describeTest(c, position, names); },
      [&](const While& c) { return shown("while " + toText(*c.condition, names) + " do …"); },
      [&](const NewVar& c) { return declaration(Assign{c.variable, c.initializer}); },
      [&](const NewArray& c) { return declaration(AssignArray{c.array, c.initializer}); },
      [&](const SimpleCommand auto&) { return shown(toText(command, names)); },
      // A run never pauses at these.
      [&](const OneOf<Sequence, Repeat, Try> auto&) { return shown("…"); });
}

Snapshot SteppedRun::snapshot() const {
  Context context = machine_->context();
  std::vector<Variable> locals;
  if (const ActiveCalls calls = context.calls(); !calls.empty()) {
    for (const Parameter& each : program_.procedures[calls.back().procedure].parameters)
      locals.push_back(each.variable);
  }
  for (const Variable x : declaredIn(context)) {
    std::erase_if(locals,
                  [&](Variable outer) { return program_.names[outer] == program_.names[x]; });
    locals.push_back(x);
  }
  State visible = context.store().state();
  context.leaveAll();
  return {context.store().state(), std::move(visible), std::move(locals)};
}

// Leaving a call in a copy of the context brings back the caller's parameters.
std::vector<Frame> SteppedRun::frames(std::size_t most) const {
  Context context = machine_->context();
  std::vector<Frame> frames;
  for (ActiveCalls calls = context.calls(); !calls.empty() && frames.size() < most;
       calls.pop_back()) {
    context.leaveUpTo(Context::Layer::Call);
    Frame& frame = frames.emplace_back(Frame{calls.back(), {}});
    for (const auto [x, passing] : program_.procedures[frame.call.procedure].parameters) {
      if (passing == Passing::Array) {
        frame.parameters.emplace_back(std::in_place_type<Array>, exactly(context.store().array(x)));
      } else {
        frame.parameters.emplace_back(std::in_place_type<mpz_class>,
                                      context.store().get(x, {}).exact());
      }
    }
    context.leave();
  }
  return frames;
}

}  // namespace imp::repl
