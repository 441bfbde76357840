cmake_minimum_required(VERSION 3.25)
project(imp VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Compiler, interpreters, fuzzer and prover for the IMP language")

option(IMP_TESTS "Build the tests" ON)
option(IMP_FRONT_END_ONLY "Build only what needs no LLVM code generator or Z3" OFF)

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(grammar)
add_subdirectory(lang)
add_subdirectory(frontend)
add_subdirectory(interp)
add_subdirectory(runtime)
add_subdirectory(system)
add_subdirectory(view)
add_subdirectory(fuzz)
if(NOT IMP_FRONT_END_ONLY)
  add_subdirectory(codegen)
  add_subdirectory(engine)
  add_subdirectory(logic)
  add_subdirectory(driver)
endif()

if(IMP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
