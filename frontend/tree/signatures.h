// Collects the name, parameters and scope of every procedure, by scanning the core tokens before
// any command is built. A call may come before the definition, and the tree builder must know how
// each argument is passed.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

struct Signature {
  struct Parameter {
    Passing passing;
    bool isReference = false;  // `ref x`. Until the calls are rewritten, it is a `Result`.
    bool isCopy = false;       // `val a[]`.
  };
  std::uint32_t index;
  std::string name;  // No other procedure has it, though two nested ones may be written alike.
  std::vector<Parameter> parameters = {};
  // Indices of tokens: its name, if this file defines it, and where it can be called.
  std::optional<std::size_t> definition = {};
  std::size_t scopeBegin = 0, scopeEnd = SIZE_MAX;
  // The variable in which it seems to leave its result: its own name, or `result`.
  std::string result = {};
  bool isCalledByName = false;  // It has a result, no parameter, and no variable of its name.
};

class Signatures {
 public:
  Signatures(const Tokens& tokens, const Earlier* earlier);

  // The innermost procedure of this name that is in scope at the token, or null.
  const Signature* find(std::string_view name, std::size_t token) const;

  std::deque<Signature> all;  // By index.
  bool hasNested = false, hasReferences = false, hasLowerBounds = false, hasConstants = false;

 private:
  void add(const Tokens& tokens, std::size_t name, std::size_t scopeBegin);
  void findResults(const Tokens& tokens);

  std::map<std::string, std::vector<Signature*>, std::less<>> byName_;
  std::vector<std::size_t> closers_;  // By the token that opens a scope.
};

}  // namespace imp
