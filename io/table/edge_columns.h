// Which columns of a table give its edges.
#pragma once

#include <optional>

#include "io/table/columns.h"

namespace subtour::table {

struct Ends {
  std::size_t from;
  std::size_t to;
  bool are_twins = false;  // Their headings are such as "stop1" and "stop2".
};

struct EdgeColumns {
  Ends ends;
  std::size_t cost;
  std::optional<std::size_t> reverse_cost;
  std::optional<std::size_t> one_way;
  bool has_b_for_both_ways = false;  // Then F is forward and T backward, not false and true.
};

// Whether the heading, or any heading, clearly is that of a cost. A single letter may mean
// anything.
[[nodiscard]] bool names_cost(const Column& column);
[[nodiscard]] bool names_cost(const Columns& all);

// Two columns that name the same cities in the sample, or repeat names under headings such as
// "stop1" and "stop2".
[[nodiscard]] std::optional<Ends> find_ends(const Layout& layout, const Columns& all);

// Whether a column that is no coordinate, label or end may hold the costs.
[[nodiscard]] bool has_room_for_cost(const Layout& layout, const Columns& all, Ends ends);

// Whether the rows join each two of at least four cities, one way or both ways.
[[nodiscard]] bool lists_all_pairs(const std::vector<Row>& rows, Ends ends);
// Whether the second column repeats no value, and nearly all of its values are in the first.
[[nodiscard]] bool lists_ring(const std::vector<Row>& rows);

// Fails if the ends or the cost cannot be told. One of the `extras` is the cost only if no other
// is.
[[nodiscard]] EdgeColumns find_edge_columns(Table& table, const Columns& all,
                                            const std::vector<std::size_t>& extras);

}  // namespace subtour::table
