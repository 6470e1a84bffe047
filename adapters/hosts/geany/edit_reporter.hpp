// Tells a bar of a Scintilla document's edits. Scintilla announces only deletions and insertions,
// so this puts together again what the user did: typing over a selection, or moving text.
#pragma once

#include "bar.hpp"
#include "gtk_support.hpp"

namespace geany_host {

class EditReporter {
 public:
  // Every pane on a document hears of its edits, so `pane` is only one of them.
  EditReporter(ScintillaObject* pane, uint64_t document, find_bar::Bar& bar);

  // An edit is held back until this, since more of it may be coming.
  void flush();
  // Whatever `make` does to the text is reported as this one edit.
  void make_as_one(const skf_edit& edit, const std::function<void()>& make);
  // These two are for any pane on the document. The connections must not outlive this.
  void follow_drags(ScintillaObject* pane, Connections& connections);
  void notice_command(ScintillaObject* pane, const SCNotification& event);

 private:
  struct Move {
    skf_range from;
    uint64_t to;
  };

  void notice_edit(const SCNotification& event);
  void expect_move(Sender send, bool is_upward);

  uint64_t document_;
  find_bar::Bar& bar_;
  std::vector<skf_edit> edits_;
  uint32_t flags_ = 0;
  std::vector<Move> moves_;  // What the edits of the command that is running will amount to.
  bool is_dropping_ = false;
  bool is_muted_ = false;
  Connections connections_;
};

}  // namespace geany_host
