# The generator needs no compiler, so the tests of every other library can use it.
file(GLOB generator CONFIGURE_DEPENDS generation/*.cpp)
add_library(imp_generator STATIC ${generator})
target_link_libraries(imp_generator PUBLIC imp_lang PRIVATE imp_frontend imp_interp)
imp_compile_by_folder(imp_generator)

if(NOT IMP_FRONT_END_ONLY)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp foreign/*.cpp hunt/*.cpp learning/*.cpp)
  add_library(imp_fuzz STATIC ${sources})
  target_link_libraries(imp_fuzz PUBLIC imp_engine imp_generator llvm_support
                                 PRIVATE imp_frontend imp_interp)
  imp_compile_by_folder(imp_fuzz)
endif()
