// The global variables and the procedures that earlier entries have made, by name.
//
// An entry is treated as a separately compiled unit, so that its cost does not depend on how many
// names there are. It is parsed with declarations of only the names in its text, then linked with
// the procedures that it can reach, and run on a state that holds only its own variables.
#pragma once

#include <memory>

#include "frontend/text/source.h"
#include "lang/outcome.h"

namespace imp::repl {

// A procedure, as the entry that defined it was parsed.
struct Definition {
  std::string name;
  Procedure procedure;
  std::shared_ptr<const Names> names;  // Of the entry, whose slots and indices the procedure uses.
  std::string sourceName;
  std::set<std::string> callees;
  bool returnsValue;
};

// The procedures that the program itself defines.
std::vector<Definition> definitionsIn(const Program& program);

class Environment {
 public:
  // Those of the words that name something. A procedure has a stand-in for its body.
  Earlier declarationsOf(const std::set<std::string>& words) const;

  // The same declarations with the real bodies, and with every procedure that those can reach.
  Earlier withBodies(Earlier declarations) const;

  // Throws a `Failure` if a new definition does not suit the calls in an earlier one.
  void checkCallers(const std::vector<Definition>& definitions) const;

  // Gives `program` the real body of each earlier procedure that `root` can reach. Returns, for
  // each of its procedures, the name of the source that defined it.
  std::vector<std::string> link(Program& program, const CommandPtr& root) const;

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
