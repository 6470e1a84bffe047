#include "output/report.hpp"

#include <utility>

#include "output/printing.hpp"

namespace cli {

void Report::write(std::string_view bytes) {
  constexpr size_t kMostHeldBytes = size_t{2} << 20;
  if (wait_for_turn_ && output_.size() + bytes.size() > kMostHeldBytes) {
    wait_for_turn_();
    release();
  }
  if (wait_for_turn_) {
    output_ += bytes;
  } else {
    write_output(bytes);
  }
}

void Report::tell(std::string message) {
  messages_.push_back(std::move(message));
  if (!wait_for_turn_) release();
}

void Report::flush() {
  wants_flush_ = true;
  if (!wait_for_turn_) release();
}

size_t Report::held_bytes() const {
  size_t bytes = sizeof(Report) + output_.capacity();
  for (const std::string& message : messages_) bytes += message.size();
  return bytes;
}

void Report::release() {
  wait_for_turn_ = nullptr;
  write_output(std::exchange(output_, {}));
  // Where both go to one place, a message stays in order with the results.
  if (std::exchange(wants_flush_, false) || !messages_.empty()) flush_output();
  for (const std::string& message : std::exchange(messages_, {})) complain(message);
}

}  // namespace cli
