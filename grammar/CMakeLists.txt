# Generates the parser into the build tree, with two headers that are derived from it: the kinds of
# token, and the alternatives of the rules.

set(out ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(
  OUTPUT ImpParser.cpp ImpParser.h token_kind.h alternatives.h
  COMMAND ${ANTLR_TOOL} -Dlanguage=Cpp -encoding UTF-8 -no-listener -no-visitor -Werror
          -package imp_grammar -o ${out} ImpParser.g4
  COMMAND ${CMAKE_COMMAND} -D FOLDER=${out} -P ${PROJECT_SOURCE_DIR}/cmake/TokenKinds.cmake
  COMMAND ${CMAKE_COMMAND} -D FOLDER=${out} -P Alternatives.cmake
  DEPENDS ImpParser.g4 Alternatives.cmake ${PROJECT_SOURCE_DIR}/cmake/TokenKinds.cmake
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  VERBATIM)

add_library(imp_grammar STATIC ${out}/ImpParser.cpp)
# The generated code puts u8"" literals in std::string.
set_target_properties(imp_grammar PROPERTIES CXX_STANDARD 17)
target_include_directories(imp_grammar SYSTEM PUBLIC ${out} ${PROJECT_BINARY_DIR})
target_link_libraries(imp_grammar PUBLIC antlr)
