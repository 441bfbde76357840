imp_library(runtime PUBLIC gmp)
target_compile_options(imp_runtime PRIVATE -fno-exceptions -fno-rtti -fsigned-char)
# `imp build` finds the archive at ../lib/imp from its own executable, here and when installed.
set_target_properties(imp_runtime PROPERTIES
  POSITION_INDEPENDENT_CODE ON ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/imp)
