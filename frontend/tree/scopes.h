// Name resolution: finds the variable that a name refers to. The binder of a local says whether it
// is an integer or an array. A global needs no declaration, so its kind follows from how the file
// uses it, and conflicting uses are reported at the end of the file.
#pragma once

#include <unordered_map>

#include "frontend/tree/parse_tree.h"

namespace imp {

class Scopes {
 public:
  explicit Scopes(const TreeContext& reading);

  enum class Use : std::uint8_t { Integer, Assigned, Array, WholeArrayAssigned };
  Variable use(antlr4::tree::TerminalNode* name, Use use = Use::Integer);
  bool isLocal(antlr4::tree::TerminalNode* name) const {
    return locals_.contains(reading_.textOf(name));
  }

  // What is known of the variable that a name means here.
  struct Facts {
    ArithPtr lowerBound = {};  // Set for an array whose indices do not start at 0.
    bool isTruth = false;  // Whether it was declared as a boolean, or last assigned a condition.
    bool isDeclaredTruth = false, isConstant = false;
    std::optional<std::string> text = {};  // Set for a string constant, which can only be printed.
  };
  Facts& factsOf(const std::string& name);
  bool isUsedGlobal(const std::string& name) const { return globals_.contains(name); }

  // Whether the name is an array, judging by its uses so far. For a name that is not used yet,
  // looks ahead for an array that is created at top level.
  bool isArray(const std::string& name);

  // Returns a new local, to which the name refers until the binding is dropped.
  Variable bind(antlr4::tree::TerminalNode* name, bool isArray = false);
  Variable bind(const std::string& name, bool isArray = false);
  std::size_t bindings() const { return order_.size(); }
  void dropBindingsAfter(std::size_t count);

  // Starts a top-level command. If the program has nested procedures, the locals of each such
  // command get distinct names, because lambda lifting may pass them as parameters.
  void startTopLevel() { namesOfLocals_.clear(); }

  // Returns a fresh local whose name does not occur in the source.
  Variable hidden(const std::string& purpose);

  // Reports arrays that are never created or are also used as integers. Call it at the end.
  void checkGlobals() const;

 private:
  struct Global {
    std::optional<Span> asInteger, asArray;
    bool isMade = false;
    std::uint32_t symbol = 0;
  };
  struct Binding {
    Variable variable;
    std::uint32_t symbol;
    Facts facts = {};
  };
  std::uint32_t addSymbol(const std::string& name, bool isArray, bool isLocal);
  // Whether the global is an array, or nothing if no earlier source has it.
  std::optional<bool> wasArray(const std::string& name) const;
  bool isWord(const std::string& name);
  Variable localNamed(const std::string& name, bool isArray);

  const TreeContext& reading_;
  std::unordered_map<std::string, std::vector<Binding>> locals_;
  std::vector<std::string> order_;
  std::unordered_map<std::string, Global> globals_;
  std::unordered_map<std::string, bool> earlierKinds_;  // Whether each earlier global is an array.
  std::optional<std::unordered_set<std::string>> topLevelArrays_;
  std::unordered_map<std::string, Facts> globalFacts_;
  std::unordered_set<std::string> namesOfLocals_;
  // The source's names, collected when a fresh name is first needed.
  std::unordered_set<std::string_view> words_;
};

}  // namespace imp
