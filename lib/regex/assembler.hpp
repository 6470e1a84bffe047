// Lays a program's instructions out in a row. A jump names a label, which may be bound later, and
// gets its address at the end.
#pragma once

#include <optional>
#include <vector>

#include "regex/program.hpp"

namespace skf::regex {

// A repeat of one character or class counts once, and any other as often as it is repeated.
inline constexpr size_t kMaxInstructions = 500000;

// That with id 0 is for failing.
struct Label {
  uint32_t id;
};

// The code between two labels once more, `count` times. If there is a way `past` them, each copy is
// optional.
struct Copies {
  Label start;
  Label end;
  uint32_t count;
  std::optional<Label> past{};
  bool are_lazy = false;
  bool is_bounded = false;
};

class Assembler {
 public:
  // Unless it `is_limited`, the program may be of any size.
  Assembler(Program& program, bool is_limited) : program_(program), is_limited_(is_limited) {}

  Label new_label();
  void write(const Instruction& instruction);
  // Binds it to the next instruction.
  void write(Label label) { labels_[label.id] = {next_address(), program_.memo_rows}; }
  void write(const Copies& copies);
  void resolve_jumps();

  // Throws a Problem.
  void require_small(bool is_small) const;

 private:
  struct Binding {
    Address address = kFailAddress;  // Until the label is bound.
    uint32_t memo_rows = 0;          // Those in use by then.
  };

  Address next_address() const { return static_cast<Address>(program_.code.size()); }
  void make_room_for(uint64_t count);

  Program& program_;
  bool is_limited_;
  std::vector<Binding> labels_ = {{}};
};

}  // namespace skf::regex
