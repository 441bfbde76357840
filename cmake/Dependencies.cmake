# Other people's libraries. They are linked statically where Debian allows it, because loading
# shared ones would be most of the time that `imp run` takes on a small program.

function(imp_import target header library)
  find_path(${target}_INCLUDE ${header} PATH_SUFFIXES ${ARGN} REQUIRED)
  find_library(${target}_LIBRARY ${library} REQUIRED)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION ${${target}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${target}_INCLUDE})
endfunction()

imp_import(gmp gmp.h libgmp.a)
imp_import(gmpxx gmpxx.h libgmpxx.a)
target_link_libraries(gmpxx INTERFACE gmp)
imp_import(utf8proc utf8proc.h libutf8proc.a)
imp_import(antlr antlr4-runtime.h libantlr4-runtime.a antlr4-runtime)
find_package(Threads REQUIRED)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
add_library(llvm_support INTERFACE)
target_include_directories(llvm_support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm_support INTERFACE LLVMSupport Threads::Threads)

# libedit and the three libraries that it needs. GNU Readline would put `imp` under the GPL.
add_library(line_editor INTERFACE)
foreach(library edit tinfo bsd md)
  find_library(${library}_LIBRARY lib${library}.a REQUIRED)
  target_link_libraries(line_editor INTERFACE ${${library}_LIBRARY})
endforeach()
