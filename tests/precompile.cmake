# Much of a test build's time goes on parsing the same outside headers. The lint preset turns
# this off, so a missing include is still caught. So does the next preset: with these headers GCC 14
# gives a false warning inside std::u16string.
set(standard_headers <algorithm> <array> <chrono> <functional> <memory> <optional> <span> <string>
    <vector>)

function(precompile target)
  if(TARGET ${target})
    target_precompile_headers(${target} PRIVATE ${standard_headers} ${ARGN})
  endif()
endfunction()

precompile(skipfind_core)
precompile(test_support)
precompile(library_tests <gtest/gtest.h> <random>)
precompile(cli_test <gtest/gtest.h> <filesystem> <fstream>)
precompile(qt_test <gtest/gtest.h> <QApplication> <QPlainTextEdit> <QTextBlock> <QTest>)
