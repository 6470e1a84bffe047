# skipfind::skipfind   the library
# skipfind::headers    its headers alone, for a host that loads it at run time
# skipfind::qt         the Qt find bar, with find_package(skipfind COMPONENTS qt)
include(${CMAKE_CURRENT_LIST_DIR}/skipfind-targets.cmake)

foreach(skipfind_component IN LISTS skipfind_FIND_COMPONENTS)
  if(skipfind_component STREQUAL "qt" AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/skipfind-qt-targets.cmake)
    include(CMakeFindDependencyMacro)
    find_dependency(Qt6 COMPONENTS Widgets)
    include(${CMAKE_CURRENT_LIST_DIR}/skipfind-qt-targets.cmake)
    set(skipfind_qt_FOUND TRUE)
  elseif(skipfind_FIND_REQUIRED_${skipfind_component})
    set(skipfind_FOUND FALSE)
    set(skipfind_NOT_FOUND_MESSAGE "skipfind was installed without the component ${skipfind_component}")
  endif()
endforeach()
unset(skipfind_component)
