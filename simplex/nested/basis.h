// The matrix of the LP, and a basis of it.
//
// A row is a city or a cut. The cuts are nested, so with the cities as leaves they form a tree.
// The column of edge uv has a 1 in each row on the tree path from u to v, the common ancestor left
// out. Every row also has a logical variable that meets it alone: a city's is an artificial loop,
// and a cut's is its slack.
//
// Invariant: each row owns one basic variable whose column meets it, and no other variable is
// basic. With no cuts that is an odd 1-forest: a city owns the edge to its parent, and each odd
// cycle, or loop, is oriented.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "core/instance.h"
#include "core/laminar_family.h"
#include "core/small_list.h"

namespace subtour {

enum class VarState : std::int8_t {
  at_upper = -1,
  fixed = 0,  // Nonbasic with equal bounds, or the slack of a cut that is gone.
  at_lower = 1,
  basic = 2,
};

// The sign of the move that a variable in this state could enter with, or 0.
[[nodiscard]] constexpr int free_direction(VarState state) {
  return state == VarState::basic ? 0 : static_cast<int>(state);
}

class Basis {
 public:
  // Every city owns its loop.
  explicit Basis(std::int32_t city_count);

  [[nodiscard]] const LaminarFamily& tree() const { return tree_; }
  [[nodiscard]] std::int32_t city_count() const { return tree_.city_count(); }
  [[nodiscard]] bool in_use(RowId row) const { return owned_[row] != no_var; }
  // Includes ids that are not in use.
  [[nodiscard]] IdRange<RowId> row_ids() const { return owned_.ids(); }
  [[nodiscard]] std::int32_t row_limit() const { return owned_.size(); }
  [[nodiscard]] IdRange<VarId> var_ids() const { return states_.ids(); }
  [[nodiscard]] std::int32_t var_limit() const { return states_.size(); }

  // How many variables there is memory for.
  [[nodiscard]] std::int32_t var_room() const { return states_.capacity(); }

  // The rows that a variable meets. An edge's two cities come first.
  [[nodiscard]] std::span<const RowId> column(VarId var) const { return columns_[var].items(); }
  [[nodiscard]] bool is_edge(VarId var) const { return column(var).size() >= 2; }
  [[nodiscard]] bool is_loop(VarId var) const { return index_of(var) < city_count(); }
  [[nodiscard]] CityPair ends(VarId edge) const {
    const std::span<const RowId> rows = column(edge);
    return {city_of(rows[0]), city_of(rows[1])};
  }
  // The edge between two cities, or `no_var`. O(edges at u).
  [[nodiscard]] VarId find_edge(CityId u, CityId v) const;

  // A city in or next to a row that is in use.
  [[nodiscard]] CityId place(RowId row) const {
    if (tree_.is_city(row)) return city_of(row);
    const VarId first = members(row).front();
    return is_edge(first) ? ends(first).u : CityId{0};
  }

  // The smallest cut with a nonbasic slack that holds all rows of a variable, or `no_row`.
  [[nodiscard]] RowId tight_cut_around(VarId var) const;

  // The variables that meet a row. Loops are left out, because they never enter the basis.
  [[nodiscard]] std::span<const VarId> members(RowId row) const { return members_[row].items(); }
  // The basic edges among them.
  [[nodiscard]] std::span<const VarId> basic_edges(RowId row) const {
    return basic_edges_[row].items();
  }
  [[nodiscard]] static VarId loop(CityId city) { return VarId{index_of(city)}; }
  [[nodiscard]] VarId slack(RowId cut) const { return slacks_[index_of(cut) - city_count()]; }

  [[nodiscard]] VarState state(VarId var) const { return states_[var]; }
  [[nodiscard]] bool is_basic(VarId var) const { return state(var) == VarState::basic; }
  [[nodiscard]] VarId owned_by(RowId row) const { return owned_[row]; }
  // Requires a basic variable.
  [[nodiscard]] RowId owner(VarId var) const { return owners_[var]; }

  void reserve(std::int32_t rows, std::int32_t vars);
  // Adds a nonbasic edge. O(length of its column).
  VarId add_edge(CityId u, CityId v, VarState state);
  // Adds the union of some siblings of the tree as a row that owns its slack, which leaves the
  // rest of the basis as it is. O(edges that meet the siblings).
  RowId add_cut(std::span<const RowId> siblings);
  // Requires cuts with basic slacks, which they then own.
  void remove_cuts(std::span<const RowId> cuts);

  // Moves a nonbasic variable to another nonbasic state.
  void set_state(VarId var, VarState state) { states_[var] = state; }
  // The city takes back its loop, and what it owned leaves the basis. Requires that there are no
  // cuts, when that always gives an odd 1-forest again.
  void take_back_loop(CityId city, VarState leaving_state) {
    const RowId row = row_of(city);
    exchange(loop(city), {&row, 1}, leaving_state);
  }
  // Requires that `entering` meets the first row of `path`, and that what each row owns meets the
  // next. Ownership shifts along the path, and what its last row owned leaves the basis.
  void exchange(VarId entering, std::span<const RowId> path, VarState leaving_state);
  // Requires that the variables called basic are a basis. Ownership shifts along shortest paths.
  void set_states(const IdVector<VarId, VarState>& states);

 private:
  VarId add_var(VarState state);
  void give(VarId var, RowId row) {
    owned_[row] = var;
    owners_[var] = row;
  }

  LaminarFamily tree_;
  IdVector<RowId, VarId> owned_;
  IdVector<RowId, SmallList<VarId, 11>> members_;
  IdVector<RowId, SmallList<VarId, 5>> basic_edges_;
  std::vector<VarId> slacks_;  // A cut's id keeps its slack when it is used again.
  IdVector<VarId, SmallList<RowId, 5>> columns_;
  IdVector<VarId, VarState> states_;
  IdVector<VarId, RowId> owners_;
  IdVector<VarId, std::uint8_t> marks_;  // All zero between calls.
};

}  // namespace subtour
