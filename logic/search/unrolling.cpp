#include "logic/search/unrolling.h"

#include "logic/search/replay.h"

namespace imp::logic {
namespace {

// Formulas beyond these sizes are not solved in any time that a user would wait.
constexpr unsigned greatestDepth = 256;
constexpr std::size_t mostIterations = 4096;

}  // namespace

Unrolling::Unrolling(z3::context& context, const Subject& subject, unsigned depth)
    : SymbolicExecutor(context, subject),
      depth_(depth),
      initial_(unknownsFor(context, subject.program.names)),
      readsSlot_(initial_.size()),
      labelsSlot_(readsSlot_ + 1),
      end_{context.bool_val(true), initial_},
      unfinished_(context.bool_val(false)),
      labelCount_(context.int_val(0)),
      probedLabel_(context.int_val(0)) {
  end_.values.resize(labelsSlot_ + 1, context.int_val(0));
  executeProgram(*subject.bodyToUnroll, end_);
}

bool Unrolling::isDeepest() const {
  return unfinished_.is_false() || iterations_ == 0 || depth_ >= greatestDepth ||
         iterations_ >= mostIterations;
}

void Unrolling::loop(const Loop& loop, SymbolicState& state) {
  SymbolicState exits = state.where(context_.bool_val(false));
  for (unsigned round = 0; round <= depth_ && !state.pathCondition.is_false(); ++round) {
    if (++iterations_ > mostIterations) break;
    const SymbolicState exit = iterate(loop, state);
    exits = join(exit, exits);
  }
  unfinished_ = either(unfinished_, state.pathCondition);
  state = exits;
}

z3::expr Unrolling::read(Variable /*x*/, SymbolicState& state) {
  inputs_.push_back(context_.int_const(("input " + std::to_string(inputs_.size())).c_str()));
  const z3::expr reads = state.values[readsSlot_];
  z3::expr value = inputs_[reads.is_numeral() ? reads.get_numeral_uint() : 0];
  for (std::size_t index = 1; index < inputs_.size() && !reads.is_numeral(); ++index) {
    value = choose(reads == static_cast<int>(index), inputs_[index], value);
  }
  state.values[readsSlot_] = folded(reads + 1);
  // Two runs whose traces agree so far read the same word, so every input can have the same label,
  // 1.
  show(context_.int_val(1), state);
  return value;
}

// Encodes an output as an integer label, whose remainder by 4 gives its kind: 0 for a number with a
// newline, 2 for a number without, and 3 for a text. Input has the label 1.
void Unrolling::print(const Command& command, const z3::expr& value, SymbolicState& state) {
  if (const auto* c = as<Print>(command)) return show(4 * value + (c->endsLine ? 0 : 2), state);
  mpz_class code = 1;
  for (const unsigned char byte : as<PutText>(command)->text) code = (code << 8) + byte;
  show(numeral(context_, 4 * code + 3), state);
}

void Unrolling::leaveUnexplored(const SymbolicState& state) {
  unfinished_ = either(unfinished_, state.pathCondition);
}

// Appends a label to the trace. Later updates can simply override earlier ones, because symbolic
// execution visits the commands of each run in the order in which that run executes them.
void Unrolling::show(const z3::expr& label, SymbolicState& state) {
  const z3::expr index = state.values[labelsSlot_];
  state.values[labelsSlot_] = folded(index + 1);
  probedLabel_ = choose(both(state.pathCondition, index == probe(context_)), label, probedLabel_);
  labelCount_ = choose(state.pathCondition, state.values[labelsSlot_], labelCount_);
}

Counterexample Unrolling::counterexampleIn(const z3::model& model) const {
  Counterexample counterexample{valuesIn(model, initial_), {}};
  // The formula does not constrain values that the run never uses, so they may be outside the
  // domain.
  for (mpz_class& value : counterexample.initial) value = movedInto(subject_.domain, value);
  for (const mpz_class& value : valuesIn(model, inputs_))
    counterexample.input.push_back(movedInto(subject_.domain, value).get_str());
  return counterexample;
}

}  // namespace imp::logic
