add_library(skipfind_qt_text STATIC document_text.cpp)
target_include_directories(skipfind_qt_text PUBLIC .)
target_link_libraries(skipfind_qt_text PUBLIC skipfind_widgets Qt6::Gui)

add_library(skipfind_qt SHARED
  controls.cpp documents.cpp field.cpp find_bar.cpp geometry.cpp match_list.cpp overlay.cpp
  differences.cpp rewriter.cpp sources.cpp status_label.cpp text_marks.cpp text_view.cpp
  text_widget.cpp include/skipfind/qt/find_bar.hpp)
add_library(skipfind::qt ALIAS skipfind_qt)
target_include_directories(skipfind_qt PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(skipfind_qt PUBLIC Qt6::Widgets PRIVATE skipfind_qt_text)
set_target_properties(skipfind_qt skipfind_qt_text PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
set_target_properties(skipfind_qt PROPERTIES
  AUTOMOC ON OUTPUT_NAME skipfind-qt EXPORT_NAME qt VERSION ${PROJECT_VERSION} SOVERSION 2
  INSTALL_RPATH "$ORIGIN")

add_executable(skipfind-qt-example example_editor.cpp)
target_link_libraries(skipfind-qt-example PRIVATE skipfind::qt)

if(SKIPFIND_INSTALL)
  target_include_directories(skipfind_qt PUBLIC $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  install(TARGETS skipfind_qt EXPORT skipfind-qt-targets COMPONENT qt)
  install(DIRECTORY include/ TYPE INCLUDE COMPONENT qt)
  install(EXPORT skipfind-qt-targets NAMESPACE skipfind:: COMPONENT qt
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/skipfind)
endif()
