#include "validate/trace.h"

namespace imp::validate {
namespace {

// A number limit of more bits than this is modelled as an unknown that exceeds 2 to this power.
constexpr std::uint64_t largestExactLimit = 300;

mpz_class encoded(const std::string& text) {
  mpz_class code = 1;
  for (const unsigned char byte : text) code = (code << 8) + byte;
  return code;
}

z3::expr ofInput(const char* name, const z3::expr& index) {
  return index.ctx().function(name, index.ctx().int_sort(), index.ctx().int_sort())(index);
}

Cause causeOf(const mpz_class& termination) {
  return static_cast<Cause>(mpz_class(termination & 255).get_ui());
}

z3::expr hasCause(const z3::expr& termination, const std::function<bool(Cause)>& isWanted) {
  if (termination.is_ite())
    return choose(termination.arg(0), hasCause(termination.arg(1), isWanted),
                  hasCause(termination.arg(2), isWanted));
  const mpz_class code = valueOfNumeral(termination);
  return termination.ctx().bool_val(code != 0 && isWanted(causeOf(code)));
}

}  // namespace

bool isCaught(Cause cause) {
  using enum Cause;
  return cause != Halted && cause != IterationLimit && cause != NumberLimit &&
         cause != DepthLimit && cause != ArrayLimit;
}

Trace::Trace(Integers& integers, const Settings& settings)
    : termination(integers.numeral(0)),
      output(integers.context().int_const("output")),
      wordsRead(integers.numeral(0)),
      integers_(&integers),
      settings_(&settings) {}

void Trace::stop(const z3::expr& when, Cause cause, runtime::Site site, const std::string& name) {
  const mpz_class code = (encoded(name) << 72) + (mpz_class(site) << 8) + static_cast<int>(cause);
  termination = choose(both(when, negated(hasStopped())), integers_->numeral(code), termination);
}

z3::expr Trace::hasStoppedFor(const std::function<bool(Cause)>& isWanted) const {
  return hasCause(termination, isWanted);
}

std::string Trace::terminationText(const mpz_class& termination) {
  if (termination == 0) return "goes on";
  const mpz_class site = (termination >> 8) & (twoTo(64) - 1);
  const Cause cause = causeOf(termination);
  const std::string reason = cause == Cause::DivisionByZero
                                 ? " for a division by zero"
                                 : (cause == Cause::NumberLimit ? " at the number limit" : "");
  return "stops at " + mpz_class(site >> 32).get_str() + ":" +
         mpz_class(site & (twoTo(32) - 1)).get_str() + reason;
}

z3::expr Trace::isTooLarge(const Integer& value) const {
  const std::uint64_t bits = settings_->limits.maxBits;
  const mpz_class least = twoTo(std::min(bits, largestExactLimit));
  z3::expr isLarge = negated(integers_->within(value, {1 - least, least - 1}));
  if (bits <= largestExactLimit || isLarge.is_false()) return isLarge;
  if (value.term.is_numeral()) {
    const mpz_class exact = valueOfNumeral(value.term);
    return integers_->truth(mpz_sizeinbase(exact.get_mpz_t(), 2) > bits);
  }
  const z3::expr limit = integers_->context().int_const("limit");
  integers_->assume(limit > integers_->numeral(least));
  return value.term >= limit || value.term <= -limit;
}

void Trace::checkNumberLimit(const z3::expr& when, const Integer& value, runtime::Site site) {
  if (site != runtime::unlimited) stop(both(when, isTooLarge(value)), Cause::NumberLimit, site);
}

Integer Trace::apply(const z3::expr& when, Operator op, const Integer& a, const Integer& b,
                     runtime::Site site) {
  Integers& z = *integers_;
  if (op == Operator::Divide || op == Operator::Remainder) {
    const Semantics& semantics = settings_->semantics;
    const z3::expr isZero = z.equal(b, z.constant(0));
    if (semantics.zeroDivision == ZeroDivision::Trap)
      stop(both(when, isZero), Cause::DivisionByZero, site);
    const auto [q, r] = semantics.division == Division::Truncate
                            ? z.divideTruncating(a, b)
                            : (semantics.division == Division::Floor ? z.divideRoundingDown(a, b)
                                                                     : z.divideEuclidean(a, b));
    // Neither the quotient nor the remainder is larger than both operands, so neither can exceed
    // the number limit.
    if (semantics.zeroDivision == ZeroDivision::Trap) return op == Operator::Divide ? q : r;
    return op == Operator::Divide ? z.select(isZero, z.constant(0), q) : z.select(isZero, a, r);
  }
  if (op == Operator::Power) stop(both(when, z.isNegative(b)), Cause::NegativeExponent, site);
  Integer result = op == Operator::Add
                       ? z.add(a, b)
                       : (op == Operator::Subtract
                              ? z.subtract(a, b)
                              : (op == Operator::Multiply ? z.multiply(a, b) : z.power(a, b)));
  checkNumberLimit(when, result, site);
  return result;
}

std::pair<Integer, z3::expr> Trace::nextWord() const {
  return {{ofInput("word", wordsRead), {}}, ofInput("flaw", wordsRead) == 0};
}

Integer Trace::read(const z3::expr& when, runtime::Site site, const std::string& name) {
  const auto [word, isInteger] = nextWord();
  const z3::expr reads = both(when, negated(hasStopped()));
  stop(both(when, ofInput("flaw", wordsRead) < 0), Cause::InputEnded, site, name);
  stop(both(when, !isInteger), Cause::InputMalformed, site, name);
  checkNumberLimit(when, word, site);
  wordsRead = choose(reads, (wordsRead + 1).simplify(), wordsRead);
  return word;
}

void Trace::emit(Event kind, const z3::expr& payload) {
  z3::context& context = integers_->context();
  const z3::sort integer = context.int_sort();
  const z3::func_decl then =
      context.function(("written " + std::to_string(static_cast<int>(kind))).c_str(), integer,
                       integer, integer, integer);
  output = choose(hasStopped(), output, then(output, wordsRead, payload));
}

void Trace::emitIf(const z3::expr& when, Event kind, const z3::expr& payload) {
  const z3::expr before = output;
  emit(kind, payload);
  output = choose(when, output, before);
}

void Trace::write(const Integer& value, bool endsLine) {
  emit(endsLine ? Event::Line : Event::Integer, value.term);
}

void Trace::write(const std::string& text) { emit(Event::Text, integers_->numeral(encoded(text))); }

// All of a call's output is one event, which stands for the same output in the source and in the
// IR.
void Trace::call(const z3::expr& when, const CallEffects& effects) {
  emitIf(when, Event::Call, integers_->numeral(effects.number));
  wordsRead = choose(both(when, negated(hasStopped())), wordsRead + effects.wordsRead, wordsRead);
  for (const auto& [cause, stops] : effects.stops)
    stop(both(when, stops), cause, effects.site, "a call");
}

void Trace::requireIndex(const z3::expr& when, const Integer& index, const Integer& length,
                         runtime::Site site, const std::string& name) {
  const z3::expr isBad =
      both(when, either(integers_->isNegative(index), negated(integers_->less(index, length))));
  emitIf(isBad, Event::InMessage, index.term);
  emitIf(isBad, Event::InMessage, length.term);
  stop(isBad, Cause::BadIndex, site, name);
}

void Trace::requireSize(const Integer& size, runtime::Site site, const std::string& name) {
  const z3::expr isBad = negated(integers_->within(size, {0, runtime::longestArray}));
  emitIf(isBad, Event::InMessage, size.term);
  stop(integers_->isNegative(size), Cause::NegativeSize, site, name);
  stop(isBad, Cause::ArrayLimit, site, name);
}

}  // namespace imp::validate
