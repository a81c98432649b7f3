#include "solver/cuts/lp_state.h"

#include "core/buckets.h"

namespace subtour {

LpState::Column column_of(const Lp<double>& lp, VarId edge) {
  const auto [lower, upper] = lp.bounds(edge);
  return {lp.basis().ends(edge), static_cast<std::int8_t>(lower), static_cast<std::int8_t>(upper),
          lp.basis().state(edge)};
}

LpState state_of_nested(const Lp<double>& lp, CutPool& pool) {
  const Basis& basis = lp.basis();
  LpState state;
  for (const VarId var : basis.var_ids()) {
    if (basis.is_edge(var)) state.columns.push_back(column_of(lp, var));
  }
  // In this order of the cities, each cut is a run that starts with its own.
  const CutNumbers numbers(basis.tree());
  const Buckets<CityId> cities(count_of(numbers.cuts()) + 1, [&](const auto& put) {
    for (const CityId city : IdRange<CityId>(basis.city_count()))
      put(numbers.around(row_of(city)) + 1, city);
  });
  for (std::int32_t number = 0; number < count_of(numbers.cuts()); ++number) {
    const RowId row = numbers.cuts()[number];
    const CityId* const first = cities[number + 1].data();
    const CitySet set({first, first + basis.tree().size(row)});
    const CutId cut = pool.add(normalised(subtour_cut(set, CutSource::mincut), basis.city_count()));
    state.rows.push_back(
        {.cut = cut, .is_tight = !basis.is_basic(basis.slack(row)), .is_branching = false});
  }
  return state;
}

}  // namespace subtour
