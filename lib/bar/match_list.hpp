// The list of matches, across the documents that are searched. Each document's count says which
// rows it has, and only those on the screen are ever made.
#pragma once

#include "bar/effect.hpp"
#include "bar/rows.hpp"

namespace skf::bar {

// Where a row is.
struct RowPlace {
  bool operator==(const RowPlace&) const = default;

  uint64_t document;
  std::optional<uint64_t> match_index;  // Nothing for a heading.
};

struct Census {
  uint64_t matches = 0;
  uint64_t documents = 0;  // That have any.
  uint64_t unsearched = 0;
  bool is_done = true;
};

Census census_of(const Documents& documents);
// Counts a slice more in the first document that needs it.
Need count_documents(Documents& documents, const Turn& turn);

class MatchList {
 public:
  MatchList(Documents& documents, uint32_t encoding) : documents_(documents), encoding_(encoding) {}

  uint64_t row_count() const;
  std::optional<RowPlace> place_of(uint64_t index) const;
  // UINT64_MAX for none.
  uint64_t current_row() const;
  void set_current(std::optional<RowPlace> place) { current_ = place; }

  void set_view(uint64_t first, size_t count) { view_ = {first, saturating_add(first, count)}; }
  Range view() const { return view_; }
  // Returns whether it could. With no value, it toggles.
  bool tick(uint64_t index, std::optional<bool> ticked);

  Need work(const Turn& turn, bool shows_new_text);
  void clear();
  // The rows, if they are news.
  std::optional<Effect> take();

 private:
  // One document's rows in view.
  struct Part {
    uint64_t first_row;
    bool has_heading;
    std::shared_ptr<Rows> rows;
  };

  // All that the host is shown, in a form that can be compared.
  struct Screen {
    bool operator==(const Screen&) const = default;

    uint64_t row_count = 0;
    uint64_t current_row = UINT64_MAX;
    std::vector<std::shared_ptr<Rows>> rows;
    std::vector<std::array<uint64_t, 3>> marks;  // Each row's index, flags and total.
  };

  uint64_t headings() const { return documents_.form().in_all_documents ? 1 : 0; }
  // Gives `visit` each document that has rows, with their range, until it returns false.
  template <class Visit>
  void for_each_document(Visit visit) const;
  void lay_out(bool shows_new_text);
  // Nothing unless every part is made, and of its text as it now is.
  std::optional<std::vector<skf_bar_row>> rows_in_view() const;

  Documents& documents_;
  uint32_t encoding_;
  Range view_{};
  std::optional<RowPlace> current_;
  std::vector<Part> parts_;
  std::vector<Part> shown_parts_;
  std::optional<Screen> shown_;
  bool is_laid_out_ = false;
};

}  // namespace skf::bar
