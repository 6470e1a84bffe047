// The Geany plugin's adapter beside Scintilla's own search, on the same document.
#include <stdexcept>

#include "harness.hpp"
#include "scintilla_view.hpp"
#include "texts.hpp"

namespace bench {
namespace {

sptr_t send(ScintillaObject* widget, unsigned message, size_t first = 0,
            const void* second = nullptr) {
  return scintilla_send_message(widget, message, first, reinterpret_cast<sptr_t>(second));
}

ScintillaObject* open_document() {
  if (gtk_init_check(nullptr, nullptr) == FALSE)
    throw std::runtime_error("Scintilla needs a display; ./dev bench makes one");
  auto* widget = SCINTILLA(g_object_ref_sink(scintilla_new()));
  send(widget, SCI_SETCODEPAGE, SC_CP_UTF8);
  send(widget, SCI_SETTEXT, 0, host_document().utf8.c_str());
  // Leaves the gap in the middle, as editing does.
  const sptr_t middle =
      send(widget, SCI_POSITIONFROMLINE, static_cast<size_t>(send(widget, SCI_GETLINECOUNT) / 2));
  send(widget, SCI_INSERTTEXT, static_cast<size_t>(middle), "\n");
  return widget;
}

uint64_t count_by_scintilla(ScintillaObject* widget, const std::string& needle) {
  send(widget, SCI_TARGETWHOLEDOCUMENT);
  uint64_t count = 0;
  for (; send(widget, SCI_SEARCHINTARGET, needle.size(), needle.data()) >= 0; ++count) {
    send(widget, SCI_SETTARGETSTART, static_cast<size_t>(send(widget, SCI_GETTARGETEND)));
    send(widget, SCI_SETTARGETEND, static_cast<size_t>(send(widget, SCI_GETLENGTH)));
  }
  return count;
}

uint64_t count_by_finder(ScintillaObject* widget, const std::string& needle) {
  geany_host::ScintillaView view(widget);
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(needle, SKF_IGNORE_CASE));
  return finder.count(view.text()).matches;
}

}  // namespace

void add_scintilla_rows() {
  const Row row = {"host-scintilla", "Scintilla: a caseless count, against its own search",
                   Goal::kMeanAtLeast, 50};
  for (const size_t length : kHostNeedleLengths) {
    add_duels(row, std::to_string(length), [=] {
      static ScintillaObject* const widget = open_document();
      std::vector<Duel> duels;
      for (const Text& needle : host_needles(length)) {
        duels.push_back({[=] { return count_by_finder(widget, needle.utf8); },
                         [=] { return count_by_scintilla(widget, needle.utf8); },
                         static_cast<double>(host_document().utf8.size())});
      }
      return duels;
    });
  }
}

}  // namespace bench
