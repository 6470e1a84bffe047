#include "tree/file_choice.hpp"

#include <algorithm>
#include <clocale>

namespace cli {
namespace {

bool matches(const Glob& glob, std::span<const std::string> names, std::optional<size_t> depth) {
  // Globs are UTF-8 like the pattern, whatever the user's locale.
  static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const auto before = uselocale(utf8);
  bool is_match = false;
  for (size_t count = names.size(); count > 0 && !is_match; --count)
    is_match = (count == names.size() || count == depth.value_or(count)) &&
               glob.matches(names.last(count));
  uselocale(before);
  return is_match;
}

}  // namespace

bool FileChoice::takes_file(std::string_view path, std::optional<size_t> depth) const {
  if (files_.empty()) return true;
  const std::vector<std::string> names = names_in(path);
  const auto last = std::find_if(files_.rbegin(), files_.rend(), [&](const Rule& rule) {
    return matches(rule.glob, names, depth);
  });
  return last != files_.rend() ? last->includes : !files_.front().includes;
}

bool FileChoice::takes_folder(std::string_view path, std::optional<size_t> depth) const {
  if (excluded_folders_.empty()) return true;
  const std::vector<std::string> names = names_in(path);
  return std::ranges::none_of(excluded_folders_,
                              [&](const Glob& glob) { return matches(glob, names, depth); });
}

}  // namespace cli
