#include "tree/workers.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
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

class Workers {
 public:
  using Take = std::function<bool(const Walk::Step&, Report&)>;

  Workers(Walk& walk, const Take& take) : walk_(walk), take_(take) {}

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
      std::unique_lock walking(walk_mutex_);
      const std::optional<Walk::Step> step = walk_.next();
      if (!step) return;
      const uint64_t number = steps_taken_++;
      walking.unlock();
      Report report([this, number] { wait_for_turn(number); });
      if (!take_(*step, report)) goes_on_ = false;
      hand_in(number, std::move(report));
    }
  } catch (...) {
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

  Walk& walk_;
  const Take& take_;
  std::atomic<bool> goes_on_ = true;

  std::mutex walk_mutex_;
  uint64_t steps_taken_ = 0;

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
