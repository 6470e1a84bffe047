# What `cmake --install` and CPack give. The hosts add their own files.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/skipfind)

install(TARGETS skipfind skipfind_headers EXPORT skipfind-targets
        LIBRARY COMPONENT core RUNTIME COMPONENT core ARCHIVE COMPONENT core
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ../include/ TYPE INCLUDE COMPONENT core)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/plugin_api/examples
        TYPE DOC COMPONENT core PATTERN __pycache__ EXCLUDE PATTERN CMakeLists.txt EXCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC COMPONENT core)

install(EXPORT skipfind-targets NAMESPACE skipfind:: DESTINATION ${package_dir} COMPONENT core)
write_basic_package_version_file(skipfind-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES skipfind-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/skipfind-config-version.cmake
        DESTINATION ${package_dir} COMPONENT core)

# Paths from the file's own folder, so that the prefix can be moved.
file(RELATIVE_PATH include_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(skipfind.pc.in skipfind.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/skipfind.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT core)

if(SKIPFIND_SELF_CONTAINED)
  install(FILES ${SKIPFIND_NOTICES} TYPE DOC COMPONENT core)
endif()
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_STRIP_FILES ON)
if(SKIPFIND_SELF_CONTAINED)
  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  else()
    set(CPACK_GENERATOR TGZ)
  endif()
  string(TOLOWER skipfind-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}
         CPACK_PACKAGE_FILE_NAME)
  set(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)
  include(CPack)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The skipfind project" CACHE STRING "The packages' maintainer")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION editors)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# Dependencies are read from the binaries. The hosts' on the core package is added by name.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR}/lib)
set(CPACK_DEBIAN_CORE_PACKAGE_NAME skipfind)
set(CPACK_DEBIAN_CORE_DESCRIPTION "The library, its headers and the skipfind command.")
set(CPACK_DEBIAN_GEANY_DESCRIPTION "A find bar for Geany.")
set(CPACK_DEBIAN_GEANY_PACKAGE_DEPENDS "skipfind (>= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_QT_DESCRIPTION "A find bar for Qt 6 text widgets.")
set(CPACK_DEBIAN_QT_PACKAGE_DEPENDS "skipfind (>= ${PROJECT_VERSION})")
set(CPACK_COMPONENTS_ALL core)
foreach(host geany qt)
  if(TARGET skipfind_${host})
    list(APPEND CPACK_COMPONENTS_ALL ${host})
  endif()
endforeach()
include(CPack)
