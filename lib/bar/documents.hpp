// The documents that the bar knows, and the form that all of them are searched by.
#pragma once

#include <map>

#include "bar/document.hpp"

namespace skf::bar {

class Documents {
 public:
  // The one that the user is in, or null.
  Document* present() const { return present_; }
  Document* find(uint64_t id);
  // Those that the form searches.
  std::span<Document* const> searched() const;
  Abilities abilities() const;

  void set_present(std::optional<DocumentFacts> facts);
  void offer(std::vector<DocumentFacts> offered);
  void forget(uint64_t id);
  // Gives back the memory of searching.
  void rest();

  const Form& form() const { return form_; }
  void set_form(Form form);
  // They were for another needle.
  void forget_ticks_and_runs();
  // Gives the document the form's query, unless it has it.
  void update_query(Document& document);
  CompiledRef compiled(const Query& query, const Document& document);

 private:
  Document& remember(DocumentFacts facts);
  void drop_unneeded();

  std::map<uint64_t, Document> known_;
  Document* present_ = nullptr;
  std::vector<Document*> offered_;
  bool offers_syntax_ = false;
  Form form_;
  CompiledRef last_compiled_;  // Most documents have the same query.
};

// A document whose text is at hand, for a slice of work. There may be none.
struct Turn {
  bool has(const Document& wanted) const { return document == &wanted; }

  Document* document = nullptr;
  const Slice* slice = nullptr;
  bool is_open = false;  // In the editor, and not only read from a file.
};

// What some work is waiting for.
struct Need {
  enum class Kind : uint8_t { kNothing, kTime, kSyntax, kText };

  static Need time() { return {Kind::kTime}; }
  static Need syntax_of(const Document& document) { return {Kind::kSyntax, document.id()}; }
  static Need text_of(const Document& document, uint32_t flags = 0) {
    return {Kind::kText, document.id(), flags};
  }

  explicit operator bool() const { return kind != Kind::kNothing; }
  bool is_question() const { return kind > Kind::kTime; }
  // The host is asked one thing at a time, so the first question stands.
  Need& operator|=(Need other) { return *this = is_question() || !other ? *this : other; }

  Kind kind = Kind::kNothing;
  uint64_t document = 0;
  uint32_t flags = 0;  // Of the effect.
};

}  // namespace skf::bar
