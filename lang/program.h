// A parsed program, and the states on which it runs.
//
// The syntax tree refers to variables by number, and a `Program`'s `Names` table maps each number,
// or slot, to a name. A `State` holds one value for each slot. Besides its commands, a `Program`
// keeps facts about its source text, such as comments, which only tools like the formatter and the
// language server read.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lang/options.h"
#include "lang/syntax.h"

namespace imp {

// The symbol table. Each distinct name of an integer or an array has one slot.
//
// A `newvar x` normally shares the slot of the x that it shadows, whose value is saved and restored
// around the scope. In a program with procedures that would be dynamic scoping: a procedure called
// inside the scope would see the local in place of the global x. In such a program, all locals
// named x therefore share a second slot.
class Names {
 public:
  Variable intern(const std::string& name) { return enter({name, false, false}); }
  Variable internArray(const std::string& name) { return enter({name, true, false}); }
  Variable local(Variable like) { return enter({(*this)[like], isArray(like), true}); }
  // Finds or adds the variable with the same name and kind as `variable` has in the table `from`.
  Variable translate(Variable variable, const Names& from) {
    return enter(from.entries_[variable.slot]);
  }

  std::optional<Variable> find(const std::string& name) const;  // Finds only globals.
  bool has(const std::string& name) const { return taken_.contains(name); }
  const std::string& operator[](Variable variable) const { return entries_[variable.slot].name; }
  std::size_t size() const { return entries_.size(); }

  bool isArray(Variable variable) const { return entries_[variable.slot].isArray; }
  // Whether the variable is the second slot of its name, which locals use.
  bool isLocal(Variable variable) const { return entries_[variable.slot].isLocal; }
  // The prover keeps an array's length in the next slot, which is named `length(v)`.
  static Variable lengthOf(Variable array) { return {array.slot + 1}; }

  // A new variable, named by adding primes to `like`.
  Variable fresh(Variable like);

  // `old` maps x to the variable `old(x)`, and `subjectOfOld` maps `old(x)` back to the global x.
  Variable old(Variable variable);
  std::optional<Variable> subjectOfOld(Variable variable) const;

  std::uint32_t addProcedure(const std::string& name);
  const std::vector<std::string>& procedures() const { return procedures_; }

 private:
  struct Entry {
    std::string name;
    bool isArray, isLocal;

    std::string key() const { return name + (isArray ? "[" : "") + (isLocal ? " " : ""); }
  };
  Variable enter(const Entry& entry);

  std::vector<Entry> entries_;
  std::unordered_map<std::string, Variable> slots_;
  std::unordered_set<std::string> taken_;
  // The last result of `fresh`, by the slot of its argument.
  std::unordered_map<std::uint32_t, Variable> latestFresh_;
  std::vector<std::string> procedures_;
};

struct Parameter {
  Variable variable;
  Passing passing;
};

struct Procedure {
  std::vector<Parameter> parameters;
  CommandPtr body;
  std::vector<Clause> preconditions = {}, postconditions = {};
  std::optional<Variable> result = {};  // The variable `result` in the postconditions.
  Position position = {};

  bool hasContract() const { return !preconditions.empty() || !postconditions.empty(); }
};

// A comment in core syntax, or a blank line if `text` is empty.
struct Comment {
  Position position;
  std::string text;
  bool followsCode = false;
};

// One occurrence of a name in the source. Occurrences with the same `symbol`, which is an index
// into `Program::symbols`, refer to the same variable or procedure.
struct Mention {
  enum class Role : std::uint8_t { Declares, Sets, Uses };
  Position position;
  std::uint32_t symbol;
  Role role;
};
struct Symbol {
  enum class Kind : std::uint8_t { Integer, Array, Procedure };
  std::string name;
  Kind kind;
  bool isLocal = false;
};

// The position at which a command's text starts, or the position just after its end.
struct CommandBound {
  Position position;
  bool isStart;
};

struct Program {
  std::string sourceName;
  Names names;
  CommandPtr body;
  std::vector<Procedure> procedures;
  std::vector<Clause> preconditions, postconditions;
  std::vector<Variable> declared;  // The globals that `int x` declares at top level.
  Choices pinned;                  // The options that an `// imp:` comment fixes.
  std::vector<Comment> comments;

  // Another version of the program's commands: the main body, and the body of each procedure. Code
  // that changes `body` or `procedures` must reset `written` and `outlined`, or they would be
  // stale.
  struct Written {
    CommandPtr body;
    std::vector<CommandPtr> procedures;
  };
  // The commands with their derived forms, such as `for`, still marked. The formatter prints these.
  std::optional<Written> written;
  // The core commands with the proof outline's assertions `{ P }` still among them. It is empty if
  // the source has no such assertion.
  std::optional<Written> outlined = {};
  // For each block `{ c1; …; cn }`, the positions of c1 and cn. The tree flattens blocks, and
  // `withNesting` restores them from this table.
  std::multimap<Position, Position> blocks = {};
  // Every symbol and its occurrences, for the language server. The procedures are the first
  // symbols.
  std::vector<Symbol> symbols = {};
  std::vector<Mention> mentions = {};
  // Where each command of the source starts and ends, in no particular order. A listing uses these
  // to quote a command above its code.
  std::vector<CommandBound> bounds = {};
  // The labels for `imp analyze`, such as the 2 of `[x := 1]^2`, by the start of the labelled
  // phrase.
  std::map<Position, std::uint64_t> labels = {};
};

using Array = std::vector<mpz_class>;

// A value for each slot of a program's names.
struct State : std::vector<mpz_class> {
  using vector::vector;
  bool operator==(const State&) const = default;

  std::map<Variable, Array> arrays;  // An array that is not listed is empty.
  // Under --unset=error, a variable counts as set if it is not 0 or is listed here.
  std::set<Variable> given;
};

// The variable's value as text, such as `5` or `[1, 2]`.
std::string valueText(const State& state, Variable variable, const Names& names);
std::string toText(const Array& array);

// GMP's own conversion goes through `long`, which has only 32 bits in WebAssembly.
mpz_class integerOf(std::uint64_t value);

// Parses an optional sign and decimal digits, as `input` and the argument NAME=INT accept them.
std::optional<mpz_class> parseInteger(std::string_view word);

}  // namespace imp
