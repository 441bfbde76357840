// Collects the name, parameters and scope of every procedure, by scanning the core tokens before
// any command is built. A call may come before the definition, and the tree builder must know how
// each argument is passed.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

struct Signature {
  struct Parameter {
    Passing passing;
    // `ref x`, whose `passing` is `Result` until the calls are rewritten.
    bool isReference = false;
    bool isCopy = false;  // `val a[]`.
  };
  std::uint32_t index;
  std::string name;  // Unique, even if two nested procedures have the same name in the source.
  std::vector<Parameter> parameters = {};
  // Token indices: of the procedure's name, if this file defines it, and of the range in which it
  // can be called.
  std::optional<std::size_t> definition = {};
  std::size_t scopeBegin = 0, scopeEnd = SIZE_MAX;
  // The variable that seems to hold the procedure's result: its own name, or `result`.
  std::string result = {};
  // Whether the bare name is a call: the procedure has a result and no parameters, and no variable
  // has its name.
  bool isCalledByName = false;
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
  std::vector<std::size_t> closers_;  // For each token that opens a scope, the index of its closer.
};

}  // namespace imp
