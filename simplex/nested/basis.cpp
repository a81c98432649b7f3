#include "simplex/nested/basis.h"

#include <cassert>
#include <utility>

namespace subtour {

Basis::Basis(std::int32_t city_count)
    : tree_(city_count), owned_(city_count), members_(city_count), basic_edges_(city_count) {
  for (const RowId row : row_ids()) {
    const VarId loop = add_var(VarState::basic);
    columns_[loop].push_back(row);
    give(loop, row);
  }
}

VarId Basis::find_edge(CityId u, CityId v) const {
  for (const VarId edge : members(row_of(u))) {
    const CityPair pair = ends(edge);
    if (pair.u == v || pair.v == v) return edge;
  }
  return no_var;
}

RowId Basis::tight_cut_around(VarId var) const {
  const RowId top =
      is_edge(var) ? tree_.climb(ends(var).u, ends(var).v, [](RowId) {}).u : column(var).front();
  RowId cut = tree_.parent(top);
  while (cut != no_row && is_basic(slack(cut))) cut = tree_.parent(cut);
  return cut;
}

void Basis::reserve(std::int32_t rows, std::int32_t vars) {
  owned_.reserve(rows);
  members_.reserve(rows);
  basic_edges_.reserve(rows);
  columns_.reserve(vars);
  states_.reserve(vars);
  owners_.reserve(vars);
  marks_.reserve(vars);
}

VarId Basis::add_var(VarState state) {
  columns_.push_back({});
  owners_.push_back(no_row);
  marks_.push_back(0);
  return states_.push_back(state);
}

VarId Basis::add_edge(CityId u, CityId v, VarState state) {
  assert(u != v && state != VarState::basic);
  const VarId edge = add_var(state);
  const auto meet = [&](RowId row) {
    columns_[edge].push_back(row);
    members_[row].push_back(edge);
  };
  meet(row_of(u));
  meet(row_of(v));
  tree_.climb(u, v, meet);
  return edge;
}

RowId Basis::add_cut(std::span<const RowId> siblings) {
  const RowId cut = tree_.insert(siblings);
  if (index_of(cut) == row_limit()) {
    owned_.push_back(no_var);
    members_.push_back({});
    basic_edges_.push_back({});
    slacks_.push_back(add_var(VarState::basic));
  }
  for (const RowId part : siblings) __builtin_prefetch(&members_[part]);
  // An edge leaves the union if it meets just one of its parts.
  for (const RowId part : siblings) {
    for (const VarId var : members(part)) {
      marks_[var] ^= 1U;
      __builtin_prefetch(&columns_[var]);
    }
    if (!tree_.is_city(part)) marks_[slack(part)] = 0;
  }
  for (const RowId part : siblings) {
    for (const VarId edge : members(part)) {
      if (marks_[edge] == 0) continue;
      marks_[edge] = 0;
      columns_[edge].push_back(cut);
      members_[cut].push_back(edge);
      if (is_basic(edge)) basic_edges_[cut].push_back(edge);
    }
  }
  columns_[slack(cut)].push_back(cut);
  members_[cut].push_back(slack(cut));
  states_[slack(cut)] = VarState::basic;
  give(slack(cut), cut);
  return cut;
}

void Basis::remove_cuts(std::span<const RowId> cuts) {
  constexpr std::size_t long_column = 16;
  std::vector<VarId> long_edges;  // Each loses all its cuts in one pass.
  for (const RowId cut : cuts) {
    assert(owned_[cut] == slack(cut));
    for (const VarId var : members(cut)) __builtin_prefetch(&columns_[var]);
    for (const VarId var : members(cut)) {
      if (column(var).size() < long_column) {
        columns_[var].erase(cut);
      } else if (std::exchange(marks_[var], 1) == 0) {
        long_edges.push_back(var);
      }
    }
    members_[cut] = {};
    basic_edges_[cut] = {};
    states_[slack(cut)] = VarState::fixed;
    owned_[cut] = no_var;
  }
  for (const VarId edge : long_edges) {
    const auto old = std::exchange(columns_[edge], {});
    for (const RowId row : old.items()) {
      if (in_use(row)) columns_[edge].push_back(row);
    }
    marks_[edge] = 0;
  }
  tree_.erase(cuts);
}

void Basis::exchange(VarId entering, std::span<const RowId> path, VarState leaving_state) {
  VarId handed_on = entering;
  for (const RowId row : path) {
    const VarId released = owned_[row];
    give(handed_on, row);
    handed_on = released;
  }
  const VarId leaving = handed_on;
  states_[leaving] = leaving_state;
  states_[entering] = VarState::basic;
  if (is_edge(leaving)) {
    for (const RowId row : column(leaving)) basic_edges_[row].erase(leaving);
  }
  if (is_edge(entering)) {
    for (const RowId row : column(entering)) basic_edges_[row].push_back(entering);
  }
}

void Basis::set_states(const IdVector<VarId, VarState>& states) {
  IdVector<RowId, std::uint8_t> is_stale(row_limit(), 0);
  IdVector<RowId, RowId> reached_from(row_limit());
  IdVector<RowId, VarId> seekers(row_limit(), no_var);
  std::vector<RowId> queue;
  for (const VarId var : var_ids()) {
    if (is_basic(var) == (states[var] == VarState::basic)) continue;
    for (const RowId row : column(var)) is_stale[row] = 1;
    if (is_basic(var)) continue;
    // A breadth-first search for a row whose variable is to leave.
    const auto reach_rows = [&](VarId through, RowId from) {
      for (const RowId row : column(through)) {
        if (std::exchange(seekers[row], var) == var) continue;
        reached_from[row] = from;
        queue.push_back(row);
        if (states[owned_[row]] != VarState::basic) return true;
      }
      return false;
    };
    queue.clear();
    bool is_found = reach_rows(var, no_row);
    for (std::size_t turn = 0; !is_found; ++turn)
      is_found = reach_rows(owned_[queue.at(turn)], queue[turn]);
    for (RowId row = queue.back(); row != no_row; row = reached_from[row])
      give(reached_from[row] == no_row ? var : owned_[reached_from[row]], row);
  }

  states_ = states;
  for (const RowId row : row_ids()) {
    if (is_stale[row] == 0) continue;
    basic_edges_[row] = {};
    for (const VarId var : members(row)) {
      if (is_basic(var) && is_edge(var)) basic_edges_[row].push_back(var);
    }
  }
}

}  // namespace subtour
