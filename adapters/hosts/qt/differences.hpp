// Which parts of a match really change. Words and lines are paired before letters, so that
// a link stays on whole words.
#pragma once

#include <QStringView>
#include <functional>
#include <vector>

namespace skipfind {

struct Span {
  int start, end;
  int length() const { return end - start; }
  bool empty() const { return start == end; }
};

struct Difference {
  Span old, written;
};

// In order. Each line end is LF, and `ends_block` says which of the old text's are not a <br>.
std::vector<Difference> differences(QStringView old, QStringView written,
                                    const std::function<bool(int)>& ends_block);

}  // namespace skipfind
