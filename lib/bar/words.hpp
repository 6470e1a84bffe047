// What every host's widgets are made from, beside the options: labels, the reminder and colours.
#pragma once

#include <skipfind/bar.h>

#include <span>

namespace skf::bar {

std::span<const skf_bar_control> controls();
std::span<const skf_bar_reminder> reminder(uint32_t query_flags);
uint32_t colour_of(uint32_t layer, uint32_t term);

}  // namespace skf::bar
