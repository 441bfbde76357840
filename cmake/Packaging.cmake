# The installed tree, which works from any prefix, and the Debian package.

set(out ${PROJECT_BINARY_DIR}/share)
file(MAKE_DIRECTORY ${out})
add_custom_command(OUTPUT ${out}/imp.1 ${out}/imp.bash DEPENDS imp
  COMMAND imp --man-page > ${out}/imp.1
  COMMAND imp --bash-completion > ${out}/imp.bash)
add_custom_target(installable ALL DEPENDS ${out}/imp.1 ${out}/imp.bash)

install(TARGETS imp DESTINATION bin)
install(TARGETS imp_runtime DESTINATION lib/imp)
install(FILES ${out}/imp.1 DESTINATION share/man/man1)
install(FILES ${out}/imp.bash DESTINATION share/bash-completion/completions RENAME imp)
install(DIRECTORY examples DESTINATION share/imp)
install(DIRECTORY editors DESTINATION share/imp PATTERN node_modules EXCLUDE PATTERN *test* EXCLUDE)
install(FILES README.md DESTINATION share/doc/imp)
install(DIRECTORY docs DESTINATION share/doc/imp)
# These libraries are inside the executable, so their notices go with it.
foreach(package llvm-19-dev libantlr4-runtime-dev libcli11-dev libgmp-dev libtomlplusplus-dev
    libutf8proc-dev libedit-dev libncurses-dev libbsd-dev libmd-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION share/doc/imp/licences RENAME ${package})
  endif()
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The imp project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Compiles the language of semantics courses to native code, with exact integers.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `imp build` links through cc, against the static GMP.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev, libgmp-dev")
include(CPack)
