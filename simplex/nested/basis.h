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
//
// A cut whose sets cross others is a *crossing row*: no node of the tree, but a list of edges with
// whole weights. It has a slack and owns a variable like any other. But a basis with such rows is
// factored, and then a row owns the variable that was eliminated in it, which need not meet it.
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

template <TypedId Id>
struct Weighted {
  Id id;
  std::int32_t weight;
};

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

  // The rows that a variable meets, but an edge's crossing rows. Its two cities come first.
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

  // The variables that meet a row, but a crossing row's edges. Loops are left out, because they
  // never enter the basis.
  [[nodiscard]] std::span<const VarId> members(RowId row) const { return members_[row].items(); }
  // The basic edges among them.
  [[nodiscard]] std::span<const VarId> basic_edges(RowId row) const {
    return basic_edges_[row].items();
  }
  // The whole of a column or a row, with weights: visit(id, weight).
  template <class Visit>
  void for_each_entry(VarId var, const Visit& visit) const {
    for (const RowId row : column(var)) visit(row, 1);
    if (index_of(var) >= crossing_columns_.size()) return;
    for (const auto& [row, weight] : crossing_columns_[var]) visit(row, weight);
  }
  template <class Visit>
  void for_each_entry(RowId row, const Visit& visit) const {
    for (const VarId var : members(row)) visit(var, 1);
    if (index_of(row) >= crossing_rows_.size()) return;
    for (const auto& [edge, weight] : crossing_rows_[row]) visit(edge, weight);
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

  // Adds a crossing row with no edges yet, which owns its slack.
  RowId add_crossing_row();
  void add_entry(RowId crossing_row, VarId edge, std::int32_t weight);
  // Requires basic slacks.
  void remove_crossing_rows(std::span<const RowId> rows);
  // Makes just these variables basic. Others that were go to their lower bounds.
  void set_owners(const IdVector<RowId, VarId>& owned);

  // Takes over another basis of the same matrix.
  void rewind(const Basis& other) {
    set_owners(other.owned_);
    states_ = other.states_;
  }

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

 private:
  VarId add_var(VarState state);
  void open_row(RowId row);
  void add_slack(RowId cut);
  void close_row(RowId cut);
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
  // These two reach only as far as there are entries, so that nested cuts do not pay for them.
  IdVector<RowId, std::vector<Weighted<VarId>>> crossing_rows_;
  IdVector<VarId, std::vector<Weighted<RowId>>> crossing_columns_;
  IdVector<VarId, std::uint8_t> leaves_new_cut_;  // All zero between calls.
};

}  // namespace subtour
