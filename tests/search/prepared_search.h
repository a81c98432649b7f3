// All that a search for tours needs, with no heuristic, from the optimum of the subtour LP.
#pragma once

#include <optional>
#include <utility>

#include "solver/bound/relaxation.h"
#include "solver/tour/search/tour_search.h"
#include "solver/tour/user_tour.h"

namespace subtour {

struct PreparedSearch {
  // If the subtour LP is infeasible, there is no `search`.
  explicit PreparedSearch(Instance given, const TourShape& shape = {},
                          TourSearchOptions options = {})
      : instance(std::move(given)),
        problem(tour_problem(instance, shape)),
        incumbent(problem, cost_step(instance), /*gap=*/0.0) {
    subtour_bound = solver.solve(Relaxation::subtour);
    if (!subtour_bound) return;
    incumbent.set_tolls(tolls.emplace(problem, *solver.lp(), incumbent.step()));
    options.keeps_proof = true;
    search.emplace(problem, *tolls, *solver.lp(), incumbent, std::move(options));
  }

  [[nodiscard]] search::Context& context() { return search->context(); }
  [[nodiscard]] search::NodeLp root_lp() {
    return {context(), state_of_nested(*solver.lp(), context()), statistics};
  }

  Instance instance;
  Problem problem;
  SimplexOptions nested_options;
  Statistics nested_statistics;
  RelaxationSolver solver{problem, nested_options, nested_statistics};
  std::optional<double> subtour_bound;
  std::optional<Tolls> tolls;
  Incumbent incumbent;
  std::optional<TourSearch> search;
  search::Statistics statistics;
  search::NodeBound node_bound;
};

}  // namespace subtour
