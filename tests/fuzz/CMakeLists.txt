if(NOT IMP_FRONT_END_ONLY)
  imp_test(fuzz USES imp_fuzz imp_interp
    CAMPAIGNS Like/BrokenToy.* 70  LikeCampaign.* 110  FuzzCampaign.* 40  *Campaign.* 60
              Blame.* 6  Dialects.* 5)
  add_executable(toy toys/main.cpp toys/toy.cpp)
  imp_compile_by_folder(toy)
  target_include_directories(toy PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(toy PRIVATE gmpxx gmp)
  add_dependencies(fuzz_test toy)
  add_library(remembering_backend OBJECT remembering_backend.cpp)
  target_link_libraries(remembering_backend PRIVATE imp_codegen)
  target_compile_options(remembering_backend PRIVATE -O2)
  add_test(NAME mutants-apply COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mutants.py --check)
endif()
