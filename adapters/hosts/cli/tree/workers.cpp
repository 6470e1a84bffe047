#include "tree/workers.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

namespace cli {
namespace {

// Beyond this, threads only queue for the walk.
constexpr int kMostThreads = 16;
// How far the others may run ahead of a slow file, in bytes of finished reports.
constexpr size_t kMostWaitingBytes = size_t{8} << 20;

int usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return kMostThreads;
  return std::min(CPU_COUNT(&cores), kMostThreads);
}

// Shares out a walk's steps. Whichever thread finds few in stock walks on, while the others take
// from the stock and so need not wait for a folder to be read.
class Steps {
 public:
  explicit Steps(Walk& walk) : walk_(walk) {}

  // The next, with its number.
  std::optional<std::pair<uint64_t, Walk::Step>> take() {
    std::unique_lock lock(mutex_);
    while (!has_ended_ && stock_.size() < kBatch) {
      if (!is_walking_) {
        restock(lock);
      } else if (stock_.empty()) {
        is_restocked_.wait(lock);
      } else {
        break;
      }
    }
    if (stock_.empty()) return std::nullopt;
    std::pair next(taken_++, std::move(stock_.front()));
    stock_.pop_front();
    return next;
  }

  void stop() {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
    is_restocked_.notify_all();
  }

 private:
  static constexpr size_t kBatch = 64;

  void restock(std::unique_lock<std::mutex>& lock) {
    is_walking_ = true;
    lock.unlock();
    std::vector<Walk::Step> batch;
    for (std::optional<Walk::Step> step; batch.size() < kBatch && (step = walk_.next());)
      batch.push_back(std::move(*step));
    lock.lock();
    is_walking_ = false;
    has_ended_ |= batch.size() < kBatch;
    std::ranges::move(batch, std::back_inserter(stock_));
    is_restocked_.notify_all();
  }

  Walk& walk_;
  std::mutex mutex_;
  std::condition_variable is_restocked_;
  std::deque<Walk::Step> stock_;
  uint64_t taken_ = 0;
  bool is_walking_ = false;
  bool has_ended_ = false;
};

class Workers {
 public:
  using Take = std::function<bool(const Walk::Step&, Report&)>;

  Workers(Walk& walk, const Take& take) : steps_(walk), take_(take) {}

  void run() {
    std::vector<std::thread> others;
    try {
      for (int left = usable_cores() - 1; left > 0; --left) others.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      // The process may have no more threads, and those that it has will do.
    }
    work();
    for (std::thread& other : others) other.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void work() try {
    while (goes_on_) {
      const auto next = steps_.take();
      if (!next) return;
      const uint64_t number = next->first;
      Report report([this, number] { wait_for_turn(number); });
      if (!take_(next->second, report)) goes_on_ = false;
      hand_in(number, std::move(report));
    }
  } catch (...) {
    steps_.stop();
    const std::lock_guard lock(output_mutex_);
    if (!failure_) failure_ = std::current_exception();
    goes_on_ = false;
    turn_has_moved_.notify_all();
  }

  void wait_for_turn(uint64_t number) {
    std::unique_lock lock(output_mutex_);
    turn_has_moved_.wait(lock, [&] { return turn_ == number || failure_; });
    if (failure_) std::rethrow_exception(failure_);
  }

  void hand_in(uint64_t number, Report report) {
    std::unique_lock lock(output_mutex_);
    if (number != turn_) {
      waiting_bytes_ += report.held_bytes();
      waiting_.emplace(number, std::move(report));
      turn_has_moved_.wait(lock, [&] { return waiting_bytes_ < kMostWaitingBytes || failure_; });
      return;
    }
    report.release();
    for (++turn_; auto next = waiting_.extract(turn_); ++turn_) {
      waiting_bytes_ -= next.mapped().held_bytes();
      next.mapped().release();
    }
    turn_has_moved_.notify_all();
  }

  Steps steps_;
  const Take& take_;
  std::atomic<bool> goes_on_ = true;

  std::mutex output_mutex_;
  std::condition_variable turn_has_moved_;
  uint64_t turn_ = 0;  // The step whose report is to be printed next.
  std::map<uint64_t, Report> waiting_;
  size_t waiting_bytes_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void take_on_every_core(Walk& walk, const std::function<bool(const Walk::Step&, Report&)>& take) {
  Workers(walk, take).run();
}

}  // namespace cli
