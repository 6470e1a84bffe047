// An effect for the host, with whatever it points at.
#pragma once

#include <skipfind/bar.h>

#include <memory>

#include "bar/ranges.hpp"
#include "bar/typing.hpp"

namespace skf::bar {

struct Effect {
  explicit Effect(uint32_t kind, uint64_t document = 0, uint32_t flags = 0) {
    shown.size = sizeof shown;
    shown.kind = kind;
    shown.document = document;
    shown.flags = flags;
  }

  static Effect with_text(uint32_t kind, std::string bytes, uint32_t encoding) {
    Effect effect(kind);
    effect.shown.text = span_of(effect.keep(std::move(bytes)), encoding);
    return effect;
  }

  // It keeps one thing, for as long as it or a copy of it lasts.
  template <class Data>
  Data& keep(Data data) {
    const auto kept = std::make_shared<Data>(std::move(data));
    owner = kept;
    return *kept;
  }

  void point_at(const Ranges& ranges) {
    shown.ranges = ranges.data();
    shown.count = ranges.size();
  }

  Effect& as_question() {
    shown.needs_answer = 1;
    return *this;
  }

  skf_bar_effect shown{};
  std::shared_ptr<const void> owner;
};

}  // namespace skf::bar
