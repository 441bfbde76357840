if(NOT IMP_FRONT_END_ONLY)
  imp_test(cli SHARDS 4 USES imp_engine llvm_support)
endif()
