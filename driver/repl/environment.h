// The global variables and the procedures that earlier entries have defined, by name.
//
// An entry is treated as a separately compiled unit, so that its cost does not depend on how many
// names the session has. Suppose that `g` calls `f`, and the entry is `x := g(1)`. The entry is
// parsed with declarations of only `x` and `g`, the names in its text. It is then linked with the
// bodies of `g` and `f`, the procedures that it can reach, and it runs on a state that holds only
// the variables that this code uses. Calls are linked by name each time, so `g` calls the latest
// definition of `f`.
#pragma once

#include <memory>

#include "frontend/text/source.h"
#include "lang/outcome.h"

namespace imp::repl {

// What the procedures of one entry share.
struct Unit {
  std::string sourceName;
  Names names;  // The procedures use these slots and indices.
  // By index, the procedures with internal linkage: the front end made up their names, so another
  // entry may have different procedures of the same names. An example is the `sum` that it defines
  // for the term of `assert s = sum(i, 1, n, i * i)`.
  std::map<std::uint32_t, Procedure> internal;
};

// A procedure that later entries can call.
struct Definition {
  std::string name;
  Procedure procedure;
  std::shared_ptr<const Unit> unit;
  std::set<std::string> callees;  // It calls them itself, or through internal procedures.
  bool returnsValue;
};

using ProcedureIndices = std::set<std::uint32_t>;

// The procedures of a parsed source that get internal linkage.
ProcedureIndices internalProceduresOf(const Program& program, const Source& source);

// The other procedures that the program itself defines.
std::vector<Definition> definitionsIn(const Program& program, const ProcedureIndices& internal);

class Environment {
 public:
  // Declarations of those words that are known names. Each procedure has a stub for its body.
  Earlier declarationsOf(const std::set<std::string>& words) const;

  // The same declarations with the real bodies, and with every procedure that those can reach.
  Earlier withBodies(Earlier declarations) const;

  // Throws a `Failure` if a new definition does not suit the calls in an earlier one.
  void checkCallers(const std::vector<Definition>& definitions) const;

  // Gives `program` the real body of each earlier procedure that `root` can reach. Returns, for
  // each of its procedures, the name of the source that defined it.
  std::vector<std::string> link(Program& program, const CommandPtr& root,
                                const ProcedureIndices& internal) const;

  State stateFor(const Names& names) const;

  // The variable `x` of `names` becomes a global, with the value that it has in `state`.
  void keep(Variable x, const Names& names, State& state, bool isSet);
  void keep(Definition definition);

  bool hasVariable(const std::string& name) const { return variables_.contains(name); }
  bool hasArray(const std::string& name) const;
  bool hasProcedure(const std::string& name) const { return indices_.contains(name); }
  std::vector<std::string> variableNames() const;
  std::vector<std::string> procedureNames() const;

  // A line for each variable, and then one for each procedure.
  std::string toText(bool showsUnset) const;

 private:
  struct Global {
    bool isArray = false, isSet = false;
    mpz_class value;
    Array elements;
  };

  const Definition& definitionOf(const std::string& name) const {
    return procedures_[indices_.at(name)];
  }

  std::map<std::string, Global> variables_;
  std::vector<Definition> procedures_;  // In the order of their first definitions.
  std::map<std::string, std::size_t> indices_;
  std::map<std::string, std::set<std::string>> callers_;
};

}  // namespace imp::repl
