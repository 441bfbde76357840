// The observable behaviour of part of a run, as symbolic terms: its output, the number of words of
// input that it reads, and whether, why and where it terminates. The source and the IR each build a
// trace, and a segment is correct only if the two traces are equal.
//
// The output is a chain of uninterpreted functions: `print x; print y` gives line(line(output, x),
// y). Each event also records how much input has been read, so the order of input and output is
// compared too. After the run has stopped, no operation changes the trace.
#pragma once

#include <bit>
#include <functional>

#include "lang/options.h"
#include "lang/syntax.h"
#include "runtime/abi.h"
#include "validate/arithmetic/integers.h"

namespace imp::validate {

using runtime::Cause;

// The unknown effects of a call of a procedure: whether it stops the run, and how many words it
// reads.
struct CallEffects {
  runtime::Site site;
  std::size_t number;  // The call's index among the calls of its command.
  // For each cause, the condition under which the call stops the run. Causes that the validator
  // treats alike are represented by one of them.
  std::vector<std::pair<Cause, z3::expr>> stops;
  z3::expr wordsRead;
};

// Whether `try` catches an error with this cause.
bool isCaught(Cause cause);

// The source's rules and the runtime's contracts are both written with these operations.
class Trace {
 public:
  Trace(Integers& integers, const Settings& settings);

  z3::expr hasStopped() const { return negated(same(termination, integers_->numeral(0))); }

  z3::expr hasStoppedFor(const std::function<bool(Cause)>& isWanted) const;

  // Each operation does nothing if the run has stopped, or if its `when` is false. `name` is the
  // variable that the error message names.
  void stop(const z3::expr& when, Cause cause, runtime::Site site, const std::string& name = "");
  void checkNumberLimit(const z3::expr& when, const Integer& value, runtime::Site site);
  Integer apply(const z3::expr& when, Operator op, const Integer& a, const Integer& b,
                runtime::Site site);
  Integer read(const z3::expr& when, runtime::Site site, const std::string& name);
  void requireIndex(const z3::expr& when, const Integer& index, const Integer& length,
                    runtime::Site site, const std::string& name);
  void requireSize(const Integer& size, runtime::Site site, const std::string& name);
  void write(const Integer& value, bool endsLine);
  void write(const std::string& text);
  void call(const z3::expr& when, const CallEffects& effects);

  // The next word of input, and whether it is an integer.
  std::pair<Integer, z3::expr> nextWord() const;
  z3::expr isTooLarge(const Integer& value) const;

  static bool allowsEveryLength(const Settings& settings) {
    return settings.limits.maxBits >= std::bit_width(runtime::longestArray);
  }
  static std::string terminationText(const mpz_class& termination);

  // 0 while the run continues. After a stop, a number that encodes the cause, the site and the
  // variable's name.
  z3::expr termination;
  z3::expr output;
  z3::expr wordsRead;

 private:
  // `InMessage` is a number that an error message shows, such as an index that is out of bounds.
  enum class Event : std::uint8_t { Text, Line, Integer, InMessage, Call };

  void emit(Event kind, const z3::expr& payload);
  void emitIf(const z3::expr& when, Event kind, const z3::expr& payload);

  Integers* integers_;
  const Settings* settings_;
};

}  // namespace imp::validate
