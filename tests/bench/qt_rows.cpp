// The Qt adapter beside QTextDocument::find, on the same document.
#include <QGuiApplication>
#include <QTextCursor>
#include <skipfind/skipfind.hpp>

#include "document_text.hpp"
#include "harness.hpp"
#include "texts.hpp"

namespace bench {
namespace {

struct Document {
  Document() {
    static int argc = 3;
    static const char* argv[] = {"skipfind_bench", "-platform", "offscreen", nullptr};
    static const QGuiApplication application(argc, const_cast<char**>(argv));
    document.emplace(QString::fromStdU16String(host_document().utf16));
  }

  uint64_t count_by_qt(const QString& needle) const {
    uint64_t count = 0;
    for (QTextCursor at = document->find(needle); !at.isNull(); at = document->find(needle, at))
      ++count;
    return count;
  }

  uint64_t count_by_finder(std::u16string_view needle) {
    if (!mirror) mirror.emplace(&*document, [](const skf_edit&) {});
    skipfind::Finder finder;
    finder.set_pattern(skipfind::Pattern(needle, SKF_IGNORE_CASE));
    return finder.count(mirror->text()).matches;
  }

  std::optional<QTextDocument> document;
  std::optional<skipfind::DocumentText> mirror;
};

void add_row(const Row& row, bool first_key) {
  for (const size_t length : kHostNeedleLengths) {
    add_duels(row, std::to_string(length), [=] {
      const auto held = std::make_shared<Document>();
      std::vector<Duel> duels;
      for (const Text& needle : host_needles(length)) {
        duels.push_back({[=] { return held->count_by_finder(needle.utf16); },
                         [=] { return held->count_by_qt(QString::fromStdU16String(needle.utf16)); },
                         static_cast<double>(host_document().utf16.size()), true,
                         [=] {
                           if (first_key) held->mirror.reset();
                         }});
      }
      return duels;
    });
  }
}

}  // namespace

void add_qt_rows() {
  add_row({"host-qt", "Qt: a caseless count, against QTextDocument::find", Goal::kMeanAtLeast, 20},
          false);
  add_row({"host-qt-first", "the same at the first key, which builds the mirror"}, true);
}

}  // namespace bench
