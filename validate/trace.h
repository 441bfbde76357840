// What the world sees of a stretch of a run: what it reads and writes, and whether and where it
// stops.
#pragma once

#include <bit>
#include <functional>

#include "lang/options.h"
#include "lang/syntax.h"
#include "runtime/abi.h"
#include "validate/arithmetic/integers.h"

namespace imp::validate {

using runtime::Cause;

// Of a call, whatever it does: how it ends, and how many words it reads.
struct CallEffects {
  runtime::Site site;
  std::size_t number;  // Among those of its command.
  std::vector<std::pair<Cause, z3::expr>>
      stops;  // One cause stands for all that are treated alike.
  z3::expr wordsRead;
};

// Whether `try` catches it.
bool isCaught(Cause cause);

// The operations that can stop a run. The rules and the contracts of the runtime are both made of
// these.
class Trace {
 public:
  Trace(Integers& integers, const Settings& settings);

  z3::expr hasStopped() const { return negated(same(termination, integers_->numeral(0))); }

  z3::expr hasStoppedFor(const std::function<bool(Cause)>& isWanted) const;

  // Each does nothing unless `when` holds and the run has not stopped. `name` is that in the
  // message.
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

  z3::expr termination;  // 0, or a code for the cause and the place.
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
