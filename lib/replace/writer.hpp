// Writes the new text for one match after another, into one buffer. A match can be millions of
// units long, so the work on one can stop for a budget and go on in a later call.
#pragma once

#include "base/buffer.hpp"
#include "replace/keep_case.hpp"
#include "replace/template.hpp"
#include "text/reader.hpp"

namespace skf::replace {

class Writer {
 public:
  // Drops all that was written, and any unfinished text.
  void clear();
  bool is_midway() const { return midway_; }

  // Appends the new text, or returns false when out of time. It must then be given the same again.
  template <class Unit>
  bool write(const Template& pieces, const Match& match, text::Reader<Unit>& reader,
             search::Deadline& deadline);

  const char* bytes() const { return bytes_.data(); }
  size_t size_bytes() const { return size_bytes_; }

 private:
  template <class Unit>
  bool write_at_once(const Template& pieces, const Match& match, text::Reader<Unit>& reader);
  template <class Unit>
  bool write_in_steps(const Template& pieces, const Match& match, text::Reader<Unit>& reader,
                      search::Deadline& deadline);
  template <class Unit>
  void append(std::span<const Unit> units);
  template <class Unit>
  bool copy(skf_range group, bool turkic, text::Reader<Unit>& reader, search::Deadline& deadline);
  template <class Unit>
  void change_case(bool turkic);
  template <class Unit>
  bool keep_case(skf_range match, bool turkic, text::Reader<Unit>& reader,
                 search::Deadline& deadline);
  template <class Unit>
  void keep_style(skf_range match, const search::StyledWords& needle, bool turkic,
                  text::Reader<Unit>& reader);
  template <class Unit>
  void decode_from(size_t start_bytes);
  template <class Unit>
  void rewrite_from(size_t start_bytes);

  Buffer<char> bytes_;
  size_t size_bytes_ = 0;

  bool midway_ = false;
  size_t text_start_ = 0;  // In bytes, as is the next.
  size_t run_start_ = 0;   // What follows has yet to have its case changed.
  size_t piece_ = 0;
  uint64_t units_done_ = 0;  // Of the piece, or after the last piece of the match as a model.
  unicode::Case case_ = unicode::Case::kAsItIs;
  unicode::Case case_of_next_ = unicode::Case::kAsItIs;
  CaseModel model_;
  std::vector<char32_t> decoded_;
  std::vector<char32_t> changed_;
};

}  // namespace skf::replace
