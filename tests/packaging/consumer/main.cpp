#include <iostream>
#include <skipfind/skipfind.hpp>

int main() try {
  std::cout << skipfind::Pattern(u"луна", SKF_IGNORE_CASE).count(skipfind::FlatText("Луна, ЛУНА"))
            << '\n';
} catch (const skipfind::Error& error) {
  return error.status();
}
