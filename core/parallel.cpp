#include "core/parallel.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <list>
#include <mutex>
#include <thread>
#include <tuple>

#ifdef SUBTOUR_THREAD_SANITIZE
#include <sanitizer/tsan_interface.h>

// ThreadSanitizer asks for this. It would otherwise see oneTBB's calls of memset and free.
extern "C" const char* __tsan_default_suppressions() { return "called_from_lib:libtbb.so\n"; }
#endif

namespace subtour {
namespace {

// An order between threads that oneTBB keeps: what a thread did before `send` happens before what
// another does after `receive`. ThreadSanitizer cannot see into oneTBB, so it is told, and this
// file is built without it. Tasks get no order among themselves, so their races still show.
struct Handover {
#ifdef SUBTOUR_THREAD_SANITIZE
  void send() { __tsan_release(this); }
  void receive() { __tsan_acquire(this); }
#else
  void send() {}
  void receive() {}
#endif
};

// Carries the first exception of some tasks to the thread that waits for them. oneTBB would do so
// too, but one that was built for libstdc++, as on Debian, corrupts the exceptions of libc++.
class FirstException {
 public:
  // Calls `work`, and says whether it ended without an exception.
  template <class Work>
  bool attempt(const Work& work) {
    try {
      work();
      return true;
    } catch (...) {
      if (!is_taken_.exchange(true)) exception_ = std::current_exception();
      return false;
    }
  }

  // Only once every attempt has ended.
  void rethrow() const {
    if (exception_) std::rethrow_exception(exception_);
  }

 private:
  std::atomic<bool> is_taken_ = false;
  std::exception_ptr exception_;
};

std::atomic<bool> uses_teams = false;
std::atomic<int> teams_in_tbb = 0;
bool is_tbb_broken = false;  // By a fork while other threads may have held its locks.

// The threads of one call of `with_threads`. They fill an arena that has no room for oneTBB's own,
// and take its tasks while they wait for a group that ends with the team. A team of one does
// without oneTBB.
class Team {
 public:
  explicit Team(int size) : size_(size), vacancies_(size - 1), outer_(current) {
    if (size > 1) ++teams_in_tbb;
    current = this;
  }
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team() {
    for (Helper& helper : helpers_) helper.hold = tbb::task_handle();
    for (Helper& helper : helpers_) {
      if (helper.thread.joinable()) helper.thread.join();
    }
    helpers_.clear();
    arena_.terminate();
    current = outer_;
    if (size_ > 1) --teams_in_tbb;
  }

  [[nodiscard]] bool is_alone() const { return size_ == 1; }

  void run(const std::function<void()>& work) {
    if (is_alone()) return work();
    arena_.initialize(size_, /*reserved_for_masters=*/static_cast<unsigned>(size_));
    FirstException first;
    arena_.execute([&] { first.attempt(work); });
    first.rethrow();
  }

  // Starts up to so many more threads.
  void recruit(std::int32_t count) {
    if (vacancies_ == 0) return;
    const std::lock_guard lock(mutex_);
    for (; count > 0 && vacancies_ > 0; --count) {
      const bool has_started = FirstException().attempt([&] {
        Helper& helper = helpers_.emplace_back();
        helper.thread = std::thread([this, &helper] { help(helper); });
      });
      vacancies_ = has_started ? vacancies_ - 1 : 0;
    }
  }

  static inline thread_local Team* current = nullptr;

 private:
  struct Helper {
    tbb::task_group group;
    tbb::task_handle hold = group.defer([] {});
    std::thread thread;
  };

  void help(Helper& helper) {
    current = this;
    // The first exception of a thread needs memory for its bookkeeping, so that is taken now.
    std::ignore = std::current_exception();
    FirstException().attempt([&] { arena_.execute([&] { helper.group.wait(); }); });
  }

  int size_;
  std::atomic<int> vacancies_;
  Team* outer_;
  tbb::task_arena arena_;
  std::mutex mutex_;
  std::list<Helper> helpers_;
};

bool lacks_team() { return uses_teams && Team::current == nullptr; }

bool has_one_thread() {
  return Team::current != nullptr ? Team::current->is_alone()
                                  : tbb::this_task_arena::max_concurrency() == 1;
}

void expect_more_tasks(std::int32_t count) {
  if (Team::current != nullptr) Team::current->recruit(count);
}

}  // namespace

void use_teams() {
  if (uses_teams.exchange(true)) return;
  ::pthread_atfork(nullptr, nullptr, [] { is_tbb_broken = teams_in_tbb > 0; });
}

void with_threads(int threads, const std::function<void()>& work) {
  const int cores = threads == 1 || is_tbb_broken ? 1 : tbb::info::default_concurrency();
  const int count = threads == 0 ? cores : std::min(threads, cores);
  if (uses_teams) return Team(count).run(work);
  tbb::task_arena arena(count);
  FirstException first;
  arena.execute([&] { first.attempt(work); });
  first.rethrow();
}

void for_each_task(std::int32_t count, const std::function<void(std::int32_t)>& task) {
  if (count > 1 && lacks_team()) return with_threads(0, [&] { for_each_task(count, task); });
  if (count <= 1 || has_one_thread()) {
    for (std::int32_t at = 0; at < count; ++at) task(at);
    return;
  }
  expect_more_tasks(count - 1);
  Handover start;
  Handover finish;
  FirstException first;
  // Otherwise an exception elsewhere would cancel these tasks, and the loop would return as if
  // done.
  tbb::task_group_context alone(tbb::task_group_context::isolated);
  const auto run = [&](std::int32_t at) {
    start.receive();
    if (!first.attempt([&] { task(at); })) alone.cancel_group_execution();
    finish.send();
  };
  start.send();
  tbb::parallel_for(0, count, run, tbb::simple_partitioner(), alone);
  finish.receive();
  first.rethrow();
}

void run_spawning(const std::function<std::int32_t()>& task) {
  if (lacks_team()) return with_threads(0, [&] { run_spawning(task); });
  if (Team::current != nullptr && Team::current->is_alone()) {
    for (std::int64_t calls = 1; calls > 0; --calls) calls += task();
    return;
  }
  Handover start;
  Handover finish;
  FirstException first;
  tbb::task_group group;
  const auto turn = [&](const auto& self) -> void {
    start.receive();
    const auto call_and_spawn = [&] {
      // A thread that waits within one call must not take up another meanwhile.
      for (std::int32_t more = tbb::this_task_arena::isolate(task); more > 0; --more) {
        expect_more_tasks(1);
        start.send();
        group.run([&self] { self(self); });
      }
    };
    if (!first.attempt(call_and_spawn)) group.cancel();
    finish.send();
  };
  start.send();
  group.run_and_wait([&] { turn(turn); });
  finish.receive();
  first.rethrow();
}

void for_each_chunk(std::int32_t items, std::int32_t chunk_size,
                    const std::function<void(const Chunk&)>& task) {
  for_each_task(chunk_count(items, chunk_size), [&](std::int32_t at) {
    task({.task = at, .first = at * chunk_size, .last = std::min(items, (at + 1) * chunk_size)});
  });
}

}  // namespace subtour
