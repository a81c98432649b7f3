#include "solver/bound/bound.h"

#include <subtour/errors.h>

#include <utility>

#include "api/bound_data.h"
#include "api/solving.h"

namespace subtour::api {
namespace {

BoundOptions internal_options(const Instance& instance, const Options& options) {
  auto result = shared_options<BoundOptions>(instance, options);
  result.relaxation = internal(options.relaxation);
  result.separator = internal(options.separator);
  result.exact = options.exact;
  result.certificate = options.certificate;
  result.keep = internal(options.keep);
  return result;
}

std::vector<SolutionEdge> edges_of(const LpSolution& solution) {
  const std::vector<LpSolution::CityEdge> city_edges = solution.city_edges();
  std::vector<SolutionEdge> edges;
  edges.reserve(city_edges.size());
  for (const auto& [u, v, cost, value] : city_edges) {
    edges.push_back({.from = index_of(u), .to = index_of(v), .cost = cost, .value = value});
  }
  return edges;
}

}  // namespace

Solution::Solution(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

std::vector<SolutionEdge> Solution::edges() const { return edges_of(data_->lp); }

Certificate::Certificate(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

void check_options(const Options& options) {
  check_limits(options.threads, options.time_limit);
  check_shape(shape_in(options));
  const bool has_nested_cuts = !has_crossing_cuts(internal(options.relaxation));
  if (options.certificate && has_nested_cuts && options.relaxation != Relaxation::subtour) {
    throw ArgumentError("certificate needs the relaxation subtour, blossom or comb",
                        Rule::certificate_needs_all_subtours);
  }
  if (options.exact && !has_nested_cuts) {
    throw ArgumentError("exact does not work with the relaxations blossom and comb",
                        Rule::exact_needs_nested_cuts);
  }
}

Bound solve_bound(const Problem& problem, const Options& options) {
  check_options(options);
  const Instance& instance = instance_of(problem);
  BoundResult result = subtour::solve_bound(instance, internal_options(instance, options));
  Bound bound{.status = public_status(result.status),
              .lower_bound = result.lower_bound,
              .exact = result.exact ? result.exact->get_str() : "",
              .reason = std::move(result.reason),
              .statistics = public_statistics(result.statistics)};
  if (result.certificate) {
    bound.certificate = Access::make<Certificate>(std::move(*result.certificate));
  }
  if (result.proof) bound.certificate = Access::make<Certificate>(std::move(*result.proof));
  // The optimum of an unfinished LP need not be a bound at all, so only its point is given out.
  if (!result.solution || (bound.status != Status::optimal && options.keep != Keep::solution)) {
    return bound;
  }
  if (options.keep == Keep::edges) {
    bound.edges = edges_of(*result.solution);
  } else {
    bound.solution = Access::make<Solution>(problem, std::move(*result.solution),
                                            options.keep == Keep::linear_program);
  }
  return bound;
}

}  // namespace subtour::api
