// PCRE2, behind the few calls that the rest needs. Only program.cpp includes it.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/lazy.hpp"

namespace skf::regex {

using Version = std::pair<int, int>;  // Major and minor.
Version read_version(std::string_view text);
Version pcre2_version();
Version pcre2_unicode_version();

// A regex compiled one way. Machine code is made when a search first needs it.
class Program {
 public:
  enum class Build : uint8_t {
    kPlain,    // Searches on from an offset, at full speed.
    kWatched,  // Makes one attempt, and calls out before each item.
  };

  // Optimisations to do without.
  struct Precautions {
    bool no_auto_possess;
    bool no_start_shortcuts;
    bool no_early_failure;
    bool no_machine_code;

    bool operator==(const Precautions&) const = default;
  };

  // Throws a Problem, placed in the source's units.
  Program(std::u16string_view source, Build build, bool caseless, Precautions precautions = {});

  uint32_t group_count() const;
  std::vector<uint32_t> groups_named(std::u16string_view name) const;
  // Of any one look-behind, in code points. Those that nest add up.
  uint32_t longest_look_behind() const;
  size_t size_bytes() const;
  // Whether PCRE2 has found a unit with which every match starts.
  bool knows_first_unit() const;
  bool wants_machine_code() const { return wants_machine_code_; }

 private:
  friend class Matcher;
  using Handle = std::unique_ptr<void, void (*)(void*)>;

  // A copy of the code, since giving machine code to one that other threads use is not safe.
  struct Runnable {
    Runnable(const Program& original, bool partial);
    Handle code;
    bool has_machine_code;
  };

  Handle code_;
  bool wants_machine_code_;
  Lazy<Runnable> complete_;
  Lazy<Runnable> partial_;
};

// What a watched program tells before each item. Offsets are the subject's.
struct Callout {
  bool at_end;  // It is about to accept this way of matching.
  size_t item;  // Where the item stands in the source.
  size_t match_start;
  size_t position;
  std::span<const size_t> groups;  // Pairs of offsets, as far as they are set.
};

enum class Verdict : int8_t { kGoOn, kFailThisWay, kGiveUp };

class Watcher {
 public:
  virtual Verdict on_callout(const Callout& callout) noexcept = 0;

 protected:
  ~Watcher() = default;
};

// What one thread needs to run programs, and the result of its last run.
class Matcher {
 public:
  enum class Result : uint8_t {
    kMatch,
    kNoMatch,
    kNeedsMoreText,
    kOverLimit,
    kNeedsMoreStack,
    kGaveUp,
    kOutOfMemory,
  };

  // What PCRE2 is given. Unless it is `whole`, the text goes on after it.
  struct Input {
    std::u16string_view units;
    size_t first_start;
    bool whole;
  };

  static constexpr size_t kUnset = SIZE_MAX;

  explicit Matcher(uint32_t group_count);

  // Of backtracking, in one attempt.
  void set_limit(uint32_t steps);
  // For a plain program.
  void set_last_start(size_t offset);
  void set_watcher(Watcher* watcher);
  // Returns false if it is as large as it gets.
  bool grow_stack();

  // Makes the machine code, so that run() need not.
  static void prepare(const Program& program, bool whole) { runnable(program, whole); }
  // Throws only if the program is not prepared.
  Result run(const Program& program, const Input& input);

  // Where the attempt began that matched, or that needs more text.
  size_t attempt_start() const;
  // The start and end of the match, and then of each group.
  const size_t* offsets() const { return offsets_; }

 private:
  static const Program::Runnable& runnable(const Program& program, bool whole) {
    return (whole ? program.complete_ : program.partial_).get(program, !whole);
  }

  Program::Handle data_;
  Program::Handle context_;
  Program::Handle stack_;
  size_t stack_bytes_ = 0;
  const size_t* offsets_;
};

}  // namespace skf::regex
