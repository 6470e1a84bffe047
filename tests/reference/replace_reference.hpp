// The reference for new text: docs/replace.md written out plainly, with no code from lib/.
#pragma once

#include "regex_reference.hpp"

namespace test {

struct Replacement {
  Units text;
  uint32_t flags = 0;
  Units line_end{};  // In the text's encoding.

  uint64_t numbered = 0;

  skf_replacement as_struct() const {
    return {sizeof(skf_replacement), flags,   text.encoding, 0, text.span(),
            line_end.span(),         numbered};
  }
};

// Nothing if the template names a group that the match does not have. It knows groups by number
// only.
std::optional<Units> reference_new_text(const Replacement& replacement, bool turkic,
                                        const Units& text, const Match& match);

}  // namespace test
