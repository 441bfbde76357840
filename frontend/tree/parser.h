// Parses core tokens into a `Program`, with the parser that ANTLR generates from
// grammar/ImpParser.g4 and then the tree builder. Only one top-level command's parse tree exists at
// a time, which keeps memory low. The dialect's patterns have already caught nearly all syntax
// errors, so this parser stops at its first.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// The settings of a dialect that affect how the tree is built.
struct Conventions {
  std::string booleans = "numbers";
  bool namesResults = false;
  // Whether a clause may call `read()`. An expression that is to be run is also parsed as a clause.
  bool clauseMayRead = false;
};

struct Built {
  Program program;
  std::vector<Diagnostic> ambiguities = {};
  bool isLifted = false;  // Whether lifting.h has rewritten the program.
  bool hasNamedResult = false;
};

// Fills in the program's command, procedures, names, declarations and specifications.
Built parseTokens(const Tokens& tokens, const Conventions& conventions, const Source& source,
                  Diagnostics& diagnostics);

}  // namespace imp
