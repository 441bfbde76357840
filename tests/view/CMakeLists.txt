imp_test(view USES imp_view llvm_support)
if(NOT IMP_FRONT_END_ONLY)
  add_subdirectory(commands)
endif()
