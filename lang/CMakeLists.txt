imp_library(lang PUBLIC gmpxx PRIVATE Threads::Threads)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS IMP_VERSION="${PROJECT_VERSION}")
