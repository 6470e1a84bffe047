// A thin, header-only C++17 wrapper of bar.h, in the manner of skipfind.hpp.
#ifndef SKIPFIND_BAR_HPP
#define SKIPFIND_BAR_HPP

#include <skipfind/bar.h>

#include <skipfind/skipfind.hpp>

namespace skipfind {

inline skf_bar_event make_event(uint32_t kind, uint64_t value = 0, uint32_t flags = 0) {
  return {
      sizeof(skf_bar_event), kind, flags, SKF_BAR_NEEDLE, value, {}, nullptr, nullptr, nullptr, 0};
}

class Bar {
 public:
  explicit Bar(uint32_t encoding, const skf_api& api = linked_api()) : api_(&api) {
    detail::require_version_1_3(api);
    skf_bar* bar = nullptr;
    check(api.bar_create(encoding, &bar), api);
    handle_ = {bar, api.bar_destroy};
  }

  skf_bar* get() const { return handle_.get(); }

  std::string save() const {
    const char* saved = nullptr;
    check(api_->bar_save(get(), &saved), *api_);
    return saved;
  }

  // Returns false, and changes nothing, unless this or an earlier version saved it.
  bool restore(std::string_view saved) {
    const skf_status status = api_->bar_restore(get(), saved.data(), saved.size());
    return status != SKF_ERROR_UNSUPPORTED && check(status, *api_) == SKF_OK;
  }

  void set_document(const skf_bar_document* document) {
    check(api_->bar_set_document(get(), document), *api_);
  }

  // False for an SKF_BAR_CANCEL with nothing to cancel.
  bool send(const skf_bar_event& event) {
    return check(api_->bar_send(get(), &event), *api_) == SKF_OK;
  }

  bool send(uint32_t kind, uint64_t value = 0, uint32_t flags = 0) {
    return send(make_event(kind, value, flags));
  }

  void send(skf_bar_event event, const std::vector<skf_range>& ranges) {
    event.ranges = ranges.data();
    event.count = ranges.size();
    send(event);
  }

  // Returns whether there is more to do.
  bool work(const skf_text* text, uint32_t budget_us = 0) {
    return check(api_->bar_work(get(), text, budget_us), *api_) == SKF_PENDING;
  }

  std::optional<skf_bar_effect> take() {
    skf_bar_effect effect{};
    effect.size = sizeof effect;
    return check(api_->bar_take(get(), &effect), *api_) == SKF_OK ? std::optional(effect)
                                                                  : std::nullopt;
  }

  const skf_bar_state& state() const {
    const skf_bar_state* state = api_->bar_get_state(get());
    if (state == nullptr) throw Error(SKF_ERROR_BUSY, "the bar is in use, or out of memory");
    return *state;
  }

 private:
  const skf_api* api_;
  std::unique_ptr<skf_bar, void (*)(skf_bar*)> handle_{nullptr, nullptr};
};

}  // namespace skipfind

#endif
