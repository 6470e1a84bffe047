// What a bar keeps across restarts. docs/editors.md describes the stored form.
#pragma once

#include <string_view>

#include "bar/history.hpp"
#include "bar/options.hpp"

namespace skf::bar {

struct Settings {
  Choices choices;
  History needles;
  History replacements;
};

std::string stored_form(const Settings& settings);

// Nothing if this is not a stored form, or is that of a later version.
std::optional<Settings> read_settings(std::string_view stored);

}  // namespace skf::bar
