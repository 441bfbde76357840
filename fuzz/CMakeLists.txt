# The generator needs no compiler, so the tests of every other library can use it.
file(GLOB generator CONFIGURE_DEPENDS generation/*.cpp)
add_library(imp_generator STATIC ${generator})
target_link_libraries(imp_generator PUBLIC imp_lang PRIVATE imp_frontend imp_interp)
imp_compile_by_folder(imp_generator)

if(NOT IMP_FRONT_END_ONLY)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp foreign/*.cpp blackbox/*.cpp learning/*.cpp
       mutation/*.cpp)
  add_library(imp_fuzz STATIC ${sources})
  target_link_libraries(imp_fuzz PUBLIC imp_engine imp_generator llvm_support
                                 PRIVATE imp_frontend imp_interp)
  imp_compile_by_folder(imp_fuzz)

  # The corpus goes into the executable as text.
  set(corpus_patterns examples/*.imp bench/*.imp tests/files/passes/*.imp)
  list(TRANSFORM corpus_patterns PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB_RECURSE corpus CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${corpus_patterns})
  foreach(name ${corpus})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name})
    file(READ ${PROJECT_SOURCE_DIR}/${name} text)
    string(APPEND entries "{\"${name}\", R\"corpus(${text})corpus\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT built_in_corpus.cpp @ONLY CONTENT [[
#include "fuzz/mutation/corpus.h"
std::span<const imp::CorpusEntry> imp::builtInCorpus() {
  static const std::vector<CorpusEntry> corpus{@entries@};
  return corpus;
}
]])
  target_sources(imp_fuzz PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_corpus.cpp)
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/built_in_corpus.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON)
endif()
