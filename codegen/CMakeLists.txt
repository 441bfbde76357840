set(generators ${LLVM_TARGETS_TO_BUILD})
list(FILTER generators INCLUDE REGEX "^(X86|AArch64)$")
imp_llvm_libraries(llvm_libraries core orcjit passes ${generators})
imp_library(codegen PUBLIC imp_lang llvm_support PRIVATE imp_runtime imp_system ${llvm_libraries})
list(TRANSFORM generators PREPEND IMP_LLVM_HAS_)
target_compile_definitions(imp_codegen PRIVATE ${generators})

# The script that `imp build -g` embeds for gdb, as a C++ string.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS lowering/gdb_printers.py)
file(READ lowering/gdb_printers.py script)
file(CONFIGURE OUTPUT generated/gdb_printers.h @ONLY
  CONTENT "#pragma once\ninline constexpr const char* gdbPrinters = R\"py(@script@)py\";\n")
target_include_directories(imp_codegen SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
