#include "simplex/nested/basis.h"

#include <cassert>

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

void Basis::reserve(std::int32_t rows, std::int32_t vars) {
  owned_.reserve(rows);
  members_.reserve(rows);
  basic_edges_.reserve(rows);
  columns_.reserve(vars);
  states_.reserve(vars);
  owners_.reserve(vars);
  leaves_new_cut_.reserve(vars);
}

VarId Basis::add_var(VarState state) {
  columns_.push_back({});
  owners_.push_back(no_row);
  leaves_new_cut_.push_back(0);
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
      leaves_new_cut_[var] ^= 1U;
      __builtin_prefetch(&columns_[var]);
    }
    if (!tree_.is_city(part)) leaves_new_cut_[slack(part)] = 0;
  }
  for (const RowId part : siblings) {
    for (const VarId edge : members(part)) {
      if (leaves_new_cut_[edge] == 0) continue;
      leaves_new_cut_[edge] = 0;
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
  for (const RowId cut : cuts) {
    assert(owned_[cut] == slack(cut));
    for (const VarId var : members(cut)) __builtin_prefetch(&columns_[var]);
    for (const VarId var : members(cut)) columns_[var].erase(cut);
    members_[cut] = {};
    basic_edges_[cut] = {};
    states_[slack(cut)] = VarState::fixed;
    owned_[cut] = no_var;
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

}  // namespace subtour
