// Keeps a bar attached to the document that its editor shows, and passes on that document's edits.
#pragma once

#include "bar.hpp"
#include "text_view.hpp"

namespace skipfind {

class Documents final : public find_bar::Workspace {
 public:
  Documents(const TextWidget& widget, find_bar::Bar& bar);
  Documents(const Documents&) = delete;
  Documents& operator=(const Documents&) = delete;
  ~Documents();

  void follow_user() override;
  void report_edits() override;

  TextMarks& marks() { return marks_; }
  void set_language(const QString& language);
  void set_syntax(FindBar::Syntax syntax);
  // Call before the editor takes something that is dropped at this point of its viewport.
  void expect_drop(QPoint point);
  // Call when the bar has nothing left to do.
  void rest();

 private:
  bool has_scope() const { return bar_.state().scope_count != 0; }
  void note_new_syntax();

  TextWidget widget_;
  find_bar::Bar& bar_;
  TextMarks marks_;
  SyntaxSource syntax_;
  uint64_t last_id_ = 0;
  std::shared_ptr<TextView> current_;
  // The others that have a scope, which must follow their edits.
  std::vector<std::shared_ptr<TextView>> kept_;
};

}  // namespace skipfind
