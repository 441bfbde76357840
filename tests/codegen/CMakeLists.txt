if(NOT IMP_FRONT_END_ONLY)
  imp_test(codegen USES imp_codegen imp_fuzz imp_interp)
endif()
