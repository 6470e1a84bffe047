# Much of a test build's time goes on parsing the same outside headers. The lint and next presets
# turn this off, so a missing include is still caught.
set(standard_headers <algorithm> <array> <chrono> <functional> <memory> <optional> <span> <string>
    <vector>)
set(qt_headers <QApplication> <QPlainTextEdit> <QTextBlock>)

function(precompile target)
  if(TARGET ${target})
    target_precompile_headers(${target} PRIVATE ${standard_headers} ${ARGN})
  endif()
endfunction()

foreach(target skipfind_core skipfind_cli skipfind_cli_text skipfind_widgets test_support)
  precompile(${target})
endforeach()
precompile(skipfind_qt ${qt_headers})
precompile(library_tests <gtest/gtest.h> <random>)
precompile(cli_test <gtest/gtest.h> <filesystem> <fstream>)
precompile(qt_test <gtest/gtest.h> ${qt_headers} <QTest>)
