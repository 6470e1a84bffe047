#include "hyperscan_peer.hpp"

#include <hs/hs.h>

#include <memory>
#include <stdexcept>

namespace bench {
namespace {

Job scan_job(hs_database_t* compiled, const std::string& text) {
  const std::shared_ptr<hs_database_t> database(compiled, hs_free_database);
  hs_scratch_t* room = nullptr;
  if (hs_alloc_scratch(compiled, &room) != HS_SUCCESS) throw std::bad_alloc();
  return [database, scratch = std::shared_ptr<hs_scratch_t>(room, hs_free_scratch), &text] {
    uint64_t ends = 0;
    const auto count = [](unsigned, unsigned long long, unsigned long long, unsigned, void* total) {
      ++*static_cast<uint64_t*>(total);
      return 0;
    };
    hs_scan(database.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch.get(),
            count, &ends);
    return ends;
  };
}

}  // namespace

Job hyperscan_words(const std::vector<std::string>& words, bool caseless, const std::string& text) {
  std::vector<const char*> sources;
  std::vector<unsigned> ids;
  for (const std::string& word : words) {
    ids.push_back(static_cast<unsigned>(sources.size()));
    sources.push_back(word.c_str());
  }
  const std::vector<unsigned> flags(words.size(), caseless ? HS_FLAG_CASELESS : 0);
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_multi(sources.data(), flags.data(), ids.data(), static_cast<unsigned>(ids.size()),
                       HS_MODE_BLOCK, nullptr, &database, &error) != HS_SUCCESS) {
    throw std::runtime_error(std::string("Hyperscan: ") + error->message);
  }
  return scan_job(database, text);
}

// It has no \b for Unicode, and so is given the easier job of ASCII's classes where it must be.
Job hyperscan_regex(const std::string& regex, const std::string& text) {
  for (const unsigned classes : {unsigned{HS_FLAG_UCP}, 0U}) {
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile(regex.c_str(), HS_FLAG_UTF8 | HS_FLAG_MULTILINE | classes, HS_MODE_BLOCK,
                   nullptr, &database, &error) == HS_SUCCESS) {
      return scan_job(database, text);
    }
    hs_free_compile_error(error);
  }
  return nullptr;
}

}  // namespace bench
