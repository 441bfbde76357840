// A program as the compiler sees it. Every variable, `newvar` binder, constant and temporary has a
// slot of its own; both kinds of loop are one kind with an exit; the limits are ordinary steps; and
// nothing is too large for one LLVM function.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lang/program.h"
#include "runtime/abi.h"

namespace imp::codegen {

using Slot = std::uint32_t;

enum class Op : std::uint8_t {
  Variable,
  Constant,
  Oversize,  // A numeral past the number limit.
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  // Conditions.
  Compare,
  Not,
  And,
  Or,
};

struct Expr {
  Op op;
  const Expr* left = nullptr;
  const Expr* right = nullptr;
  runtime::Site site = runtime::unlimited;
  Slot slot = 0;                        // Variable, Constant
  const mpz_class* constant = nullptr;  // Constant
  Relation relation = Relation::Equal;  // Compare
  std::size_t weight = 1;               // The number of nodes.
  bool divides = false;                 // Anywhere inside.
  // Of a remainder that the source spells out. On big values, the source's way is the quicker.
  const Expr* spelledOut = nullptr;

  bool isLeaf() const { return op == Op::Variable || op == Op::Constant; }
  bool isCondition() const { return op >= Op::Compare; }
  bool isDivision() const { return op == Op::Divide || op == Op::Remainder; }
  bool isVariable(Slot which) const { return op == Op::Variable && slot == which; }
};

enum class Action : std::uint8_t {
  Assign,   // slot := value
  Input,    // into slot
  Print,    // value
  Require,  // value, or stop with `cause`
  Stay,     // in the loop whose own body this is in if value holds, and otherwise leave it
  If,       // value, body, alternative
  Loop,     // body, for ever
  Group,    // body, as a function of its own
};

struct Step;
using Steps = std::vector<const Step*>;

struct Step {
  Action action;
  const Expr* value = nullptr;
  Slot slot = 0;
  Steps body = {}, alternative = {};
  runtime::Cause cause = runtime::Cause::AssertFailed;
  Position position = {};
  std::uint32_t scope = 0;  // Into `Plan::scopes`.

  // Steps are numbered from 1, each after its parts, which so have the numbers [firstId, id).
  std::uint32_t id = 0, firstId = 0;
  std::size_t weight = 0;     // The number of steps and expression nodes, in all.
  std::size_t ownWeight = 0;  // Not counting what groups have taken away.
  unsigned height = 0;        // How deep loops nest here, this one included.
};

// A `newvar`, for the debugger. Scope 0 is the whole program.
struct Scope {
  std::uint32_t parent = 0;
  Slot slot = 0;
  Position position = {};
};

struct Plan {
  std::string sourceName;
  Settings settings;
  Steps body;
  // A variable's name, a constant's numeral or nothing. The free variables come first.
  std::vector<std::string> labels;
  Slot freeCount = 0;
  Slot needless = 0;      // See `runtime::Image::needlessSlot`.
  Slot firstScratch = 0;  // Of `scratchSlots`, for the parts of an expression.
  std::vector<Scope> scopes;

  std::deque<Expr> expressions;
  std::deque<Step> steps;
  std::deque<mpz_class> constants;
};

// LLVM's time grows faster than the size of a function, so these bound that size.
inline constexpr std::size_t largestExpression = 100;
inline constexpr std::size_t largestFunction = 800;

// Each level of an expression takes at most one for each of its nodes.
inline constexpr std::size_t scratchSlots = largestExpression + 4;

enum class Grouping : std::uint8_t { Bounded, OneFunction };

// Each visits outermost first.
void forEachNode(const Expr& expr, const std::function<void(const Expr&)>& visit);
void forEachStep(const Step& step, const std::function<void(const Step&)>& visit);
void forEachRead(const Expr* expr, const std::function<void(Slot)>& visit);

inline bool writes(const Step& step) {
  return step.action == Action::Assign || step.action == Action::Input;
}

}  // namespace imp::codegen
