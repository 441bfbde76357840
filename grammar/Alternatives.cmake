# Writes the labelled alternatives of each rule as a std::variant, so that the tree builder can
# dispatch on them with `match`, and fails to compile until it handles a new alternative.
file(READ ${FOLDER}/ImpParser.h parser)
set(text "#pragma once\n#include <variant>\n#include \"ImpParser.h\"\nnamespace imp_grammar {\n")
foreach(rule Command Expression)
  string(REGEX MATCHALL "[A-Za-z0-9]+Context : public ${rule}Context" classes "${parser}")
  list(TRANSFORM classes REPLACE "^([A-Za-z0-9]+) .*" "ImpParser::\\1*")
  list(JOIN classes ",\n  " classes)
  string(APPEND text "using ${rule}Alternative = std::variant<\n  ${classes}>;\n")
endforeach()
file(WRITE ${FOLDER}/alternatives.h "${text}}\n")
