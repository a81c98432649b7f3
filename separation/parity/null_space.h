// The dependencies among sparse rows over a prime field, by Gaussian elimination a row at a time.
//
// Invariant: each kept row is 1 in its pivot column, and 0 in those of the rows kept before it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace subtour {

struct FieldEntry {
  std::int32_t index;
  std::int32_t value;  // From 1 to the prime less 1.
};
using FieldVector = std::vector<FieldEntry>;

// Requires a value that is no multiple of the prime. O(prime).
[[nodiscard]] std::int32_t inverse_of(std::int32_t value, std::int32_t prime);

class NullSpace {
 public:
  NullSpace(std::int32_t prime, std::int32_t column_count)
      : prime_(prime), column_count_(column_count), work_(column_count, 0) {}

  // Rows are numbered as they come. If this one depends on those kept, the result is the multiples
  // of it and of them that add up to 0. Otherwise it is kept.
  std::optional<FieldVector> add(const FieldVector& row);

 private:
  void add_to_work(const FieldVector& row, std::int32_t factor);
  FieldVector take_work();

  std::int32_t prime_;
  std::int32_t column_count_;
  // After the columns, a kept row has one more index for each given row that went into it.
  std::vector<FieldVector> kept_;
  std::vector<std::int32_t> pivots_;
  std::vector<std::int64_t> work_;  // All zero between calls.
  std::vector<std::int32_t> touched_;
};

}  // namespace subtour
