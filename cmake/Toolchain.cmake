# The compiler options for the project's own code, and `imp_library`, with which each folder
# declares its library.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Assertions stay on: a wrong answer is worse than a stop.
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

find_program(CCACHE ccache)
# Emscripten calls ccache by itself; see playground/engine/build.sh.
if(CCACHE AND NOT EMSCRIPTEN)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()

add_compile_options(-ffunction-sections -fdata-sections)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  # As on x86, so that a byte above 127 is read the same way on both.
  add_compile_options(-fsigned-char)
endif()
if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions)
  add_link_options(-fwasm-exceptions)
else()
  add_link_options(LINKER:--gc-sections LINKER:--as-needed)
endif()

add_library(imp_common INTERFACE)
target_include_directories(imp_common INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(imp_common INTERFACE -Wall -Wextra -Wimplicit-fallthrough
                       $<$<BOOL:${IMP_WERROR}>:-Werror>)

# A unity build. Most of a file's compile time goes on the headers that it shares with its
# neighbours, so the files of a folder are compiled as one unit. Their file-local names must
# therefore differ.
function(imp_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${IMP_BY_FOLDER} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# imp_library(name [FOLDERS folder...] [PUBLIC library...] [PRIVATE library...]) makes the library
# imp_<name> of the sources in those folders, or else of all in and below the current one.
function(imp_library name)
  cmake_parse_arguments(USES "" "" "FOLDERS;PUBLIC;PRIVATE" ${ARGN})
  if(USES_FOLDERS)
    list(TRANSFORM USES_FOLDERS APPEND /*.cpp)
    file(GLOB sources CONFIGURE_DEPENDS ${USES_FOLDERS})
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  endif()
  add_library(imp_${name} STATIC ${sources})
  target_link_libraries(imp_${name} PUBLIC imp_common ${USES_PUBLIC} PRIVATE ${USES_PRIVATE})
  imp_compile_by_folder(imp_${name})
endfunction()
