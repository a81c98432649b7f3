// Pricing: which edges of the network the LP lacks, and what its duals prove about all of them.
#pragma once

#include <span>
#include <vector>

#include "core/deadline.h"
#include "core/rational.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

namespace subtour {

// A pricing lists no more at one city, as a whole cluster can be attractive at once.
inline constexpr std::int32_t edges_per_city = 3;

// The size of an ordinary edge cost of the LP; above 0.
[[nodiscard]] double typical_cost(const Lp<double>& lp);
// The same, but less where reduced costs show that most of a cost decides nothing, as when a large
// constant is added to all.
[[nodiscard]] double typical_deciding_cost(const Lp<double>& lp);

// The shortlists of all cities, one after another.
[[nodiscard]] std::vector<RankedEdge> scan_network(const Network& network,
                                                   const Potentials& potentials,
                                                   const ScanRequest& request,
                                                   const Deadline& deadline);

// Accounts for all edges that an LP lacks. `found` has the shortlists of the cities, one after
// another: for each, the most negative reduced costs of such edges, up to `edges_per_city`.
void add_missing_edges(const Problem& problem, std::span<const RankedEdge> found, SafeBound& bound);

// For tours, where that takes no more than two edges of a city: if its dual is lowered by the
// second, all negative reduced costs add up to no less, and a checker need not know whose they are.
[[nodiscard]] std::vector<Correction> corrections_for(std::span<const RankedEdge> found);

// The best edges, but no more than a few at either end; then in the order of their cities.
[[nodiscard]] std::vector<Edge> spread_out(std::vector<RankedEdge> found, std::int32_t city_count);

struct Pricing {
  // New edges worth adding.
  std::vector<Edge> edges;
  // Never above the optimum over the whole network, whatever the duals were.
  double lower_bound;
};

[[nodiscard]] Pricing price(const Problem& problem, const Lp<double>& lp, const Deadline& deadline);

// Exact: an edge is listed if its reduced cost is negative at all. It gives no bound
// but minus infinity, since with no such edge the objective is the optimum.
[[nodiscard]] Pricing price(const Problem& problem, const Lp<Rational>& lp,
                            const Deadline& deadline);

// For duals that are not final: edges with reduced costs below -margin, which must be positive, and
// that gain most for their cost. The most attractive ones tend to be long, cross many cuts, and be
// of no use in the end.
[[nodiscard]] std::vector<Edge> price_roughly(const Problem& problem, const Lp<double>& lp,
                                              double margin, const Deadline& deadline);

struct RayPricing {
  // New edges that spoil the ray's proof that the LP is infeasible.
  std::vector<Edge> edges{};
  // Over the whole network, and checked without rounding errors.
  bool proves_infeasibility = false;
};

[[nodiscard]] RayPricing price_ray(const Problem& problem, const Lp<double>& lp,
                                   const IdVector<RowId, double>& ray, const Deadline& deadline);
// Requires a ray of the LP as it stands, which exact pivots give.
[[nodiscard]] RayPricing price_ray(const Problem& problem, const Lp<Rational>& lp,
                                   const IdVector<RowId, Rational>& ray, const Deadline& deadline);

}  // namespace subtour
