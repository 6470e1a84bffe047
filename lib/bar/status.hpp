// All that a bar says. The phrases are released, since hosts translate by them.
#pragma once

#include <skipfind/bar.h>

#include <array>
#include <optional>
#include <string>

#include "base/error.hpp"

namespace skf::bar {

struct Message {
  bool operator==(const Message&) const = default;
  explicit operator bool() const { return code != SKF_BAR_SAYS_NOTHING; }
  std::string in_english() const;
  skf_bar_message for_host() const;

  uint32_t code = SKF_BAR_SAYS_NOTHING;
  uint32_t flags = 0;  // Of the state.
  const char* phrase = "";
  std::array<uint64_t, 2> numbers{};
  std::array<std::string, 3> arguments{};
};

// A status and its aside.
struct Outcome {
  bool operator==(const Outcome&) const = default;

  Message status{};
  Message aside{};
};

// Thrown by a job that must not go on.
struct Refusal {
  Message why;
};

namespace says {

Message loading();
Message count(uint64_t matches, bool is_done);
Message position(std::optional<uint64_t> index, uint64_t matches, bool is_done, bool wrapped);
Message searching(uint64_t percent);
Message collecting(uint64_t percent, bool replaces);
Message replaced(uint64_t matches, uint64_t left = 0, const std::string& reason = {});
Message refused(uint64_t matches, const std::string& reason);
Message selected(uint64_t matches);
Message marked(uint64_t matches);
Message cancelled(uint32_t flags = 0);
Message replace_all_cancelled();
Message left_document();
Message select_first();
Message scope_gone();
Message read_only();
// For an error of a search.
Message failure(skf_status status, bool can_lift_limit);
Message too_many(uint64_t limit);
Message too_long(uint64_t limit);
// Its sentence and, for a mistake in what was typed, its place.
Message problem(const Problem& problem, std::u16string_view typed, uint32_t field);
Message error(skf_status status);
Message hint(const char* sentence);
// `phrase` has $ for the number.
Message near_miss(const char* phrase, uint64_t matches);
Message copied(uint64_t count, bool are_lines);
Message total(uint64_t matches, uint64_t documents, uint64_t unsearched, bool is_done);
Message replace_in_documents(uint64_t matches, uint64_t documents);
Message left_in_tokens(uint64_t matches);
Message left_unticked(uint64_t matches);
Message replaced_before(uint64_t matches);
Message rest_cancelled();
Message not_done(const std::string& reason);

}  // namespace says
}  // namespace skf::bar
