if(NOT IMP_FRONT_END_ONLY)
  imp_test(grading USES imp_grading MAY_SKIP Sandbox.HidesTheSuiteTheOthersAndTheNetwork
    CAMPAIGNS BuiltIn/EachDialect.* 120  GradeCampaign.* 70  SuiteCampaign.* 15)
  add_dependencies(grading_test toy)
endif()
