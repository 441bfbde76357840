# The part that needs no solver.
imp_library(logic_syntax FOLDERS syntax PUBLIC imp_lang)
if(NOT IMP_PROVER)
  return()
endif()

imp_library(logic FOLDERS algebra questions search smt termination
            PUBLIC imp_logic_syntax PRIVATE imp_interp z3 Threads::Threads)
# This file is an object of its own, so that a program that does not call it need not link `system`.
set_source_files_properties(search/child_attempts.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(EMSCRIPTEN)
  set_source_files_properties(search/child_attempts.cpp PROPERTIES HEADER_FILE_ONLY ON)
else()
  target_link_libraries(imp_logic PRIVATE imp_system)
endif()
