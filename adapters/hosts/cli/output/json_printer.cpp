#include "output/json_printer.hpp"

#include <array>
#include <cstdio>

#include "output/printing.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

void append_base64(std::string& json, std::string_view bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    uint32_t bits = 0;
    for (size_t index = 0; index < 3; ++index)
      bits = bits << 8 | (index < group.size() ? static_cast<uint8_t>(group[index]) : 0U);
    for (size_t index = 0; index < 4; ++index)
      json += index <= group.size() ? kDigits[bits >> (18 - 6 * index) & 63] : '=';
  }
}

// Beyond what JSON demands, it escapes all that a terminal would act on.
void append_escaped(std::string& json, std::string_view text) {
  constexpr std::string_view kSpecial = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  size_t plain_from = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<uint8_t>(text[at]);
    if (byte >= ' ' && byte < 0x7F && byte != '"' && byte != '\\') continue;
    const CodePoint code_point = code_point_at(text, at);
    const size_t special = kSpecial.find(text[at]);
    if (special != std::string_view::npos || is_unsafe(code_point.value)) {
      json += text.substr(plain_from, at - plain_from);
      plain_from = at + code_point.bytes;
      std::array<char, 16> escape = {'\\'};
      if (special != std::string_view::npos) {
        escape[1] = kLetters[special];
      } else {
        std::snprintf(escape.data(), escape.size(), "\\u%04x",
                      static_cast<unsigned>(code_point.value));
      }
      json += escape.data();
    }
    at += code_point.bytes - 1;
  }
  json += text.substr(plain_from);
}

void append_data(std::string& json, std::string_view bytes) {
  const bool is_text = is_valid_utf8(bytes);
  json += is_text ? R"({"text":")" : R"({"bytes":")";
  is_text ? append_escaped(json, bytes) : append_base64(json, bytes);
  json += "\"}";
}

std::string json_of(std::chrono::nanoseconds time) {
  constexpr int64_t kSecond = 1'000'000'000;
  return R"({"secs":)" + std::to_string(time.count() / kSecond) + R"(,"nanos":)" +
         std::to_string(time.count() % kSecond) + R"(,"human":")" +
         std::to_string(std::chrono::duration<double>(time).count()) + "s\"}";
}

std::string json_of(const Statistics& statistics) {
  const std::pair<const char*, uint64_t> counts[] = {{"searches", statistics.files},
                                                     {"searches_with_match", statistics.files},
                                                     {"bytes_searched", statistics.bytes_searched},
                                                     {"bytes_printed", statistics.bytes_printed},
                                                     {"matched_lines", statistics.matched_lines},
                                                     {"matches", statistics.matches}};
  std::string json = R"({"elapsed":)" + json_of(statistics.elapsed);
  for (const auto& [name, count] : counts)
    json.append(",\"").append(name).append("\":").append(std::to_string(count));
  return json + '}';
}

}  // namespace

Statistics& Statistics::operator+=(const Statistics& other) {
  elapsed += other.elapsed;
  files += other.files;
  bytes_searched += other.bytes_searched;
  bytes_printed += other.bytes_printed;
  matched_lines += other.matched_lines;
  matches += other.matches;
  return *this;
}

std::string json_summary(const Statistics& statistics, std::chrono::nanoseconds elapsed) {
  return R"({"type":"summary","data":{"elapsed_total":)" + json_of(elapsed) + R"(,"stats":)" +
         json_of(statistics) + "}}\n";
}

uint64_t JsonPrinter::advance(const Window& window, MatchStream& matches) {
  matches.each_match(window, [&](skf_range match) {
    print_record_before(window, match.start);
    add(window, match, matches);
    return true;
  });
  print_record_before(window, window.is_last ? UINT64_MAX : matches.resume());
  if (!first_nul_ && (!window.is_last || !path_.empty())) {
    const size_t nul = window.text.find('\0');
    if (nul != std::string_view::npos) first_nul_ = window.start + nul;
  }
  statistics_.bytes_searched = window.end();
  if (window.is_last) return window.end();
  const uint64_t needed_from = matches.needed_from(window);
  lines_.pass(window, needed_from);
  return std::min(needed_from, submatches_.empty() ? lines_.line_start() : start_);
}

void JsonPrinter::add(const Window& window, skf_range match, MatchStream& matches) {
  if (submatches_.empty()) {
    lines_.pass(window, match.start);
    first_line_ = lines_.line();
    start_ = lines_.line_start();
  } else {
    submatches_ += ',';
  }
  reach_ = std::max(reach_, match.start == match.end ? match.end : match.end - 1);
  submatches_ += R"({"match":)";
  append_data(submatches_, window.between(match.start, match.end));
  if (has_replacement_) {
    submatches_ += R"(,"replacement":)";
    append_data(submatches_, matches.new_text().text);
  }
  submatches_.append(R"(,"start":)").append(std::to_string(match.start - start_));
  submatches_.append(R"(,"end":)").append(std::to_string(match.end - start_)) += '}';
  ++statistics_.matches;
}

// Prints the record if its last line is whole, and ends before the next match can start.
void JsonPrinter::print_record_before(const Window& window, uint64_t next_match) {
  if (submatches_.empty()) return;
  std::string_view rest = window.text.substr(window.index(reach_));
  rest.remove_prefix(static_cast<size_t>(std::ranges::find_if(rest, is_line_end) - rest.begin()));
  reach_ = window.end() - rest.size();
  if (!window.is_last && (rest.empty() || rest == "\r")) return;
  const uint64_t past_line = reach_ + (rest.starts_with("\r\n") ? 2 : 1);
  if (next_match < past_line) return;

  if (path_.empty()) {
    append_data(path_, file_ == "-" ? "<stdin>" : file_);
    print(R"({"type":"begin","data":{"path":)" + path_ + "}}\n");
  }
  const std::string_view lines = window.between(start_, std::min(past_line, window.end()));
  statistics_.matched_lines += count_line_ends(lines) + (rest.empty() ? 1 : 0);
  std::string json;
  json.reserve(path_.size() + lines.size() + 192);
  json.append(R"({"type":"match","data":{"path":)").append(path_).append(R"(,"lines":)");
  append_data(json, lines);
  json.append(R"(,"line_number":)").append(std::to_string(first_line_));
  json.append(R"(,"absolute_offset":)").append(std::to_string(start_));
  print(json.append(R"(,"submatches":[)"));
  print(submatches_.append("]}}\n"));
  submatches_.clear();
}

void JsonPrinter::print(std::string_view json) {
  statistics_.bytes_printed += json.size();
  report_.write(json);
}

Statistics JsonPrinter::finish() {
  if (path_.empty()) return {};
  statistics_.files = 1;
  statistics_.elapsed = std::chrono::steady_clock::now() - started_;
  report_.write(R"({"type":"end","data":{"path":)" + path_ + R"(,"binary_offset":)" +
                (first_nul_ ? std::to_string(*first_nul_) : "null") + R"(,"stats":)" +
                json_of(statistics_) + "}}\n");
  report_.flush();
  return statistics_;
}

}  // namespace cli
