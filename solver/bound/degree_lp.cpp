#include "solver/bound/degree_lp.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/buckets.h"
#include "core/tolerances.h"
#include "simplex/nested/primal_simplex.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

// The cost of a short city's loop doubles in each stage. Low costs keep the first repairs local.
constexpr int loop_cost_stages = 24;

bool is_short(const Lp<double>& lp, CityId city) {
  return lp.value(Basis::loop(city)) > tolerance::feasibility;
}

// Fixes the loops that have reached 0, and keeps the other cities.
void keep_short_cities(Lp<double>& lp, std::vector<CityId>& cities) {
  std::erase_if(cities, [&](CityId city) {
    if (!is_short(lp, city)) lp.fix_loop(city);
    return !is_short(lp, city);
  });
}

// No large cost proves that a loop is needed. This minimises the loops alone; while some remain,
// the duals are a ray, and only a full pricing of that proves infeasibility.
bool run_phase_one(const Problem& problem, Lp<double>& lp, PrimalSimplex<double>& simplex,
                   std::vector<CityId> short_cities, const Deadline& deadline) {
  for (;;) {
    lp.set_costs(
        [&](VarId var) { return lp.basis().is_loop(var) && lp.bounds(var).upper > 0 ? 1.0 : 0.0; });
    simplex.solve();
    keep_short_cities(lp, short_cities);
    if (short_cities.empty()) return true;
    const auto [edges, is_infeasible] = price_ray(problem, lp, lp.duals(), deadline);
    if (is_infeasible) return false;
    // These duals are multiples of a half, so rounding cannot be to blame.
    if (edges.empty()) throw std::logic_error("the ray of the degree LP proves nothing");
    add_edges(problem, edges, lp);
  }
}

}  // namespace

bool solve_degree_lp(const Problem& problem, Lp<double>& lp, const SimplexOptions& options,
                     Statistics& statistics) {
  const Stopwatch watch(statistics.seconds.primal);
  PrimalSimplex<double> simplex(lp, options, statistics.pivots);
  std::vector<CityId> short_cities;
  for (const CityId city : problem.degrees.ids()) short_cities.push_back(city);
  keep_short_cities(lp, short_cities);
  simplex.solve();

  const double typical = typical_cost(lp);
  for (int stage = 0; stage < loop_cost_stages; ++stage) {
    for (const CityId city : short_cities) {
      const VarId loop = Basis::loop(city);
      const double guess = lp.true_cost(loop);
      const double rise = std::ldexp(std::max(typical / 2, std::abs(guess)), stage - 3);
      if (is_short(lp, city)) simplex.solve_with_cost(loop, guess + rise);
    }
    keep_short_cities(lp, short_cities);
  }
  if (!short_cities.empty() &&
      !run_phase_one(problem, lp, simplex, short_cities, options.deadline)) {
    return false;
  }
  lp.restore_true_costs();
  simplex.solve();
  return true;
}

double price_degree_lp(const Problem& problem, Lp<double>& lp, const SimplexOptions& options,
                       Statistics& statistics) {
  PrimalSimplex<double> simplex(lp, options, statistics.pivots);
  for (;;) {
    const Pricing pricing = [&] {
      const Stopwatch watch(statistics.seconds.pricing);
      return price(problem, lp, options.deadline);
    }();
    if (pricing.edges.empty()) return pricing.lower_bound;
    const Stopwatch watch(statistics.seconds.primal);
    add_edges(problem, pricing.edges, lp);
    simplex.solve();
    lp.refresh();
  }
}

}  // namespace subtour
