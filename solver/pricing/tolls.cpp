#include "solver/pricing/tolls.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/exact_sum.h"
#include "core/rational.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

// A dual is a toll from so many typical costs on. No toll may make a cost so many times larger.
constexpr double least_toll = 16;
constexpr double most_growth = 4 * least_toll;
// Relative. Real costs that differ by no more than this differ only in how they were rounded.
constexpr double last_digits = 0x1p-48;

// Neither fixed nor to a hub, whose edges cost nothing whatever the tolls are.
bool is_ordinary_edge(const Problem& problem, const Lp<double>& lp, VarId var) {
  if (!lp.basis().is_edge(var) || lp.bounds(var).lower > 0) return false;
  const auto [u, v] = lp.basis().ends(var);
  return index_of(std::max(u, v)) < problem.degrees.size() - problem.hub_count;
}

// The size of a large cost once the duals of its cities are taken off, which no toll changes. It is
// not the median, since on a lattice most of these are 0.
double spread_of(const Problem& problem, const Lp<double>& lp) {
  const Basis& basis = lp.basis();
  std::vector<double> sample;
  const std::int32_t stride = basis.var_limit() / 4096 + 1;
  for (std::int32_t at = basis.city_count(); at < basis.var_limit(); at += stride) {
    if (!is_ordinary_edge(problem, lp, VarId{at})) continue;
    const auto [u, v] = basis.ends(VarId{at});
    sample.push_back(
        std::abs(lp.true_cost(VarId{at}) - lp.duals()[row_of(u)] - lp.duals()[row_of(v)]));
  }
  if (sample.empty()) return 0.0;
  const auto last_decile = sample.end() - 1 - count_of(sample) / 10;
  std::nth_element(sample.begin(), last_decile, sample.end());
  return *last_decile;
}

}  // namespace

Tolls::Tolls(const Problem& problem, const Lp<double>& lp, double step)
    : tolls_(problem.degrees.size(), 0.0), typical_cost_(subtour::typical_cost(lp)) {
  const double spread = std::max(spread_of(problem, lp), step);
  if (step > 0.0 || spread > last_digits * typical_cost_)
    typical_cost_ = std::min(typical_cost_, spread);

  double largest = 0.0;
  for (const CityId city : tolls_.ids()) {
    // A little stays, so that net costs are not all near 0.
    const double dual = lp.duals()[row_of(city)];
    if (std::abs(dual) > least_toll * typical_cost_) tolls_[city] = dual - typical_cost_;
    largest = std::max(largest, std::abs(tolls_[city]));
  }
  if (largest > 0.0) {
    const Grid grid(2.0 * largest);
    for (double& toll : tolls_) toll = grid.nearest(step > 0.0 ? std::rint(toll) : toll);
    drop_harmful(problem, lp);
  }
  add_up(problem);
}

// A degenerate basis can have huge duals that stand for no toll, as when it holds a huge cost that
// stands for a missing edge.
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
      if (std::abs(net_cost({u, v, cost})) <= most_growth * std::max(std::abs(cost), typical_cost_))
        continue;
      const CityId worse = std::abs(tolls_[u]) > std::abs(tolls_[v]) ? u : v;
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
