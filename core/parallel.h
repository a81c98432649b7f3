// Threads. Work is always cut into tasks by its size and never by the number of threads, and
// results are joined in task order, so that the output is the same at any count.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

namespace subtour {

// Runs `work` with at most this many threads at its disposal; 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

// From now on each call of `with_threads` starts its threads as it needs them, and ends them before
// it returns. One that cannot start is done without. So no pool is left that a fork would break,
// and none of whose threads could end the process by failing to start another.
void use_teams();

// Calls task(0), ..., task(count - 1), in any order and perhaps at the same time.
void for_each_task(std::int32_t count, const std::function<void(std::int32_t)>& task);

// Calls task() once, and then as many more times as its calls return in all, perhaps at the same
// time.
void run_spawning(const std::function<std::int32_t()>& task);

// Calls both, perhaps at the same time.
inline void do_both(const std::function<void()>& first, const std::function<void()>& second) {
  for_each_task(2, [&](std::int32_t task) { (task == 0 ? first : second)(); });
}

// The items first, ..., last - 1, which are task number `task`.
struct Chunk {
  std::int32_t task;
  std::int32_t first;
  std::int32_t last;
};

[[nodiscard]] constexpr std::int32_t chunk_count(std::int32_t items, std::int32_t chunk_size) {
  return (items + chunk_size - 1) / chunk_size;
}

void for_each_chunk(std::int32_t items, std::int32_t chunk_size,
                    const std::function<void(const Chunk&)>& task);

// The items that task(chunk, list) puts on a list for each chunk, one list after another.
template <class Item, class Task>
[[nodiscard]] std::vector<Item> gather_chunks(std::int32_t items, std::int32_t chunk_size,
                                              const Task& task) {
  std::vector<std::vector<Item>> lists(chunk_count(items, chunk_size));
  for_each_chunk(items, chunk_size, [&](const Chunk& chunk) {
    std::vector<Item> list;  // Apart from the others, whose ends share cache lines.
    task(chunk, list);
    lists[chunk.task] = std::move(list);
  });
  std::size_t total = 0;
  for (const std::vector<Item>& list : lists) total += list.size();
  std::vector<Item> all;
  all.reserve(total);
  for (std::vector<Item>& list : lists) {
    std::move(list.begin(), list.end(), std::back_inserter(all));
    list = std::vector<Item>();
  }
  return all;
}

}  // namespace subtour
