// An LpState in a few bits for each way in which it differs from a *reference*, which is the LP
// that the root branched on. Rows are only named, by their numbers in the pool, so that a waiting
// node keeps no cut alive.
//
// Checkpoints store these bytes, so their meaning must not change.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "search/node_lp.h"

namespace subtour::search {

struct PackedLp {
  std::string columns;  // With the states of the base rows.
  std::string rows;
};

struct NamedRow {
  CutId cut;
  general::State state;
  bool is_branching;
  Interval bounds;  // Only of a branching, and then whole or infinite.
};

// The state without its rows, and with its columns in the order of their keys.
[[nodiscard]] LpState as_reference(LpState state);

// Unpacking throws std::out_of_range on bytes that were not packed so.
[[nodiscard]] std::string pack_columns(const LpState& state, const LpState& reference);
[[nodiscard]] LpState unpack_columns(std::string_view bytes, const LpState& reference);
[[nodiscard]] std::string pack_rows(std::vector<NamedRow> rows);
[[nodiscard]] std::vector<NamedRow> unpack_rows(std::string_view bytes);

[[nodiscard]] PackedLp pack(const LpState& state, const LpState& reference, Pool& pool);
// Without the rows that the pool has forgotten.
[[nodiscard]] LpState unpack(const PackedLp& packed, const LpState& reference, const Pool& pool);

}  // namespace subtour::search
