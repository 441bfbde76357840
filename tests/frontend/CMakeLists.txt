imp_test(frontend SHARDS 2)
target_sources(frontend_test PRIVATE random_syntax.cpp spelling.cpp)

# Only the sanitize preset instruments the libraries for libFuzzer. Other builds still compile the
# target, so that it is linted.
add_library(parse_fuzzer_target OBJECT parse_fuzzer.cpp)
target_link_libraries(parse_fuzzer_target PUBLIC imp_frontend imp_grammar)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(parse_fuzzer)
  target_link_libraries(parse_fuzzer PRIVATE parse_fuzzer_target)
  target_link_options(parse_fuzzer PRIVATE -fsanitize=fuzzer)
  # So that each run is the same, the folder for finds starts empty, and libFuzzer does not learn
  # from comparisons, which would show it addresses.
  add_test(NAME parse-fuzzer COMMAND sh -c [[rm -rf finds && mkdir finds && exec "$@"]] sh
    $<TARGET_FILE:parse_fuzzer> -seed=1 -runs=2000 -max_len=1024 -timeout=60 -use_cmp=0 -reload=0
    -dict=${CMAKE_CURRENT_SOURCE_DIR}/parse_fuzzer.dict finds ${PROJECT_SOURCE_DIR}/tests/files
    ${PROJECT_SOURCE_DIR}/tests/dialects)
endif()
