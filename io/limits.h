// The largest inputs that are read. A file is refused at the first line that passes one of them.
#pragma once

#include <cstdint>

namespace subtour::input_limit {

inline constexpr std::int64_t cities = 100'000'000;
inline constexpr std::int64_t matrix_cities = 100'000;
inline constexpr std::int64_t listed_edges = 500'000'000;
// Of a cost or a coordinate. Whole numbers of this size are exact, and their squares fit a float.
inline constexpr double magnitude = 1e15;
// Of a row of a table, and of a tag or a text in XML.
inline constexpr std::int64_t row_bytes = 16 << 20;
inline constexpr std::int64_t row_cells = matrix_cities + 100;
// Of the elements of XML, and of the lists and objects of JSON.
inline constexpr std::int64_t nesting = 100;
inline constexpr std::int64_t json_lists = 50'000;
// Of a workbook, which is held in its packed form.
inline constexpr std::int64_t archive_bytes = 128 << 20;
// Packed data that unpacks to more than `unpacked_slack` bytes may grow `unpacked_ratio` times.
// Rows that differ stay below that, and one that repeats passes it even with `gzip --fast`.
inline constexpr std::int64_t unpacked_ratio = 128;
inline constexpr std::int64_t unpacked_slack = 8 << 20;
// A matrix may well repeat one cost, so each of its entries adds this to the slack. It holds a
// number of full precision in UTF-16.
inline constexpr std::int64_t unpacked_bytes_per_cost = 64;
// Of the vertices of a graph or the points of a map, so that every sum is exact as a double.
inline constexpr std::int64_t total_weight = 1'000'000'000'000'000;
// The edges of a graph that is not listed: a complement, or the conflicts of a map.
inline constexpr std::int64_t implied_edges = 50'000'000;
// The cities that must be visited on roads, whose costs make a matrix.
inline constexpr std::int64_t stops = 20'000;
// Of a merchant or a fleet: its cities; an amount, a capacity or a depot's trucks; a cost, a time
// or a profit; the sum of the costs or profits of any plan; and all amounts over the capacity.
inline constexpr std::int64_t freight_cities = 1000;
inline constexpr std::int64_t freight_count = 1'000'000'000;
inline constexpr double freight_number = 1e12;
inline constexpr double freight_sum = 1e15;
inline constexpr std::int64_t truckloads = 10'000;

}  // namespace subtour::input_limit
