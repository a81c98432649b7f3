#include "solver/bound/exact_solution.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "solver/bound/cutting_loop.h"

namespace subtour {

std::optional<Lp<Rational>> solve_exactly(const Problem& problem, const Lp<double>& lp,
                                          Relaxation relaxation, const SimplexOptions& options,
                                          Statistics& statistics) {
  Lp<Rational> exact(lp);
  GraphSeparator<Rational> separator;
  if (relaxation == Relaxation::subtour) {
    separator = [](SurfaceGraph<Rational> graph, std::int32_t /*size_limit*/,
                   std::int32_t /*round*/) {
      return separate_subtours(std::move(graph), no_size_limit);
    };
  }
  CuttingLoop<Rational> loop(problem, exact, options, statistics);
  if (!loop.recover() || !loop.run(NestedCuts(), separator)) return std::nullopt;
  return exact;
}

mpq_class objective_of(const Lp<Rational>& lp) {
  Rational whole_part;  // Summed apart, as it stays small.
  mpq_class total;
  for (const VarId var : lp.basis().var_ids()) {
    if (lp.value(var) == Rational(1)) {
      whole_part += Rational(lp.true_cost(var));
    } else if (lp.value(var) != Rational()) {
      total += lp.value(var).to_mpq() * lp.true_cost(var);
    }
  }
  return total + whole_part.to_mpq();
}

Certificate certificate_of(const Problem& problem, const Lp<Rational>& lp) {
  const Basis& basis = lp.basis();
  Certificate certificate{.bound = objective_of(lp)};
  const CutNumbers numbers(basis.tree());
  for (const RowId cut : numbers.cuts())
    certificate.cuts.push_back({lp.duals()[cut].to_mpq(), numbers.around(cut)});
  certificate.nodes.resize(basis.city_count());
  for (const CityId city : problem.degrees.ids()) {
    certificate.nodes[problem.node_of(city)] = {lp.duals()[row_of(city)].to_mpq(),
                                                numbers.around(row_of(city))};
  }

  std::vector<std::tuple<std::int32_t, std::int32_t, VarId>> support;
  for (const VarId var : basis.var_ids()) {
    if (!basis.is_edge(var) || lp.value(var) == Rational()) continue;
    const std::int32_t u = problem.node_of(basis.ends(var).u);
    const std::int32_t v = problem.node_of(basis.ends(var).v);
    support.emplace_back(std::min(u, v), std::max(u, v), var);
  }
  std::sort(support.begin(), support.end());
  certificate.edges.reserve(support.size());
  for (const auto& [u, v, var] : support)
    certificate.edges.push_back({u, v, lp.value(var).to_mpq()});
  return certificate;
}

}  // namespace subtour
