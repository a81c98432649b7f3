// Threads. Work is always cut into tasks by its size and never by the number of threads, and
// results are joined in task order, so that the output is the same at any count.
#pragma once

#include <cstdint>
#include <functional>

namespace subtour {

// Runs `work` with at most this many threads at its disposal; 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

// Calls task(0), ..., task(count - 1), in any order and perhaps at the same time.
void for_each_task(std::int32_t count, const std::function<void(std::int32_t)>& task);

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

}  // namespace subtour
