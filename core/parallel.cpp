#include "core/parallel.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>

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

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  const int cores = tbb::info::default_concurrency();
  tbb::task_arena arena(threads == 0 ? cores : std::min(threads, cores));
  FirstException first;
  arena.execute([&] { first.attempt(work); });
  first.rethrow();
}

void for_each_task(std::int32_t count, const std::function<void(std::int32_t)>& task) {
  if (count <= 1 || tbb::this_task_arena::max_concurrency() == 1) {
    for (std::int32_t at = 0; at < count; ++at) task(at);
    return;
  }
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
  Handover start;
  Handover finish;
  FirstException first;
  tbb::task_group group;
  const auto turn = [&](const auto& self) -> void {
    start.receive();
    const auto call_and_spawn = [&] {
      // A thread that waits within one call must not take up another meanwhile.
      for (std::int32_t more = tbb::this_task_arena::isolate(task); more > 0; --more) {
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
