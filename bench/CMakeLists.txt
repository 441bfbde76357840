find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(imp_bench ${sources})
imp_compile_by_folder(imp_bench)
target_link_libraries(imp_bench PRIVATE imp_frontend imp_measure benchmark::benchmark llvm_support)
target_compile_definitions(imp_bench PRIVATE
  BENCH_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}" IMP_PATH="$<TARGET_FILE:imp>")
add_dependencies(imp_bench imp)

# The benchmark compiles the twins itself, with the flags that it reports. This is for the linter.
file(GLOB_RECURSE twins CONFIGURE_DEPENDS twins/*.c twins/*.cpp programs/*.c programs/*.cpp)
add_library(twins OBJECT ${twins})
target_link_libraries(twins PRIVATE imp_common)
