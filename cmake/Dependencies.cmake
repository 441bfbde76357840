# Finds the third-party libraries, and checks their versions against Versions.cmake.
#
# A library is linked statically if it has an archive, because loading shared libraries would be
# most of the time that `imp run` takes on a small program. Otherwise its shared library is linked.

# imp_import(target header library [header's sub-folder])
function(imp_import target header library)
  find_path(${target}_INCLUDE ${header} PATH_SUFFIXES ${ARGN} REQUIRED)
  set(names ${library})
  if(NOT library IN_LIST IMP_SHARED)
    list(PREPEND names lib${library}.a)
  endif()
  # Folder by folder, so that the system's archive does not win over the toolchain's own library.
  find_library(${target}_LIBRARY NAMES ${names} NAMES_PER_DIR REQUIRED)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION ${${target}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${target}_INCLUDE})
endfunction()

# Joins the numbers that a header defines as these macros into a version, such as 4.13.
function(imp_version_in result header)
  file(READ ${header} text)
  foreach(macro ${ARGN})
    string(REGEX MATCH "#define +${macro} +([0-9]+)" line "${text}")
    list(APPEND numbers ${CMAKE_MATCH_1})
  endforeach()
  list(JOIN numbers . version)
  set(${result} ${version} PARENT_SCOPE)
endfunction()

if(EMSCRIPTEN)
  # Threads would need a page with special headers.
  add_library(Threads::Threads INTERFACE IMPORTED)
else()
  find_package(Threads REQUIRED)
endif()
imp_import(gmp gmp.h gmp)
imp_import(gmpxx gmpxx.h gmpxx)
target_link_libraries(gmpxx INTERFACE gmp)
imp_import(utf8proc utf8proc.h utf8proc)

# glibc has iconv, but where GNU libiconv is installed, its header renames the functions.
add_library(iconv INTERFACE)
find_library(iconv_LIBRARY NAMES libiconv.a iconv NAMES_PER_DIR)
if(iconv_LIBRARY)
  target_link_libraries(iconv INTERFACE ${iconv_LIBRARY})
endif()

# These are used as headers alone.
add_library(header_libraries INTERFACE)
target_compile_definitions(header_libraries INTERFACE FMT_HEADER_ONLY)
foreach(header fmt/format.h nlohmann/json.hpp)
  string(MAKE_C_IDENTIFIER ${header} name)
  find_path(${name}_INCLUDE ${header} REQUIRED)
  target_include_directories(header_libraries SYSTEM INTERFACE ${${name}_INCLUDE})
endforeach()

imp_import(antlr antlr4-runtime.h antlr4-runtime antlr4-runtime)
find_program(ANTLR_TOOL antlr4 REQUIRED)
execute_process(COMMAND ${ANTLR_TOOL} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
if(NOT banner MATCHES "Version ([0-9]+\\.[0-9]+)")
  message(FATAL_ERROR "The ANTLR tool ${ANTLR_TOOL} does not run. It needs Java.\n${banner}")
endif()
set(tool ${CMAKE_MATCH_1})
if(EXISTS ${antlr_INCLUDE}/Version.h)
  imp_version_in(runtime ${antlr_INCLUDE}/Version.h ANTLRCPP_VERSION_MAJOR ANTLRCPP_VERSION_MINOR)
else()
  # Before 4.10, only the shared library's name has the version.
  cmake_path(REPLACE_EXTENSION antlr_LIBRARY .so OUTPUT_VARIABLE shared)
  file(REAL_PATH ${shared} shared)
  set(runtime 4.9)
  if(shared MATCHES "\\.so\\.([0-9]+\\.[0-9]+)")
    set(runtime ${CMAKE_MATCH_1})
  endif()
endif()
imp_require_antlr(${tool} ${runtime})

if(IMP_PROVER)
  imp_import(z3 z3++.h z3 z3)
  imp_version_in(z3_version ${z3_INCLUDE}/z3_version.h
                 Z3_MAJOR_VERSION Z3_MINOR_VERSION Z3_BUILD_NUMBER)
  imp_require_z3(${z3_version})
endif()
if(EMSCRIPTEN)
  return()
endif()

# Debian keeps each LLVM in a folder of its own. The oldest that fits is tried first.
file(GLOB llvm_folders /usr/lib/llvm-19 /usr/lib/llvm-[2-9][0-9])
find_package(LLVM REQUIRED CONFIG HINTS ${llvm_folders})
imp_require_llvm(${LLVM_VERSION_MAJOR} ${CMAKE_SYSTEM_PROCESSOR} "${LLVM_TARGETS_TO_BUILD}")

# The libraries that hold these components of LLVM.
function(imp_llvm_libraries result)
  set(libraries LLVM)
  if(NOT TARGET LLVM OR (TARGET LLVMCore AND NOT LLVM IN_LIST IMP_SHARED))
    llvm_map_components_to_libnames(libraries ${ARGN})
  endif()
  set(${result} ${libraries} PARENT_SCOPE)
endfunction()

imp_llvm_libraries(support support)
add_library(llvm_support INTERFACE)
target_include_directories(llvm_support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm_support INTERFACE ${support} Threads::Threads)

if(IMP_FRONT_END_ONLY)
  return()
endif()

# GNU Readline would put `imp` under the GPL, so the REPL uses libedit.
imp_import(line_editor histedit.h edit)
if(line_editor_LIBRARY MATCHES "\\.a$")
  # An archive does not name the libraries that it needs. Only some builds need the last two.
  foreach(library tinfo bsd md)
    find_library(${library}_LIBRARY NAMES lib${library}.a ${library} NAMES_PER_DIR)
    if(${library}_LIBRARY)
      target_link_libraries(line_editor INTERFACE ${${library}_LIBRARY})
    endif()
  endforeach()
endif()
