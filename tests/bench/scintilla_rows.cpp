// The Geany plugin's adapter beside Scintilla's own search, and its bar under a Scintilla widget.
#include <SciLexer.h>

#include <stdexcept>

#include "documents.hpp"
#include "gtk_controls.hpp"
#include "key_press.hpp"
#include "scintilla_view.hpp"
#include "texts.hpp"

namespace bench {
namespace {

sptr_t send(ScintillaObject* widget, unsigned message, size_t first = 0,
            const void* second = nullptr) {
  return scintilla_send_message(widget, message, first, reinterpret_cast<sptr_t>(second));
}

void start_gtk() {
  if (gtk_init_check(nullptr, nullptr) == FALSE)
    throw std::runtime_error("Scintilla needs a display; ./dev bench makes one");
}

ScintillaObject* widget_with(const std::string& text) {
  start_gtk();
  auto* widget = SCINTILLA(g_object_ref_sink(scintilla_new()));
  send(widget, SCI_SETCODEPAGE, SC_CP_UTF8);
  send(widget, SCI_SETTEXT, 0, text.c_str());
  return widget;
}

ScintillaObject* open_document() {
  ScintillaObject* const widget = widget_with(host_document().utf8);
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

std::shared_ptr<geany_host::ScintillaView> view_on(ScintillaObject* widget) {
  return std::make_shared<geany_host::ScintillaView>(
      widget, std::make_shared<geany_host::ScintillaDocument>(widget, 1));
}

uint64_t count_by_finder(ScintillaObject* widget, const std::string& needle) {
  const auto view = view_on(widget);
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(needle, SKF_IGNORE_CASE));
  return finder.count(view->text()).matches;
}

// In a new bar, so that all of the text has to be lexed. With no language, it counts everywhere.
uint64_t count_in_code(const std::string& units, const char* language) {
  const skf_bar_document document = {sizeof document, 0, 1, {}, {}, {}, 1, UINT64_MAX, language};
  const skipfind::FlatText text(units);
  skipfind::Bar bar(SKF_UTF8);
  bar.set_document(&document);
  bar.viewed({{0, 4000}});
  bar.open(0);
  bar.set_option(SKF_BAR_IN_CODE, true);
  bar.set_text(SKF_BAR_NEEDLE, {"id", 2}, SKF_BAR_FROM_CODE);
  for (bool has_more = true; has_more;) {
    has_more = bar.work(&static_cast<const skf_text&>(text));
    while (bar.take()) continue;
  }
  return bar.state().status.numbers[0];
}

Duel lexer_duel(const std::string& units, const char* language, size_t lexer) {
  const Job count = [&units, language] { return count_in_code(units, language); };
  const uint64_t in_code = count();
  if (in_code == 0 || in_code >= count_in_code(units, nullptr))
    throw std::runtime_error(std::string("no places were told apart in ") + language);
  const geany_host::Sender tell{widget_with(units)};
  tell(SCI_SETLEXER, lexer);
  const Job colour = [tell] {
    tell(SCI_COLOURISE, 0, tell(SCI_GETLENGTH));
    return tell(SCI_GETENDSTYLED);
  };
  return {count, colour, static_cast<double>(units.size()), false};
}

void add_lexer_cell(const char* kind, const char* language, size_t lexer) {
  add_duels({"lexer", "a first count in code only, against Scintilla's lexer alone"}, language,
            [=] { return std::vector{lexer_duel(document(kind).utf8, language, lexer)}; });
}

class ScintillaEditor final : public EditorWithBar {
 public:
  ScintillaEditor(const std::string& text, bool wrap) {
    GtkWidget* paned = gtk_paned_new(GTK_ORIENTATION_VERTICAL);
    gtk_container_add(GTK_CONTAINER(window_), paned);
    gtk_paned_pack1(GTK_PANED(paned), GTK_WIDGET(send_.widget), TRUE, TRUE);
    gtk_window_set_default_size(GTK_WINDOW(window_), 1000, 700);
    gtk_widget_show_all(window_);
    controls_.emplace(GTK_WIDGET(send_.widget), bar_);
    connections_.add<gint, SCNotification*>(send_.widget, SCINTILLA_NOTIFY,
                                            [this](gint, SCNotification* event) {
                                              if (event->nmhdr.code == SCN_PAINTED)
                                                painted_selection_end_ = selection().end;
                                              if (geany_host::may_change_view(*event))
                                                bar_.view_changed();
                                            });
    geany_host::define_indicators(send_.widget);
    send_(SCI_SETCODEPAGE, SC_CP_UTF8);
    send_(SCI_SETCARETPERIOD, 0);
    send_(SCI_SETWRAPMODE, wrap ? SC_WRAP_WORD : SC_WRAP_NONE);
    send(send_.widget, SCI_SETTEXT, 0, text.c_str());
    rest();
  }

  ScintillaEditor(const ScintillaEditor&) = delete;
  ScintillaEditor& operator=(const ScintillaEditor&) = delete;
  ~ScintillaEditor() override {
    close_bar();
    controls_.reset();
    gtk_widget_destroy(window_);
  }

  double open_bar() override {
    return drawn(false, [&] {
      bar_.attach(view_on(send_.widget));
      bar_.open();
    });
  }
  double type(char key) override {
    return drawn(true, [&] {
      gint at = gtk_entry_get_text_length(GTK_ENTRY(needle().widget()));
      gtk_editable_insert_text(GTK_EDITABLE(needle().widget()), &key, 1, &at);
    });
  }
  double next_match() override {
    return drawn(true, [&] { bar_.press(SKF_BAR_NEXT); });
  }
  double previous_match() override {
    return drawn(true, [&] { bar_.press(SKF_BAR_PREVIOUS); });
  }
  void close_bar() override {
    bar_.press(SKF_BAR_CLOSE);
    bar_.attach(nullptr);
    needle().set_text({});
    bar_.typed(SKF_BAR_NEEDLE, {});
  }

  Selection selection() override {
    return {send_(SCI_GETSELECTIONSTART), send_(SCI_GETSELECTIONEND)};
  }
  double select(Selection wanted) override {
    if (wanted.end == selection().end) return 0;
    return drawn(true, [&] { send_(SCI_SETSEL, wanted.start, wanted.end); });
  }

 private:
  geany_host::Entry& needle() { return controls_->entry(SKF_BAR_NEEDLE); }

  // Until there is nothing to do, and GTK need not wait for its next frame.
  static void rest() {
    for (int turn = 0; turn < 3; ++turn) {
      while (g_main_context_iteration(nullptr, FALSE) != FALSE) {
      }
      g_usleep(20'000);
    }
  }

  // The bar selects a match and highlights the view in the same slice.
  double drawn(bool moves, const std::function<void()>& change) {
    rest();
    const uint64_t before = selection().end;
    return seconds_for([&] {
      painted_selection_end_.reset();
      change();
      while (!painted_selection_end_ || (moves && painted_selection_end_ == before))
        g_main_context_iteration(nullptr, TRUE);
    });
  }

  GtkWidget* window_ = gtk_window_new(GTK_WINDOW_TOPLEVEL);
  geany_host::Sender send_{SCINTILLA(scintilla_new())};
  std::optional<geany_host::Controls> controls_;
  geany_host::IdleTask working_{[this] { return bar_.work(); }};
  find_bar::Bar bar_{SKF_UTF8, [this] { working_.start(); }};
  std::optional<uint64_t> painted_selection_end_;
  geany_host::Connections connections_;
};

}  // namespace

void add_scintilla_rows() {
  for (const Shape shape :
       {Shape::kWrappedLines, Shape::kLongParagraphs, Shape::kOneLine, Shape::kManyLines}) {
    add_key_press_cell("Scintilla", shape, [](const std::string& text, bool wrap) {
      start_gtk();
      return std::make_unique<ScintillaEditor>(text, wrap);
    });
  }
  add_lexer_cell("code", "c++", SCLEX_CPP);
  add_lexer_cell("js", "javascript", SCLEX_CPP);
  add_lexer_cell("html", "html", SCLEX_HTML);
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
