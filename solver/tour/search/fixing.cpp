#include "solver/tour/search/fixing.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace subtour {
namespace {

constexpr std::size_t most_reserve_per_city = 100;
constexpr std::int32_t columns_per_city = 3;

}  // namespace

void eliminate_edges(const CutPrices& prices, double ceiling, CutContext& context) {
  auto survivors =
      prices.survivors(ceiling, most_reserve_per_city * context.problem.degrees.size());
  if (survivors) context.reserve = std::move(survivors);
}

LpState pruned_state(const CutLp& lp, const CutPrices& prices, double ceiling) {
  std::vector<double> costs;
  costs.reserve(lp.columns().size());
  for (const VarId column : lp.columns()) costs.push_back(lp.lp().reduced_cost(column));
  const auto last =
      costs.begin() + std::min(count_of(costs) - 1, columns_per_city * lp.graph().city_count());
  std::nth_element(costs.begin(), last, costs.end());
  LpState state = lp.state([&](VarId column) {
    return lp.lp().reduced_cost(column) <= *last && !prices.rules_out_move(column, ceiling);
  });
  for (LpState::Column& column : state.columns) {
    if (column.state != VarState::at_upper) continue;
    const VarId var = lp.lp().basis().find_edge(column.ends.u, column.ends.v);
    if (prices.reduced_cost(var) < 0.0 && prices.rules_out_move(var, ceiling)) column.lower = 1;
  }
  return state;
}

}  // namespace subtour
