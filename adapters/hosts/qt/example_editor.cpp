// A text editor with a find bar: skipfind-qt-example [FILE], then Ctrl+F or Ctrl+H.
#include <QApplication>
#include <QFile>
#include <QPlainTextEdit>
#include <QSettings>
#include <QTextStream>
#include <QVBoxLayout>
#include <skipfind/qt/find_bar.hpp>

int main(int argc, char** argv) {
  const QApplication application(argc, argv);
  QWidget window;
  auto* editor = new QPlainTextEdit;
  auto* layout = new QVBoxLayout(&window);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(editor);
  auto* bar = new skipfind::FindBar(editor);
  layout->addWidget(bar);
  QSettings settings("skipfind", "qt-example");
  bar->restoreState(settings.value("find").toByteArray());

  if (QApplication::arguments().size() > 1) {
    QFile file(QApplication::arguments().at(1));
    if (!file.open(QIODevice::ReadOnly)) {
      qCritical() << "cannot open" << file.fileName() << file.errorString();
      return 2;
    }
    editor->setPlainText(QTextStream(&file).readAll());
  }
  window.resize(800, 500);
  window.show();
  const int status = QApplication::exec();
  settings.setValue("find", bar->saveState());
  return status;
}
