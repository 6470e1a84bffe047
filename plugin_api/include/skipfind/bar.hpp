// A thin, header-only C++17 wrapper of bar.h and buffer.h, in the manner of skipfind.hpp. Each
// method is the call of its name. One that gives a bool gives false for SKF_NOT_FOUND.
#ifndef SKIPFIND_BAR_HPP
#define SKIPFIND_BAR_HPP

#include <skipfind/bar.h>

#include <skipfind/skipfind.hpp>

namespace skipfind {

class Buffer {
 public:
  explicit Buffer(uint32_t encoding, const skf_api& api = linked_api()) : api_(&api) {
    skf_buffer* buffer = nullptr;
    check(api.buffer_create(encoding, &buffer), api);
    handle_ = {buffer, api.buffer_destroy};
  }

  skf_buffer* get() const { return handle_.get(); }

  void edit(uint64_t offset, uint64_t removed, skf_span text) {
    check(api_->buffer_edit(get(), offset, removed, text), *api_);
  }

  skf_text text() const {
    skf_text text{};
    text.size = sizeof text;
    check(api_->buffer_text(get(), &text), *api_);
    return text;
  }

  void read(skf_range range, void* units) const {
    check(api_->buffer_read(get(), range, units), *api_);
  }

  uint64_t convert(uint64_t position, uint32_t from, uint32_t to) const {
    uint64_t converted = 0;
    check(api_->buffer_convert(get(), position, from, to, &converted), *api_);
    return converted;
  }

 private:
  const skf_api* api_;
  std::unique_ptr<skf_buffer, void (*)(skf_buffer*)> handle_{nullptr, nullptr};
};

class Bar {
 public:
  using Ranges = std::vector<skf_range>;

  explicit Bar(uint32_t encoding, const skf_api& api = linked_api()) : api_(&api) {
    skf_bar* bar = nullptr;
    check(api.bar_create(encoding, &bar), api);
    handle_ = {bar, api.bar_destroy};
  }

  skf_bar* get() const { return handle_.get(); }

  std::string save() const {
    const char* saved = nullptr;
    call(api_->bar_save, &saved);
    return saved;
  }

  // Returns false, and changes nothing, unless this or an earlier version saved it.
  bool restore(std::string_view saved) {
    const skf_status status = api_->bar_restore(get(), saved.data(), saved.size());
    return status != SKF_ERROR_UNSUPPORTED && checked(status) == SKF_OK;
  }

  void set_document(const skf_bar_document* document) { call(api_->bar_set_document, document); }
  void offer_documents(const std::vector<skf_bar_document>& offered) {
    call(api_->bar_offer_documents, offered.data(), offered.size());
  }
  bool forget(uint64_t document) { return call(api_->bar_forget, document); }
  bool reloaded(uint64_t document) { return call(api_->bar_reloaded, document); }
  bool edited(uint64_t document, const std::vector<skf_edit>& edits, uint32_t flags = 0) {
    return call(api_->bar_edited, document, edits.data(), edits.size(), flags);
  }
  bool moved(uint64_t document, skf_range from, uint64_t to) {
    return call(api_->bar_moved, document, from, to);
  }
  bool syntax_changed(uint64_t document) { return call(api_->bar_syntax_changed, document); }
  void selected(const Ranges& ranges, size_t main_index = 0) {
    call(api_->bar_selected, ranges.data(), ranges.size(), main_index);
  }
  void viewed(const Ranges& ranges) { call(api_->bar_viewed, ranges.data(), ranges.size()); }
  void set_scope(const Ranges& ranges) { call(api_->bar_set_scope, ranges.data(), ranges.size()); }

  bool key(uint32_t focus, uint32_t code, uint32_t modifiers = 0) {
    return call(api_->bar_key, focus, code, modifiers);
  }
  void press(uint32_t control) { call(api_->bar_press, control); }
  void set_text(uint32_t field, skf_span text, uint32_t flags = 0) {
    call(api_->bar_set_text, field, text, flags);
  }
  void set_option(uint32_t option, bool on, uint32_t flags = 0) {
    call(api_->bar_set_option, option, on ? 1U : 0U, flags);
  }

  void open(uint32_t panels = 0) { call(api_->bar_open, panels); }
  void close() { call(api_->bar_close); }
  void take_selection(uint32_t flags = 0) { call(api_->bar_take_selection, flags); }
  void older(uint32_t field) { call(api_->bar_older, field); }
  void newer(uint32_t field) { call(api_->bar_newer, field); }
  void next() { call(api_->bar_next); }
  void previous() { call(api_->bar_previous); }
  void replace() { call(api_->bar_replace); }
  void replace_all() { call(api_->bar_replace_all); }
  void select_all() { call(api_->bar_select_all); }
  void mark_all() { call(api_->bar_mark_all); }
  void copy_matches() { call(api_->bar_copy_matches); }
  void copy_lines() { call(api_->bar_copy_lines); }
  bool search_anyway() { return call(api_->bar_search_anyway); }
  bool accept_near_miss() { return call(api_->bar_accept_near_miss); }
  bool cancel() { return call(api_->bar_cancel); }

  void viewed_rows(uint64_t first, size_t count) { call(api_->bar_viewed_rows, first, count); }
  bool go_to_row(uint64_t index) { return call(api_->bar_go_to_row, index); }
  bool tick_row(uint64_t index, bool ticked) {
    return call(api_->bar_tick_row, index, ticked ? 1U : 0U);
  }

  // Returns whether there is more to do.
  bool work(const skf_text* text, uint32_t budget_us = 0) {
    return checked(api_->bar_work(get(), text, budget_us)) == SKF_PENDING;
  }

  std::optional<skf_bar_effect> take() {
    skf_bar_effect effect{};
    effect.size = sizeof effect;
    return call(api_->bar_take, &effect) ? std::optional(effect) : std::nullopt;
  }

  void later() { call(api_->bar_later); }
  void done() { call(api_->bar_done); }
  void applied(const Ranges& left = {}, skf_span reason = {}) {
    call(api_->bar_applied, left.data(), left.size(), reason);
  }
  void refused(skf_span reason = {}) { call(api_->bar_refused, reason); }
  void again() { call(api_->bar_again); }
  void syntax(skf_range covered, const Ranges& ranges, const std::vector<uint32_t>& tags,
              uint32_t flags = 0) {
    if (tags.size() != ranges.size()) throw Error(SKF_ERROR_ARGUMENT, "Each range needs a tag.");
    call(api_->bar_syntax, covered, ranges.data(), tags.data(), ranges.size(), flags);
  }
  void lend(const skf_text& text, uint32_t budget_us = 0) {
    call(api_->bar_lend, &text, budget_us);
  }

  const skf_bar_state& state() const {
    const skf_bar_state* state = api_->bar_get_state(get());
    if (state == nullptr) throw Error(SKF_ERROR_BUSY, "The bar is in use, or out of memory.");
    return *state;
  }

 private:
  skf_status checked(skf_status status) const {
    if (status < 0) throw Error(status, api_->bar_explain(get()));
    return status;
  }

  template <class Function, class... Arguments>
  bool call(Function function, Arguments... arguments) const {
    return checked(function(get(), arguments...)) != SKF_NOT_FOUND;
  }

  const skf_api* api_;
  std::unique_ptr<skf_bar, void (*)(skf_bar*)> handle_{nullptr, nullptr};
};

}  // namespace skipfind

#endif
