#include "regex/program.hpp"

#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>

#include <array>
#include <charconv>

#include "base/error.hpp"

namespace skf::regex {
namespace {

// PCRE2 keeps a block of executable memory for reuse, and would leak it at each dlclose. Blocks
// that the host's own regexes use are not touched.
[[gnu::destructor]] void return_executable_memory() { pcre2_jit_free_unused_memory(nullptr); }

template <class Object, void (*kFree)(Object*)>
std::unique_ptr<void, void (*)(void*)> own(Object* object) {
  if (object == nullptr) throw std::bad_alloc();
  return {object, [](void* owned) { kFree(static_cast<Object*>(owned)); }};
}

template <class Value>
Value info(const void* code, uint32_t what) {
  Value value{};
  pcre2_pattern_info(static_cast<const pcre2_code*>(code), what, &value);
  return value;
}

// The last opening parenthesis or bracket that nothing closes.
size_t unclosed_opening(std::u16string_view source) {
  std::vector<size_t> open;
  for (size_t at = 0; at < source.size(); ++at) {
    const bool in_class = !open.empty() && source[open.back()] == u'[';
    if (source[at] == u'\\') {
      ++at;
    } else if (!in_class && (source[at] == u'(' || source[at] == u'[')) {
      open.push_back(at);
    } else if (!open.empty() && source[at] == (in_class ? u']' : u')')) {
      open.pop_back();
    }
  }
  return open.empty() ? 0 : open.back();
}

// PCRE2 gives the offset at which it stopped, which is usually just after the fault.
Range place_of(int error, std::u16string_view source, size_t offset) {
  const auto stands_at = [&](std::u16string_view units) {
    return offset < source.size() && units.find(source[offset]) != std::u16string_view::npos;
  };
  if (error == PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS ||
      error == PCRE2_ERROR_MISSING_SQUARE_BRACKET) {
    return {unclosed_opening(source), source.size()};
  }
  if (offset == 0 || (error == PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS && stands_at(u")")) ||
      (error == PCRE2_ERROR_QUANTIFIER_INVALID && stands_at(u"*+?}"))) {
    return {offset, offset + 1};
  }
  return {offset - 1, offset};
}

[[noreturn]] void refuse(int error, std::u16string_view source, size_t offset) {
  if (error == PCRE2_ERROR_HEAP_FAILED) throw std::bad_alloc();
  if (error == PCRE2_ERROR_PATTERN_TOO_LARGE) {
    throw Problem(SKF_ERROR_LIMIT, {0, source.size()}, "The regex is too large to compile.");
  }
  std::array<PCRE2_UCHAR, 200> units{};
  pcre2_get_error_message(error, units.data(), units.size());
  std::string sentence(units.begin(), std::ranges::find(units, 0));
  if (!sentence.empty() && sentence[0] >= 'a' && sentence[0] <= 'z') sentence[0] ^= 0x20;
  throw Problem(SKF_ERROR_SYNTAX, place_of(error, source, offset), sentence + '.');
}

// PCRE2 has no switch for early failure alone, but looks no deeper than four groups for repeats
// to give it. The groups cost nothing, and the other shortcuts see through them.
std::u16string out_of_early_failure(std::u16string_view source) {
  return std::u16string(u"(?:(?:(?:(?:(?:").append(source).append(u")))))");
}

pcre2_code* compile(std::u16string_view source, Program::Build build, bool caseless,
                    Program::Precautions precautions) {
  std::u16string nested;
  if (precautions.no_early_failure && build == Program::Build::kPlain)
    source = nested = out_of_early_failure(source);
  const auto owner =
      own<pcre2_compile_context, pcre2_compile_context_free>(pcre2_compile_context_create(nullptr));
  auto* context = static_cast<pcre2_compile_context*>(owner.get());
  pcre2_set_newline(context, PCRE2_NEWLINE_ANYCRLF);
  // The shortcuts would skip ways of matching that a callout may yet want, or do uncounted work.
  constexpr uint32_t kWatched =
      PCRE2_AUTO_CALLOUT | PCRE2_ANCHORED | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE;
  const uint32_t options = PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX |
                           (caseless ? PCRE2_CASELESS : 0) |
                           (precautions.no_auto_possess ? PCRE2_NO_AUTO_POSSESS : 0) |
                           (precautions.no_start_shortcuts ? PCRE2_NO_START_OPTIMIZE : 0) |
                           (build == Program::Build::kWatched ? kWatched : PCRE2_USE_OFFSET_LIMIT);
  int error = 0;
  size_t offset = 0;
  pcre2_code* code = pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.data()), source.size(),
                                   options, &error, &offset, context);
  if (code == nullptr) refuse(error, source, offset);
  return code;
}

int pass_on_callout(pcre2_callout_block* block, void* watcher) {
  constexpr uint32_t kAutomatic = 255;
  const Verdict verdict = static_cast<Watcher*>(watcher)->on_callout(
      {block->callout_number != kAutomatic,
       block->pattern_position,
       block->start_match,
       block->current_position,
       {block->offset_vector + 2, 2 * (size_t{block->capture_top} - 1)}});
  return verdict == Verdict::kGiveUp ? PCRE2_ERROR_CALLOUT : static_cast<int>(verdict);
}

Version configured_version(uint32_t what) {
  std::array<PCRE2_UCHAR, 64> units{};
  pcre2_config(what, units.data());
  return read_version(std::string(units.begin(), units.end()));
}

}  // namespace

// Not with strtod, whose decimal point is the host's locale's.
Version read_version(std::string_view text) {
  Version version;
  const char* end = text.data() + text.size();
  const char* point = std::from_chars(text.data(), end, version.first).ptr;
  if (point != end) std::from_chars(point + 1, end, version.second);
  return version;
}

Version pcre2_version() {
  static const Version kVersion = configured_version(PCRE2_CONFIG_VERSION);
  return kVersion;
}

Version pcre2_unicode_version() { return configured_version(PCRE2_CONFIG_UNICODE_VERSION); }

Program::Program(std::u16string_view source, Build build, bool caseless, Precautions precautions)
    : code_(own<pcre2_code, pcre2_code_free>(compile(source, build, caseless, precautions))),
      wants_machine_code_(!precautions.no_machine_code) {}

Program::Runnable::Runnable(const Program& original, bool partial)
    : code(own<pcre2_code, pcre2_code_free>(
          pcre2_code_copy(static_cast<const pcre2_code*>(original.code_.get())))),
      // Where executable memory is forbidden, the interpreter gives the same results.
      has_machine_code(original.wants_machine_code_ &&
                       pcre2_jit_compile(static_cast<pcre2_code*>(code.get()),
                                         partial ? PCRE2_JIT_PARTIAL_HARD : PCRE2_JIT_COMPLETE) ==
                           0) {}

uint32_t Program::group_count() const {
  return info<uint32_t>(code_.get(), PCRE2_INFO_CAPTURECOUNT);
}

uint32_t Program::longest_look_behind() const {
  return info<uint32_t>(code_.get(), PCRE2_INFO_MAXLOOKBEHIND);
}

size_t Program::size_bytes() const { return info<size_t>(code_.get(), PCRE2_INFO_SIZE); }

bool Program::knows_first_unit() const {
  return info<uint32_t>(code_.get(), PCRE2_INFO_FIRSTCODETYPE) == 1;
}

std::vector<uint32_t> Program::groups_named(std::u16string_view name) const {
  std::vector<uint32_t> numbers;
  // Each entry is a number, and then a name that ends in NUL.
  const auto* entry = info<PCRE2_SPTR>(code_.get(), PCRE2_INFO_NAMETABLE);
  const auto entry_units = info<uint32_t>(code_.get(), PCRE2_INFO_NAMEENTRYSIZE);
  for (auto left = info<uint32_t>(code_.get(), PCRE2_INFO_NAMECOUNT); left > 0;
       --left, entry += entry_units) {
    if (std::ranges::equal(name,
                           std::span(entry + 1, std::find(entry + 1, entry + entry_units, 0)))) {
      numbers.push_back(entry[0]);
    }
  }
  return numbers;
}

Matcher::Matcher(uint32_t group_count)
    : data_(own<pcre2_match_data, pcre2_match_data_free>(
          pcre2_match_data_create(group_count + 1, nullptr))),
      context_(
          own<pcre2_match_context, pcre2_match_context_free>(pcre2_match_context_create(nullptr))),
      stack_(nullptr, nullptr),
      offsets_(pcre2_get_ovector_pointer(static_cast<pcre2_match_data*>(data_.get()))) {
  // The interpreter's frames are several times the size of the JIT's.
  constexpr uint32_t kMaxHeapKibibytes = 1 << 20;
  pcre2_set_heap_limit(static_cast<pcre2_match_context*>(context_.get()), kMaxHeapKibibytes);
  pcre2_set_depth_limit(static_cast<pcre2_match_context*>(context_.get()), UINT32_MAX);
}

void Matcher::set_limit(uint32_t steps) {
  pcre2_set_match_limit(static_cast<pcre2_match_context*>(context_.get()), steps);
}

void Matcher::set_last_start(size_t offset) {
  pcre2_set_offset_limit(static_cast<pcre2_match_context*>(context_.get()), offset);
}

void Matcher::set_watcher(Watcher* watcher) {
  pcre2_set_callout(static_cast<pcre2_match_context*>(context_.get()), pass_on_callout, watcher);
}

bool Matcher::grow_stack() {
  // Only the pages that are used cost anything. Giving more back would overrun a budget.
  constexpr size_t kMaxBytes = size_t{256} << 20;
  constexpr size_t kFirstBytes = size_t{1} << 20;
  if (stack_bytes_ == kMaxBytes) return false;
  const size_t bytes = std::clamp(16 * stack_bytes_, kFirstBytes, kMaxBytes);
  stack_ =
      own<pcre2_jit_stack, pcre2_jit_stack_free>(pcre2_jit_stack_create(bytes, bytes, nullptr));
  stack_bytes_ = bytes;
  pcre2_jit_stack_assign(static_cast<pcre2_match_context*>(context_.get()), nullptr, stack_.get());
  return true;
}

Matcher::Result Matcher::run(const Program& program, const Input& input) {
  const Program::Runnable& ready = runnable(program, input.whole);
  const int status = (ready.has_machine_code ? pcre2_jit_match : pcre2_match)(
      static_cast<const pcre2_code*>(ready.code.get()),
      reinterpret_cast<PCRE2_SPTR>(input.units.data()), input.units.size(), input.first_start,
      PCRE2_NO_UTF_CHECK | (input.whole ? 0 : PCRE2_PARTIAL_HARD),
      static_cast<pcre2_match_data*>(data_.get()),
      static_cast<pcre2_match_context*>(context_.get()));
  if (status >= 0) return Result::kMatch;
  switch (status) {
    case PCRE2_ERROR_NOMATCH:
      return Result::kNoMatch;
    case PCRE2_ERROR_PARTIAL:
      return Result::kNeedsMoreText;
    case PCRE2_ERROR_JIT_STACKLIMIT:
      return Result::kNeedsMoreStack;
    case PCRE2_ERROR_CALLOUT:
      return Result::kGaveUp;
    case PCRE2_ERROR_NOMEMORY:
      return Result::kOutOfMemory;
    default:  // Its limits on steps and on the heap, and recursion that takes no text.
      return Result::kOverLimit;
  }
}

size_t Matcher::attempt_start() const {
  return pcre2_get_startchar(static_cast<pcre2_match_data*>(data_.get()));
}

}  // namespace skf::regex
