# The public library, what `cmake --install` puts where, and the Debian package.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(public_headers ${PROJECT_SOURCE_DIR}/src/app/api/tacert.hpp ${PROJECT_SOURCE_DIR}/src/kernel/model/vocabulary.hpp)
set(public_includes ${PROJECT_BINARY_DIR}/layers/api)
file(MAKE_DIRECTORY ${public_includes}/tacert)
foreach(header ${public_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${header} ${public_includes}/tacert/${name} SYMBOLIC)
endforeach()

# Shared, so that a client needs neither the headers nor the link flags of Z3 and the rest.
add_library(tacert SHARED src/app/api/tacert.cpp)
add_library(tacert::tacert ALIAS tacert)
set_target_properties(tacert PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(tacert PUBLIC cxx_std_17)
target_include_directories(tacert PUBLIC
  $<BUILD_INTERFACE:${public_includes}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(tacert PRIVATE tacert_hunt tacert_report tacert_warnings)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tacert)
install(TARGETS tacert_program)
install(TARGETS tacert EXPORT tacert)
install(EXPORT tacert NAMESPACE tacert:: FILE tacertConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(tacertConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tacertConfigVersion.cmake DESTINATION ${package_folder})
install(FILES ${public_headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tacert)
install(FILES docs/tacert.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES scripts/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME tacert)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS PATTERN tacert.1 EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The tacert project")
set(CPACK_PACKAGE_DESCRIPTION
  "Certifies that a conversion of a timed automaton keeps its behaviour,\nor shows the run on which it does not.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# The programs that drawings and `recheck` run.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "cvc5, graphviz")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "z3, parallel")
include(CPack)
