// Under ThreadSanitizer these also show that it knows the order that core/parallel.h promises, and
// no more than that.
#include "core/parallel.h"

#include <gtest/gtest.h>
#include <oneapi/tbb/info.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <numeric>
#include <stdexcept>
#include <thread>

#include "tests/support/four_threads.h"

namespace subtour {
namespace {

// Holds a task until a second one has come, which must then be on another thread. It is relaxed,
// so it gives the two no order.
class Meeting {
 public:
  void attend() {
    count_.fetch_add(1, std::memory_order_relaxed);
    while (count_.load(std::memory_order_relaxed) < 2) std::this_thread::yield();
  }

 private:
  std::atomic<int> count_ = 0;
};

TEST(Parallel, AnExceptionInOneTaskLeavesTheLoopsOfOthersWhole) {
  on_four_threads([] {
    Meeting meeting;
    std::atomic<int> done = 0;
    const auto task = [&](std::int32_t outer) {
      meeting.attend();
      if (outer == 0) throw std::runtime_error("stop");
      std::this_thread::sleep_for(std::chrono::milliseconds(20));  // For the exception to spread.
      for_each_task(8, [&](std::int32_t) { ++done; });
    };
    EXPECT_THROW(for_each_task(2, task), std::runtime_error);
    EXPECT_EQ(done, 8);
  });
}

// Ends with 0 if two tasks met, both kinds of loop were complete, and an exception came through.
[[noreturn]] void work_in_teams() {
  use_teams();
  bool is_right = true;
  for (const int threads : {2, 1, 2}) {
    with_threads(threads, [&] {
      Meeting meeting;
      std::vector<int> cells(16, 0);
      for_each_task(2, [&](std::int32_t outer) {
        if (threads > 1) meeting.attend();
        for_each_task(8, [&](std::int32_t inner) { ++cells[8 * outer + inner]; });
      });
      std::atomic<int> calls = 0;
      run_spawning([&] { return ++calls <= 50 ? 2 : 0; });
      is_right = is_right && cells == std::vector<int>(16, 1) && calls == 101;
    });
  }
  try {
    for_each_task(4, [](std::int32_t) { throw std::runtime_error("stop"); });
  } catch (const std::runtime_error&) {
    std::_Exit(is_right ? 0 : 1);
  }
  std::_Exit(1);
}

TEST(Parallel, TeamsDoTheSameWithThreadsOfTheirOwn) {
  if (tbb::info::default_concurrency() < 2) GTEST_SKIP() << "needs two cores";
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(work_in_teams(), testing::ExitedWithCode(0), "");
}

TEST(Parallel, TasksSeeWhatCameBeforeAndTheCallerSeesWhatTheyDid) {
  on_four_threads([] {
    std::vector<int> cells(64, 0);
    for (int round = 1; round <= 50; ++round) {
      Meeting meeting;
      for_each_task(8, [&](std::int32_t outer) {
        meeting.attend();
        for_each_task(8, [&](std::int32_t inner) { ++cells[(8 * outer + inner + round) % 64]; });
      });
      ASSERT_EQ(cells, std::vector<int>(64, round));
    }
  });
}

TEST(Parallel, ASpawnedCallSeesWhatItsParentDid) {
  on_four_threads([] {
    for (int round = 0; round < 50; ++round) {
      std::vector<int> cells(9, 0);
      std::atomic<int> calls = 0;
      Meeting meeting;
      run_spawning([&] {
        const int call = calls.fetch_add(1, std::memory_order_relaxed);
        if (call > 0) meeting.attend();
        cells[call] = cells[0] + 1;
        return call == 0 ? 8 : 0;
      });
      ASSERT_EQ(std::accumulate(cells.begin(), cells.end(), 0), 1 + 8 * 2);
    }
  });
}

TEST(Parallel, AnExceptionReachesTheCallerAfterTheTasksHaveEnded) {
  on_four_threads([] {
    std::vector<int> cells(2, 0);
    Meeting meeting;
    const auto fail = [&](std::int32_t task) {
      meeting.attend();
      cells[task] = 1;
      throw std::runtime_error("failed");
    };
    EXPECT_THROW(for_each_task(2, fail), std::runtime_error);
    EXPECT_EQ(cells, std::vector<int>(2, 1));
  });
}

#ifdef SUBTOUR_THREAD_SANITIZE
// `run_twice` calls its argument in two tasks.
void expect_a_race(const std::function<void(const std::function<void()>&)>& run_twice) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto race = [&] {
    Meeting meeting;
    std::vector<int> shared(1);
    run_twice([&] {
      meeting.attend();
      for (int turn = 0; turn < 100; ++turn) {
        ++shared[0];
        std::this_thread::yield();
      }
    });
  };
  EXPECT_DEATH((on_four_threads(race), std::exit(0)), "ThreadSanitizer: data race");
}

TEST(ParallelDeathTest, ARaceBetweenTasksIsReported) {
  expect_a_race([](const auto& write) { do_both(write, write); });
}

TEST(ParallelDeathTest, ARaceBetweenSpawnedCallsIsReported) {
  expect_a_race([](const auto& write) {
    std::atomic<int> calls = 0;
    run_spawning([&] {
      if (calls.fetch_add(1, std::memory_order_relaxed) == 0) return 2;
      write();
      return 0;
    });
  });
}
#endif

}  // namespace
}  // namespace subtour
