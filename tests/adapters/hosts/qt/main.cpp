#include <gtest/gtest.h>

#include <QApplication>

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const QApplication application(argc, argv);
  // The bar logs a call that the library refused, and goes on.
  qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
    if (message.startsWith("skipfind:") || message.startsWith("QTextCursor"))
      ADD_FAILURE() << message.toStdString();
  });
  return RUN_ALL_TESTS();
}
