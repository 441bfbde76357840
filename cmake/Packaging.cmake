# The install rules and the Debian package. The installed tree is relocatable, because `imp` finds
# its libraries by a path relative to its executable.

set(tools ${PROJECT_SOURCE_DIR}/tools)
set(libraries ${PROJECT_BINARY_DIR}/lib/imp)
set(out ${PROJECT_BINARY_DIR}/share)
file(MAKE_DIRECTORY ${out})

# `imp` looks for shared libraries in ../lib/imp first, here and when installed. This is an RPATH and
# not a RUNPATH, so that it holds for Z3's own libraries too, and wins over LD_LIBRARY_PATH.
set_target_properties(imp PROPERTIES INSTALL_RPATH $ORIGIN/../lib/imp BUILD_WITH_INSTALL_RPATH ON)
target_link_options(imp PRIVATE LINKER:--disable-new-dtags)
foreach(library z3 gmp utf8proc antlr line_editor)
  cmake_path(GET ${library}_LIBRARY PARENT_PATH folder)
  string(APPEND search_path ${folder}:)
endforeach()
add_custom_command(OUTPUT bundled.stamp DEPENDS imp ${tools}/bundle.sh VERBATIM
  COMMAND ${tools}/bundle.sh own $<TARGET_FILE:imp> ${libraries} ${search_path}${LLVM_LIBRARY_DIR}
  COMMAND ${CMAKE_COMMAND} -E touch bundled.stamp)
add_custom_target(imp_with_libraries DEPENDS bundled.stamp)

cmake_path(GET gmp_INCLUDE PARENT_PATH prefix)
add_custom_command(OUTPUT ${out}/imp.1 ${out}/imp.bash VERBATIM
  DEPENDS bundled.stamp ${tools}/licences.sh
  COMMAND imp --man-page > ${out}/imp.1
  COMMAND imp --bash-completion > ${out}/imp.bash
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${out}/licences
  COMMAND ${tools}/licences.sh ${out}/licences ${prefix})
add_custom_target(installable ALL DEPENDS ${out}/imp.1 ${out}/imp.bash)
add_dependencies(installable imp_archive imp_with_libraries)

install(TARGETS imp DESTINATION bin)
install(DIRECTORY ${libraries} DESTINATION lib)
install(FILES ${out}/imp.1 DESTINATION share/man/man1)
install(FILES ${out}/imp.bash DESTINATION share/bash-completion/completions RENAME imp)
install(DIRECTORY examples DESTINATION share/imp)
install(DIRECTORY editors DESTINATION share/imp USE_SOURCE_PERMISSIONS
        PATTERN node_modules EXCLUDE PATTERN *test* EXCLUDE)
install(FILES README.md DESTINATION share/doc/imp)
install(DIRECTORY docs ${out}/licences DESTINATION share/doc/imp)

set(CPACK_GENERATOR DEB)
# Debian requires an address. This one is in a reserved domain, until a publisher gives their own.
set(CPACK_PACKAGE_CONTACT "The imp project <imp@example.org>" CACHE STRING "The .deb's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/DebianPolicy.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Compiles the language of semantics courses to native code, with exact integers.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `imp build` links through `cc`. Most providers of `c-compiler`, such as gcc-12, do not install one.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | clang, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gcc-aarch64-linux-gnu")
include(CPack)
