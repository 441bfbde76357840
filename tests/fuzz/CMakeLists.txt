if(NOT IMP_FRONT_END_ONLY)
  imp_test(fuzz SHARDS 2 USES imp_fuzz imp_interp)
  add_test(NAME mutants-apply COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mutants.sh --check)
endif()
