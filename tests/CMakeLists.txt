# Each folder of tests becomes one GoogleTest program, so a new test file needs no change here.

find_package(GTest REQUIRED)
# Optimising test code costs more time than it saves.
add_compile_options(-O0)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC imp_frontend imp_system GTest::gmock)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "IMP_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\";IMP_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")
set_property(SOURCE support/paths.cpp APPEND PROPERTY COMPILE_DEFINITIONS
  "IMP_LLVM_TOOLS=\"${LLVM_TOOLS_BINARY_DIR}\"")

# CTest starts the entries with the highest COST first, so that no core is left to finish a long one
# alone. These are the approximate seconds for each shard of the slower folders. Only their order
# matters.
set(cost_of_driver 75)
set(cost_of_codegen 45)
set(cost_of_validate 25)
set(cost_of_logic 20)
set(cost_of_fuzz 20)
set(cost_of_analysis 10)
set(cost_of_frontend 7)

# imp_test(name [SHARDS n] USES library... [MAY_SKIP Suite.Test...] [CAMPAIGNS pattern seconds...])
#
# Builds `name_test` from the *_test.cpp files in and below the current folder, and registers each
# of its tests with CTest exactly once.
#
# MAY_SKIP   CTest has one result for each process, so a test that may skip runs in a process of its
#            own. A skip anywhere else is a failure, as it would otherwise count as a pass.
# CAMPAIGNS  The slow tests, as GoogleTest patterns such as `Blame.*`, each followed by its
#            approximate time. Each pattern is one CTest entry with the label `campaign`, which
#            `./dev test-campaigns` runs and `./dev test` leaves out. A test that matches several
#            patterns belongs to the first. A pattern that is left with no test fails.
# SHARDS     The number of processes that share the remaining tests.
function(imp_test name)
  cmake_parse_arguments(TEST "" "SHARDS" "USES;MAY_SKIP;CAMPAIGNS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_test ${sources})
  imp_compile_by_folder(${name}_test)
  target_link_libraries(${name}_test PRIVATE test_support ${TEST_USES})
  # One folder down, a test that links executables finds the runtime as `imp` does.
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  if(TARGET imp)
    add_dependencies(${name}_test imp)
  endif()

  set(skipped "\\[  SKIPPED \\]")
  # GoogleTest passes when its filter matches nothing.
  set(empty " 0 tests from 0 test")
  foreach(test ${TEST_MAY_SKIP})
    add_test(NAME ${name}-${test} COMMAND ${name}_test --gtest_filter=${test})
    set_tests_properties(${name}-${test} PROPERTIES
      SKIP_REGULAR_EXPRESSION ${skipped} FAIL_REGULAR_EXPRESSION ${empty})
  endforeach()

  list(JOIN TEST_MAY_SKIP ":" registered)
  set(failed "${skipped}|${empty}")
  while(TEST_CAMPAIGNS)
    list(POP_FRONT TEST_CAMPAIGNS pattern seconds)
    if(pattern MATCHES "[-:]" OR NOT "${seconds}" MATCHES "^[0-9]+$")
      message(FATAL_ERROR "After CAMPAIGNS, write one positive pattern and then its seconds: ${pattern}")
    endif()
    add_test(NAME ${name}-${pattern}
             COMMAND ${name}_test --gtest_brief=1 --gtest_filter=${pattern}-${registered})
    set_tests_properties(${name}-${pattern} PROPERTIES
      LABELS campaign COST ${seconds} FAIL_REGULAR_EXPRESSION ${failed})
    string(APPEND registered ":${pattern}")
  endwhile()

  set(command ${name}_test --gtest_brief=1 --gtest_filter=-${registered})
  set(properties FAIL_REGULAR_EXPRESSION ${failed})
  if(DEFINED cost_of_${name})
    list(APPEND properties COST ${cost_of_${name}})
  endif()
  if(NOT TEST_SHARDS)
    add_test(NAME ${name} COMMAND ${command})
    set_tests_properties(${name} PROPERTIES ${properties})
    return()
  endif()
  foreach(shard RANGE 1 ${TEST_SHARDS})
    math(EXPR index "${shard} - 1")
    add_test(NAME ${name}-${shard} COMMAND ${command})
    set_tests_properties(${name}-${shard} PROPERTIES ${properties}
      ENVIRONMENT "GTEST_TOTAL_SHARDS=${TEST_SHARDS};GTEST_SHARD_INDEX=${index}")
  endforeach()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${lists})
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
