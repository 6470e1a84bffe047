#include <iostream>
#include <skipfind/skipfind.hpp>

int main() try {
  std::cout << skipfind::Pattern(u"луна", SKF_IGNORE_CASE).count(skipfind::FlatText("Луна, ЛУНА"))
            << ' '
            << skipfind::Pattern(R"(\p{Lu}+)", SKF_REGEX).count(skipfind::FlatText("A b CD e F"))
            << '\n';
} catch (const skipfind::Error& error) {
  return error.status();
}
