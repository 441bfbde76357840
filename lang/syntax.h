// The abstract syntax of IMP. Nodes are immutable and shared, so a rewrite copies only the path
// that it changes. Each sort is a closed variant: `match` fails to compile until a new node is
// handled.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace imp {

// Lines and columns count characters from 1. A node that no source produced is at line 0.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  auto operator<=>(const Position&) const = default;
};

// An index into a program's `Names`, and so into its states.
struct Variable {
  std::uint32_t slot = 0;
  auto operator<=>(const Variable&) const = default;
};

struct Arith;
struct Bool;
struct Predicate;
struct Command;
struct Form;
using ArithPtr = std::shared_ptr<const Arith>;
using BoolPtr = std::shared_ptr<const Bool>;
using PredicatePtr = std::shared_ptr<const Predicate>;
using CommandPtr = std::shared_ptr<const Command>;
// How a phrase was written, if that was as a derived form. Only printing looks at it; see form.h.
using FormPtr = std::shared_ptr<const Form>;

// a ::= n | x | -a | a + a | a - a | a * a | a / a | a % a | a ^ a | b ? a : a
//     | v[a] | length(v) | f(a, …) | read()

enum class Operator : std::uint8_t { Add, Subtract, Multiply, Divide, Remainder, Power };

struct Number {
  mpz_class value;
};
struct Negation {
  ArithPtr operand;
};
struct Operation {
  Operator op;
  ArithPtr left, right;
};
struct Conditional {
  BoolPtr condition;
  ArithPtr consequent, alternative;
};
struct Element {
  Variable array;
  ArithPtr index;
};
struct Length {
  Variable array;
};
enum class Passing : std::uint8_t { Value, Result, Array };
struct Argument {
  Passing passing;
  ArithPtr value;          // If it is passed by value.
  Variable variable = {};  // Otherwise.
};
struct Call {
  std::uint32_t procedure;  // An index into the program's.
  std::vector<Argument> arguments;

  std::vector<ArithPtr> byValue() const;
};
struct Read {};
struct Arith {
  std::variant<Number, Variable, Negation, Operation, Conditional, Element, Length, Call, Read>
      node;
  Position position;        // Of the operator, where there is one.
  bool hasEffects = false;  // There is a call or a read inside.
  FormPtr written = {};
};

// b ::= true | false | a = a | ... | not b | b and b | b or b

enum class Relation : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };
enum class Junctor : std::uint8_t { And, Or };

// The relation that holds exactly when this one does not.
Relation opposite(Relation relation);
// The relation with its operands exchanged.
Relation mirrored(Relation relation);

struct Truth {
  bool value;
};
struct Comparison {
  Relation relation;
  ArithPtr left, right;
};
template <class Formula>
struct NotOf {
  std::shared_ptr<const Formula> operand;
};
template <class Formula>
struct JunctionOf {
  Junctor junctor;
  std::shared_ptr<const Formula> left, right;
};
using Not = NotOf<Bool>;
using Junction = JunctionOf<Bool>;
struct Bool {
  std::variant<Truth, Comparison, Not, Junction> node;
  Position position;
  bool hasEffects = false;
  FormPtr written = {};
};

// P ::= b, extended with P ==> P | forall x . P | exists x . P
// `old(x)` is a variable of its own (see `Names::old`), so no binder or substitution touches it.

enum class Quantifier : std::uint8_t { Forall, Exists };

struct Implication {
  PredicatePtr left, right;
};
struct Quantified {
  Quantifier quantifier;
  Variable variable;
  PredicatePtr body;
};
struct Predicate {
  std::variant<Truth, Comparison, NotOf<Predicate>, JunctionOf<Predicate>, Implication, Quantified>
      node;
  Position position;
  FormPtr written = {};
};

// A `requires`, `ensures` or `invariant` clause, at its keyword.
struct Clause {
  PredicatePtr predicate;
  Position position;
  bool isOutlined = false;  // An invariant that was the `{ P }` before its loop.
};

// c ::= skip | x := a | c ; c | if b then c else c | while b do c | newvar x := a in c
//     | input x | print a | put a | put "text" | repeat c until b | assert b | assume b
//     | v := A | newvar v := A in c | v[a] := a | f(a, …) | return a
//     | break | continue | halt | abort | try c catch c
// A ::= [a, …] | [0] * a

struct Skip {};
struct Assign {
  Variable variable;
  ArithPtr value;
};
// Two or more commands, read as c1; (c2; ...). Length adds no depth. None is itself a sequence,
// except in what `withNesting` gives.
struct Sequence {
  std::vector<CommandPtr> commands;
};
struct If {
  BoolPtr condition;
  CommandPtr consequent, alternative;
  Position elsePosition = {};
};
struct While {
  BoolPtr condition;
  CommandPtr body;
  std::vector<Clause> invariants;
  std::vector<ArithPtr> decreases;  // In lexicographic order.
};
struct NewVar {
  Variable variable;
  ArithPtr initializer;
  CommandPtr body;
};
struct Input {
  Variable variable;
};
struct Print {
  ArithPtr value;
  bool endsLine = true;
};
struct PutText {
  std::string text;
};
struct Repeat {
  CommandPtr body;
  BoolPtr condition;
  std::vector<Clause> invariants = {};  // Only an outline gives any.
};
// A run checks the first two roles alike, and meets no other. The prover makes the next three out
// of a procedure's contract, and `Outlined` is `{ P }`. Those have a `predicate` for the condition.
// `Noted` is an `Outlined` that cannot name every variable, so that the prover forgets nothing
// there.
struct Assert {
  enum class Role : std::uint8_t {
    Asserted,
    Assumed,
    Required,
    Ensured,
    Unexplored,
    Outlined,
    Noted
  };
  BoolPtr condition;
  Role role = Role::Asserted;
  PredicatePtr predicate = {};
  // The condition as the source has it, once a small step has replaced parts of it by values.
  BoolPtr original = {};
};
struct ArrayValue {
  ArithPtr size;  // Of an array of zeros; or null, and then the elements are listed.
  std::vector<ArithPtr> elements = {};
};
struct AssignArray {
  Variable array;
  ArrayValue value;
};
struct NewArray {
  Variable array;
  ArrayValue initializer;
  CommandPtr body;
};
struct AssignElement {
  Variable array;
  ArithPtr index, value;
};
// A call as a command. The prover has `inlined` in its place: the body, which `return` leaves.
// Where it has both, the call only marks where a contract stands in, or where a proof starts.
struct Invoke {
  ArithPtr call;
  CommandPtr inlined = {};
  bool startsProof = false;
};
struct Return {
  ArithPtr value;
};
enum class Jump : std::uint8_t { Break, Continue, Halt, Abort };
struct Try {
  CommandPtr body, handler;
};
struct Command {
  std::variant<Skip, Assign, Sequence, If, While, NewVar, Input, Print, Repeat, Assert, PutText,
               AssignArray, NewArray, AssignElement, Invoke, Return, Jump, Try>
      node;
  Position position;
  Position end;  // Of its last token. A body reaches to its closer, as the formatter must know.
  FormPtr written = {};
};

// What `imp eval` and its like take, besides a program.
using AnyPhrase = std::variant<ArithPtr, PredicatePtr, CommandPtr>;

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

// Calls the case that takes the phrase's node.
template <class Phrase, class... Cases>
decltype(auto) match(const Phrase& phrase, Cases&&... cases) {
  return std::visit(Overloaded{std::forward<Cases>(cases)...}, phrase.node);
}

// Lets several nodes share a case of `match`, while a new node still has no case:
//
//   match(command, [](const OneOf<Skip, Jump> auto&) { return false; }, ...)
template <class Node, class... Nodes>
concept OneOf = (std::is_same_v<Node, Nodes> || ...);

// The phrase's node if it is a `Node`, or null.
template <class Node, class Phrase>
const Node* as(const Phrase& phrase) {
  return std::get_if<Node>(&phrase.node);
}

ArithPtr makeArith(decltype(Arith::node) node, Position position = {});
BoolPtr makeBool(decltype(Bool::node) node, Position position = {});
PredicatePtr makePredicate(decltype(Predicate::node) node, Position position = {});
CommandPtr makeCommand(decltype(Command::node) node, Position position = {}, Position end = {});

// A numeral, under a minus sign if `value` is negative: what the parser would build.
ArithPtr makeInteger(const mpz_class& value);

// Flattens nested sequences, but for derived forms. No commands make `skip`, and one makes itself.
CommandPtr makeSequence(const std::vector<CommandPtr>& commands);

// The same, but a sequence among the commands stays one.
CommandPtr makeNestedSequence(std::vector<CommandPtr> commands);

// The predicate as a condition, or null if it has a quantifier or an implication.
BoolPtr toCondition(const Predicate& predicate);

// The commands of a sequence, or the command alone.
std::vector<CommandPtr> commandsOf(const CommandPtr& command);

}  // namespace imp
