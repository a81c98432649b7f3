// The largest inputs that are read. A file is refused at the first line that passes one of them.
#pragma once

#include <cstdint>

namespace subtour::input_limit {

inline constexpr std::int64_t cities = 100'000'000;
inline constexpr std::int64_t matrix_cities = 100'000;
inline constexpr std::int64_t listed_edges = 500'000'000;
// Of a cost or a coordinate. Whole numbers of this size are exact, and their squares fit a float.
inline constexpr double magnitude = 1e15;
// Of a row of a table.
inline constexpr std::int64_t row_bytes = 16 << 20;

}  // namespace subtour::input_limit
