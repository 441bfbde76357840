// The primitive operations that the semantic rules take as given: integer arithmetic under the
// language's options, input and output, and the checks of the resource limits. An operation that
// has no result, such as a division by zero, throws a `Stop`.
//
// All four interpreters use these primitives. The compiler and the bytecode machine have their own
// arithmetic, so that a bug on either side shows up as a difference between engines.
#pragma once

#include "interp/integer.h"
#include "lang/outcome.h"
#include "lang/world.h"

namespace imp {

// The size of a value as the number limit measures it: the bits of its magnitude.
std::uint64_t bitsIn(const mpz_class& value);

inline bool holds(Relation relation, const Integer& left, const Integer& right) {
  const int order = compare(left, right);
  switch (relation) {
    case Relation::Equal: return order == 0;
    case Relation::NotEqual: return order != 0;
    case Relation::Less: return order < 0;
    case Relation::LessEqual: return order <= 0;
    case Relation::Greater: return order > 0;
    case Relation::GreaterEqual: return order >= 0;
  }
  return false;
}

// Whether `left` decides the result of an `and` or `or`, whatever the right operand is.
inline bool decides(Junctor junctor, bool left) { return left == (junctor == Junctor::Or); }

// What a configuration shows in place of the command that stopped.
inline const char* endingWord(const Stop& stop) {
  if (stop.cause == Stop::Cause::Halted) return "halt";
  return stop.cause == Stop::Cause::Aborted ? "abort" : "err";
}

// The label of a step that writes: `5!` for a line with a number, and otherwise the text in quotes.
std::string labelOf(const Integer& value, bool endsLine);
std::string labelOf(const PutText& command);

class Primitives {
 public:
  Primitives(const Names& names, const Settings& settings, World& world)
      : names_(names), settings_(settings), world_(world) {}

  bool shortCircuits() const { return settings_.semantics.logic == Logic::ShortCircuit; }

  // The definition of each operator, on GMP's numbers. `result` may be one of the operands.
  void apply(Operator op, const mpz_class& left, const mpz_class& right, Position position,
             mpz_class& result) const;

  // The same operators, with a fast path for small values where no option or limit can matter.
  Integer apply(Operator op, const Integer& left, const Integer& right, Position position) const {
    long result = 0;
    if (admitsWords() && left.isWord() && right.isWord() &&
        isPlain(op, left.word(), right.word(), result))
      return result;
    return applyExactly(op, left, right, position);
  }

  // Stops unless the value is within the number limit.
  void admit(const mpz_class& value, Position position) const {
    if (mpz_size(value.get_mpz_t()) * GMP_NUMB_BITS > settings_.limits.maxBits)
      admitByBits(value, position);
  }

  Integer read(std::optional<Variable> variable, Position position);
  void print(const Integer& value, bool endsLine) { put(value.text() + (endsLine ? "\n" : "")); }
  void put(std::string_view text) { world_.write(text); }

  // Counts one entry into the body of the loop at `position`.
  void enterBody(Position position);
  // Stops unless one more call may begin while `depth` are under way.
  void admitCall(std::uint64_t depth, Position position) const;

 private:
  bool admitsWords() const { return settings_.limits.maxBits >= CHAR_BIT * sizeof(long); }
  bool isPlain(Operator op, long left, long right, long& result) const {
    switch (op) {
      case Operator::Add: return !__builtin_add_overflow(left, right, &result);
      case Operator::Multiply: return !__builtin_mul_overflow(left, right, &result);
      case Operator::Subtract:
        return !__builtin_sub_overflow(left, right, &result) &&
               (result >= 0 || settings_.semantics.subtraction == Subtraction::Integer);
      case Operator::Divide:
      case Operator::Remainder:
        if (left < 0 || right <= 0) return false;
        result = op == Operator::Divide ? left / right : left % right;
        return true;
      case Operator::Power: break;
    }
    return false;
  }
  Integer applyExactly(Operator op, const Integer& left, const Integer& right,
                       Position position) const;
  void admitByBits(const mpz_class& value, Position position) const;
  void divide(Operator op, const mpz_class& left, const mpz_class& right, mpz_class& result) const;
  void raise(const mpz_class& base, const mpz_class& exponent, Position position,
             mpz_class& result) const;

  const Names& names_;
  Settings settings_;
  World& world_;
  static constexpr std::uint64_t checkpointInterval = 1024;
  std::uint64_t iterations_ = 0;
  mutable std::uint64_t calls_ = 0;
  mutable mpz_class left_, right_, result_;  // Kept for their buffers.
};

// Evaluates a right operand that short-circuit logic would skip. If it fails, the `Stop` records
// that fact, so that the error message can suggest --logic=short-circuit.
template <class Evaluate>
auto evaluateSkippable(const Evaluate& evaluate) {
  try {
    return evaluate();
  } catch (Stop& stop) {
    stop.shortCircuitWouldSkip = true;
    throw;
  }
}

}  // namespace imp
