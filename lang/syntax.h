// The abstract syntax tree of IMP, which the front end builds and every other part reads.
//
// There are four sorts of phrase: `Arith` (integer expressions), `Bool` (conditions), `Predicate`
// (the formulas of specifications) and `Command`. Each sort is a struct whose `node` is a variant,
// with one alternative for each production of the grammar. For example, `x := y + 1` is
//
//   Command{Assign{x, Arith{Operation{Add, Arith{y}, Arith{Number{1}}}}}}
//
// Code takes a phrase apart with `match`, which needs a case for every alternative. Adding a node
// therefore makes the build fail wherever the node has to be handled. Do not write a catch-all
// case; let nodes share a case with `OneOf`.
//
// Nodes are immutable and shared, so a rewrite copies only the path that it changes.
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

// A place in the source. Lines and columns count characters from 1. A node that was not parsed from
// any source is at line 0.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  auto operator<=>(const Position&) const = default;
};

// A variable is an index into the program's `Names`, and also into each `State` of the program.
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
// A derived form such as `for` is stored as the core phrase that defines it. That phrase's
// `written` field records the original form, for printing only; see form.h.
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
// How an argument is passed: by value, as a `res` parameter that is copied out when the call
// returns, or as a reference to an array.
enum class Passing : std::uint8_t { Value, Result, Array };
struct Argument {
  Passing passing;
  ArithPtr value;          // Set for `Passing::Value`, and otherwise null.
  Variable variable = {};  // The variable or array, for the other two ways of passing.
};
struct Call {
  std::uint32_t procedure;  // An index into `Program::procedures`.
  std::vector<Argument> arguments;

  // The expressions of the arguments that are passed by value, in order.
  std::vector<ArithPtr> byValue() const;
};
struct Read {};
struct Arith {
  std::variant<Number, Variable, Negation, Operation, Conditional, Element, Length, Call, Read>
      node;
  Position position;        // Of the operator, where there is one.
  bool hasEffects = false;  // Whether the expression contains a call or a `read()`.
  FormPtr written = {};
};

// b ::= true | false | a = a | ... | not b | b and b | b or b

enum class Relation : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };
enum class Junctor : std::uint8_t { And, Or };

// The negation of a relation: `<` becomes `>=`.
Relation opposite(Relation relation);
// The relation with its operands exchanged: `<` becomes `>`.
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
// `old(x)` is a separate variable (see `Names::old`), so binding or substituting x leaves it alone.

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

// A `requires`, `ensures` or `invariant` clause. Its position is that of its keyword.
struct Clause {
  PredicatePtr predicate;
  Position position;
  bool isOutlined = false;  // Whether this invariant was written as `{ P }` before its loop.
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
// Two or more commands, read as c1; (c2; ...). They are stored flat, so that a long sequence does
// not make the tree deep. No element is itself a core sequence, except in the result of
// `withNesting`.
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
  std::vector<ArithPtr> decreases;  // The termination measure, compared lexicographically.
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
  std::vector<Clause> invariants = {};  // Only `{ P }` before the loop can supply these.
};
// A claim about the state. A program that is run contains only `assert b` and `assume b`, and both
// stop the run if b is false. The other roles exist for the prover.
struct Assert {
  enum class Role : std::uint8_t {
    // `assert b`.
    Asserted,
    // `assume b`. The prover ignores the runs in which b is false.
    Assumed,
    // A procedure's precondition, which the prover checks at a call.
    Required,
    // A procedure's postcondition, which the prover checks after the body.
    Ensured,
    // The point at which the prover stopped inlining calls. Runs that reach it are not explored.
    Unexplored,
    // The assertion `{ P }` of a proof outline (see outline.h). It is a cut point: the proof of
    // what follows may start from P alone.
    Outlined,
    // A `{ P }` at a place where P cannot name every variable, such as in an inlined procedure. The
    // prover checks P, but also keeps what it already knew.
    Noted
  };
  BoolPtr condition;
  Role role = Role::Asserted;
  // The claim, if it comes from a contract or an outline. `condition` is then null.
  PredicatePtr predicate = {};
  // The small-step interpreter replaces parts of `condition` by their values. It keeps the source's
  // condition here, so that a failure can still list the variables.
  BoolPtr original = {};
};
struct ArrayValue {
  ArithPtr size;  // The n of `[0] * n`. It is null for a list `[a, …]`, which uses `elements`.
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
// A procedure call used as a command, such as `f(x)`. In a parsed program, `call` holds a `Call`
// node and the other fields are unused. The prover's flattened programs use this node in two more
// ways:
//
//   - Only `inlined` is set. It is the callee's inlined body, and a `return` in it ends the
//     `Invoke`.
//   - Both are set, and `inlined` is `skip`. The node executes nothing, and marks a call that the
//     callee's contract replaces or, with `startsProof`, the start of the procedure's own proof.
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
  // The position of the last token, which the formatter needs. For a body, that is the closing
  // bracket or keyword.
  Position end;
  FormPtr written = {};
};

// A phrase of any sort, as `imp eval` and similar commands accept in place of a program.
using AnyPhrase = std::variant<ArithPtr, PredicatePtr, CommandPtr>;

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

// Pattern matching: calls the case whose parameter accepts the phrase's node.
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

// Builds what the parser would: a numeral, under a `Negation` if `value` is negative.
ArithPtr makeInteger(const mpz_class& value);

// Builds a sequence, splicing in the elements of any nested sequence that is not a derived form. An
// empty list gives `skip`, and a list of one command gives that command.
CommandPtr makeSequence(const std::vector<CommandPtr>& commands);

// Like `makeSequence`, but nested sequences stay nested.
CommandPtr makeNestedSequence(std::vector<CommandPtr> commands);

// The predicate as a condition, or null if it has a quantifier or an implication.
BoolPtr toCondition(const Predicate& predicate);

// The elements of a sequence. Any other command, or a derived form, gives a list of itself.
std::vector<CommandPtr> commandsOf(const CommandPtr& command);

}  // namespace imp
