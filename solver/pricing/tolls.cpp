#include "solver/pricing/tolls.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/exact_sum.h"
#include "core/rational.h"
#include "solver/pricing/toll_fit.h"

namespace subtour {
namespace {

// A constant is a toll from so many typical costs on. No toll may make a cost so many times larger.
constexpr double least_toll = 16;
constexpr double most_growth = 4 * least_toll;

}  // namespace

Tolls::Tolls(const Problem& problem, const Lp<double>& lp, double step)
    : tolls_(problem.degrees.size(), 0.0) {
  const TollFit fit = fit_tolls(problem, lp, step);
  typical_cost_ = fit.typical_cost;
  double largest = 0.0;
  for (const CityId city : tolls_.ids()) {
    // A little stays, so that net costs are not all near 0.
    const double constant = fit.constants[city];
    if (std::abs(constant) > least_toll * typical_cost_) tolls_[city] = constant - typical_cost_;
    largest = std::max(largest, std::abs(tolls_[city]));
  }
  if (largest > 0.0) {
    const Grid grid(2.0 * largest);
    for (double& toll : tolls_) toll = grid.nearest(step > 0.0 ? std::rint(toll) : toll);
    drop_harmful(problem, lp);
  }
  add_up(problem);
}

Tolls::Tolls(const Problem& problem, IdVector<CityId, double> tolls, double typical_cost)
    : tolls_(std::move(tolls)), typical_cost_(typical_cost) {
  add_up(problem);
}

// Huge constants may stand for no toll, as when a tour needs an edge of huge cost.
void Tolls::drop_harmful(const Problem& problem, const Lp<double>& lp) {
  std::vector<CityId> waiting;
  for (const CityId city : tolls_.ids()) waiting.push_back(city);
  while (!waiting.empty()) {
    const CityId city = waiting.back();
    waiting.pop_back();
    for (const VarId var : lp.basis().members(row_of(city))) {
      const auto [u, v] = lp.basis().ends(var);
      const double cost = lp.true_cost(var);
      if (!is_ordinary_edge(problem, lp, var)) continue;
      const double net = std::abs(net_cost({u, v, cost}));
      if (net <= most_growth * std::max(std::abs(cost), typical_cost_)) continue;
      const CityId worse = std::abs(tolls_[u]) > std::abs(tolls_[v]) ? u : v;
      if (most_growth * net < std::abs(tolls_[worse])) continue;  // Two true tolls cancel here.
      tolls_[worse] = 0.0;
      waiting.push_back(worse);
    }
  }
}

void Tolls::add_up(const Problem& problem) {
  ExactSum sum;
  for (const double toll : tolls_) {
    if (toll != 0.0) sum.add(toll, 2);
  }
  for (const auto& [u, v, cost] : problem.fixed_edges) {
    sum.add(cost);
    sum.add(-(tolls_[u] + tolls_[v]));
  }
  total_ = exact_value(sum);
}

}  // namespace subtour
