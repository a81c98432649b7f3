#include "tests/support/certify.h"

#include <gtest/gtest.h>

#include <cmath>

#include "solver/bound/relaxation.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace subtour {

double dual_bound_by_brute_force(const Problem& problem, const Lp<double>& lp) {
  const LaminarFamily& tree = lp.basis().tree();
  const auto dual = [&](RowId row) -> long double {
    return tree.is_city(row) ? lp.duals()[row] : std::max(0.0, lp.duals()[row]);
  };
  long double bound = 0.0;
  for (const RowId row : lp.basis().row_ids()) {
    if (tree.in_use(row)) bound += dual(row) * lp.right_side(row);
  }
  std::vector<std::vector<RowId>> chains(tree.city_count());
  for (const CityId city : problem.degrees.ids()) {
    auto& chain = chains[index_of(city)];
    for (RowId row = row_of(city); row != no_row; row = tree.parent(row)) chain.push_back(row);
  }
  const auto reduced_cost = [&](CityId u, CityId v, double cost) {
    const auto& a = chains[index_of(u)];
    const auto& b = chains[index_of(v)];
    const auto [a_own, b_own] = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    long double reduced = cost;
    std::for_each(a_own, a.rend(), [&](RowId row) { reduced -= dual(row); });
    std::for_each(b_own, b.rend(), [&](RowId row) { reduced -= dual(row); });
    return reduced;
  };
  for (const CityId u : problem.degrees.ids()) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      bound += std::min(0.0L, reduced_cost(u, v, problem.network->cost(u, v))) *
               problem.upper_bound(u, v);
    }
  }
  for (const Edge& edge : problem.fixed_edges) {
    const long double reduced = reduced_cost(edge.u, edge.v, edge.cost);
    bound += problem.network->cost(edge.u, edge.v) == forbidden ? reduced : std::max(0.0L, reduced);
  }
  return static_cast<double>(bound);
}

double cost_of_point(const Lp<double>& lp) {
  long double cost = 0.0;
  for (const VarId var : lp.basis().var_ids()) {
    if (lp.basis().is_edge(var)) cost += lp.true_cost(var) * lp.value(var);
  }
  return static_cast<double>(cost);
}

double minimum_cut_of_point(const Lp<double>& lp) {
  const std::int32_t count = lp.basis().city_count();
  std::vector<std::vector<double>> weights(count, std::vector<double>(count, 0.0));
  for (const VarId var : lp.basis().var_ids()) {
    if (!lp.basis().is_edge(var)) continue;
    const auto [u, v] = lp.basis().ends(var);
    weights[index_of(u)][index_of(v)] = weights[index_of(v)][index_of(u)] = lp.value(var);
  }
  std::vector<int> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  double least = forbidden;
  for (; nodes.size() > 1; nodes.pop_back()) {
    std::vector<double> attached(count, 0.0);
    for (auto next = nodes.begin(); next != nodes.end(); ++next) {
      std::iter_swap(next, std::max_element(next, nodes.end(), [&](int a, int b) {
                       return attached[a] < attached[b];
                     }));
      for (const int node : nodes) attached[node] += node == *next ? 0.0 : weights[*next][node];
    }
    const int last = nodes.back();
    const int kept = nodes[nodes.size() - 2];
    least = std::min(least, attached[last]);
    for (const int node : nodes) weights[node][kept] = weights[kept][node] += weights[last][node];
  }
  return least;
}

void expect_certified(const Instance& instance, const SimplexOptions& options) {
  const Problem problem = tour_problem(instance);
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  const std::optional<double> bound = solver.solve(Relaxation::subtour);
  ASSERT_TRUE(bound.has_value());
  const double margin = 1e-10 * std::abs(*bound) + 1e-12;
  EXPECT_NEAR(cost_of_point(*solver.lp()), *bound, margin);
  EXPECT_NEAR(dual_bound_by_brute_force(problem, *solver.lp()), *bound, margin);
  EXPECT_GT(minimum_cut_of_point(*solver.lp()), 2.0 - 1e-7);
}

}  // namespace subtour
