// Linking is the test.
#include <QApplication>
#include <QTextEdit>
#include <skipfind/qt/find_bar.hpp>

int main(int argc, char** argv) {
  const QApplication application(argc, argv);
  QTextEdit editor;
  skipfind::FindBar(&editor).open();
}
