if(NOT IMP_FRONT_END_ONLY)
  imp_test(working USES imp_working imp_generator)
endif()
