# Writes the lexer's token kinds as an enumeration, so that the passes over tokens need no ANTLR.
file(READ ${FOLDER}/ImpLexer.tokens tokens)
string(REGEX MATCHALL "[A-Z_]+=[0-9]+" kinds "${tokens}")
list(JOIN kinds ",\n  " kinds)
file(WRITE ${FOLDER}/token_kind.h
  "#pragma once\nnamespace imp {\nenum class Kind : unsigned char {\n  END_OF_FILE=0,\n  ${kinds}\n};\n}\n")
