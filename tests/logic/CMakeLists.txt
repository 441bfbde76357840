if(NOT IMP_FRONT_END_ONLY)
  imp_test(logic SHARDS 2 USES imp_logic imp_generator imp_interp z3
           MAY_SKIP Problems.PastTheSearchGetNoWrongVerdict Problems.AreTimed)
endif()
