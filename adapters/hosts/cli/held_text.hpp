// UTF-8 text, held as an editor would hold it, and offered to the plugin through its adapters.
#pragma once

#include <skipfind/skipfind.h>

#include <deque>
#include <memory>
#include <string>

#include "options.hpp"

namespace cli {

class HeldText {
 public:
  // `units` must outlive this.
  HeldText(std::string_view units, BufferKind kind, const skf_api& api);
  HeldText(const HeldText&) = delete;
  HeldText& operator=(const HeldText&) = delete;

  const skf_text& text() const { return text_; }

 private:
  struct Node {
    std::string_view units;
    std::vector<const Node*> children;
  };

  skf_status hold_with_gap(std::string_view units, const skf_api& api);
  skf_status hold_as_rope(std::string_view units, const skf_api& api);
  const Node* build_node(std::string_view units, size_t leaf_units);

  skf_text text_{};
  skf_span flat_{};
  std::string gap_storage_;
  skf_gap_buffer gap_{};
  std::deque<Node> nodes_;
  std::shared_ptr<skf_rope> rope_;
};

}  // namespace cli
