if(SKIPFIND_CLI)
  add_subdirectory(cli)
endif()

if(EMSCRIPTEN)
  add_subdirectory(web)
endif()

if(SKIPFIND_HOSTS)
  add_library(skipfind_widgets STATIC EXCLUDE_FROM_ALL find_bar/bar.cpp find_bar/effects.cpp
              find_bar/toggle_fit.cpp)
  target_include_directories(skipfind_widgets PUBLIC find_bar)
  target_link_libraries(skipfind_widgets PUBLIC skipfind)
  set_target_properties(skipfind_widgets PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(geany QUIET IMPORTED_TARGET GLOBAL geany>=1.34)
  endif()
  if(geany_FOUND)
    add_subdirectory(geany)
  else()
    message(STATUS "Geany was not found, so its plugin is not built")
  endif()

  find_package(Qt6 QUIET COMPONENTS Widgets)
  if(Qt6Widgets_FOUND)
    add_subdirectory(qt)
  else()
    message(STATUS "Qt 6 was not found, so its find bar is not built")
  endif()
endif()
