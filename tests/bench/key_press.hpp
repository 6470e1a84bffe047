// A key press in a real bar, until it is drawn, beside what the editor alone takes to make the same
// selection, scroll to it and draw it.
#pragma once

#include <memory>

#include "harness.hpp"

namespace bench {

enum class Shape : uint8_t { kWrappedLines, kLongParagraphs, kOneLine, kManyLines };

// An editor on the screen, with a bar. Each call returns the seconds until its result is drawn.
class EditorWithBar {
 public:
  struct Selection {
    uint64_t start, end;
  };

  virtual ~EditorWithBar() = default;
  virtual double open_bar() = 0;
  virtual double type(char key) = 0;
  virtual double next_match() = 0;
  virtual double previous_match() = 0;
  virtual void close_bar() = 0;
  virtual Selection selection() = 0;
  virtual double select(Selection selection) = 0;
};

using EditorMaker =
    std::function<std::unique_ptr<EditorWithBar>(const std::string& text, bool wrap)>;

void add_key_press_cell(const std::string& editor, Shape shape, const EditorMaker& make);

}  // namespace bench
