add_library(skipfind_scintilla STATIC
  edit_reporter.cpp entry.cpp gtk_controls.cpp language.cpp lexer_styles.cpp match_list.cpp
  options_menu.cpp scintilla_marks.cpp scintilla_syntax.cpp scintilla_view.cpp)
target_include_directories(skipfind_scintilla PUBLIC .)
target_link_libraries(skipfind_scintilla PUBLIC skipfind_widgets PkgConfig::geany)

add_library(skipfind_geany MODULE
  documents.cpp folder_row.cpp folder_search.cpp keys.cpp panes.cpp plugin.cpp search_menu.cpp
  settings_file.cpp)
target_link_libraries(skipfind_geany PRIVATE skipfind_scintilla ${CMAKE_DL_LIBS})
set_target_properties(skipfind_geany skipfind_scintilla PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
set_target_properties(skipfind_geany PROPERTIES
  PREFIX "" OUTPUT_NAME skipfind INSTALL_RPATH "$ORIGIN/.."
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/geany)

if(SKIPFIND_INSTALL)
  install(TARGETS skipfind_geany DESTINATION ${CMAKE_INSTALL_LIBDIR}/geany COMPONENT geany_in_prefix)
  # A package must put it where the system's Geany looks, whatever folder its libraries go in.
  install(TARGETS skipfind_geany DESTINATION lib/${CMAKE_LIBRARY_ARCHITECTURE}/geany
          COMPONENT geany EXCLUDE_FROM_ALL)
endif()
