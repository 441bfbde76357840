// The part of the dialect writer (writer.h) that writes expressions and conditions. An operator
// that the dialect lacks is replaced by an equivalent: `a % b` becomes `a - a / b * b`, and `a > b`
// becomes `b < a`. Brackets are added where precedence needs them, and also to avoid any trait
// (style.h) that the caller has excluded.
#pragma once

#include "frontend/dialect/phrasebook.h"
#include "lang/form.h"
#include "lang/program.h"

namespace imp::dialect {

class ExpressionWriter {
 public:
  using Part = Phrasebook::Part;

  ExpressionWriter(const Program& program, const Phrasebook& book);

  Part text(const ArithPtr& a) const { return arith(a).part; }
  Part text(const BoolPtr& b) const { return condition(b).part; }
  Part text(const ArrayValue& value) const;
  Part text(Variable x) const { return verbatim(program_.names[x]); }
  Part text(const PredicatePtr& p) const;  // Always in core syntax.
  // A call, as a phrase of the table `commands` or `operands`.
  Part call(const std::string& table, const Call& call) const;

  // A phrase of core syntax in the form that the phrasebook takes. For `x -= 1`, the shape is
  // `$ -= $` and the parts are `x` and `1`, written in the dialect.
  struct Phrase {
    std::string shape = {};
    std::vector<Part> parts = {};
    std::vector<Operator> operators = {};  // The operators in the shape, such as `-` here.

    void addHole(Part part) {
      shape += '$';
      parts.push_back(std::move(part));
    }
  };
  // Appends the words to the phrase. `command` writes any commands among the words.
  void append(const Form::Pieces& words, Phrase& phrase,
              const std::function<Part(const CommandPtr&)>& command = {}) const;

  static Part verbatim(const std::string& text) {
    const Rope shared = text;
    return {shared, shared};
  }
  static Part joined(const std::vector<Part>& parts, const std::string& separator);
  bool differs(const std::string& option) const { return from_.at(option) != to_.at(option); }
  // Throws a `Failure` that names `what`, unless the option has the same value in the program and
  // the dialect.
  void agree(const std::string& option, const std::string& what) const;
  void agreeOn(Operator op) const;  // Calls `agree` for each option that affects the operator.

 private:
  enum class Precedence : std::uint8_t { Loose, Or, And, Not, Comparison, Sum, Product, Atom };
  struct Operand {
    Part part;
    Precedence precedence = Precedence::Atom;
    bool isCondition = false;
    bool startsBracketed = false;  // Whether the text starts with a bracketed integer expression.
  };

  bool hasSign(const std::string& sign) const { return book_.has("operators", sign); }
  Operand atom(const std::string& shape, const std::vector<Part>& parts = {}) const;
  Operand atomOf(const Form::Pieces& words) const;
  static Operand numeral(int value) { return {verbatim(std::to_string(value))}; }
  Operand bracketed(const Operand& operand) const;
  Operand atLeast(Precedence precedence, const Operand& operand) const;
  Operand keptBare(bool mayBe, const char* trait, const Operand& operand) const;
  Operand infix(const Operand& left, const std::string& sign, const Operand& right,
                Precedence precedence) const;
  Operand prefix(const std::string& sign, const Operand& operand) const;

  Operand arithmetic(const Operand& left, const std::string& sign, const Operand& right) const;
  bool mayFail(const Arith& whole) const;
  Operand operation(const Operation& a, bool hasEffects) const;
  Operand arith(const ArithPtr& whole) const;

  Operand negation(const Operand& operand) const;
  Operand junction(const Operand& left, const std::string& sign, const Operand& right) const;
  std::optional<Operand> directly(const Operand& left, Relation relation, const Operand& right,
                                  bool mayMirror) const;
  Operand comparison(const Operand& left, Relation relation, const Operand& right,
                     bool hasEffects) const;
  Operand truth(bool value) const;
  Operand condition(const BoolPtr& whole) const;

  const Program& program_;
  const Phrasebook& book_;
  Choices from_, to_;
  mutable std::size_t partialOperations_ = 0;  // How many operations written so far may fail.
};

}  // namespace imp::dialect
