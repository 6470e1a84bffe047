// write_texts FOLDER: saves the benchmark's texts there in UTF-8, for the benchmark of the npm
// package.
#include <fstream>
#include <iostream>

#include "documents.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  const auto save = [&](const std::string& name, const bench::Text& text) {
    std::ofstream file(argv[1] + ('/' + name) + ".txt");
    if (!(file << text.utf8)) throw std::runtime_error("cannot write " + name);
  };
  for (const char* name : bench::kTextNames) save(name, bench::text(name));
  for (const char* kind : {"log", "code", "prose", "csv", "js", "json", "xml", "html"})
    save(kind, bench::document(kind));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
