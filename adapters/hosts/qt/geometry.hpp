// Where text is on an editor's screen. The editor must be alive.
#pragma once

#include "editor.hpp"
#include "text_widget.hpp"

namespace skipfind {

// As views() and reveal() in find_bar::Editor.
find_bar::Ranges views_of(const TextWidget& widget);
void scroll_to_selection(const TextWidget& widget, skf_range range);

// From 0 at its top to 1.
double place_on_scroll_bar(const TextWidget& widget, uint64_t offset);

// The rectangles in the viewport that cover what `views` show of sorted ranges. An empty range has
// one of no width.
std::vector<QRectF> boxes_of(const TextWidget& widget, std::span<const skf_range> ranges,
                             const find_bar::Ranges& views);

}  // namespace skipfind
