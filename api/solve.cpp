#include <chrono>
#include <cmath>
#include <utility>

#include "api/problem_data.h"
#include "solver/bound/bound.h"
#include "solver/tour/tour.h"
#include "verify/verify.h"

namespace subtour::api {
namespace {

subtour::Relaxation internal_relaxation(Relaxation relaxation) {
  switch (relaxation) {
    case Relaxation::subtour:
      return subtour::Relaxation::subtour;
    case Relaxation::treetope_x:
      return subtour::Relaxation::treetope_x;
    case Relaxation::treetope:
      return subtour::Relaxation::treetope;
    case Relaxation::two_factor:
      return subtour::Relaxation::two_factor;
  }
  reject("unknown relaxation {}", static_cast<int>(relaxation));
}

Status public_status(subtour::Status status) {
  switch (status) {
    case subtour::Status::infeasible:
      return Status::infeasible;
    case subtour::Status::time_limit:
      return Status::time_limit;
    case subtour::Status::interrupted:
      return Status::cancelled;
    case subtour::Status::feasible:
      return Status::feasible;
    case subtour::Status::optimal:
      break;
  }
  return Status::optimal;
}

const char* word_for(Phase phase) {
  switch (phase) {
    case Phase::graph:
      return "graph";
    case Phase::primal:
      return "primal";
    case Phase::dual:
      return "dual";
    case Phase::separation:
      return "separation";
    case Phase::pricing:
      return "pricing";
    case Phase::heuristic:
      return "heuristic";
    case Phase::search:
      return "search";
    case Phase::exact:
      break;
  }
  return "exact";
}

template <class AnyOptions>
TourShape checked_shape(const Instance& instance, const AnyOptions& options) {
  TourShape shape{.open = options.open_path};
  if (options.first_city) shape.from = checked_city(instance, *options.first_city, "first_city");
  if (options.last_city) shape.to = checked_city(instance, *options.last_city, "last_city");
  if (!shape.open && (shape.from || shape.to)) reject("first_city and last_city need open_path");
  if (shape.from && shape.from == shape.to && instance.city_count > 1) {
    reject("first_city and last_city are both {}", *options.first_city);
  }
  return shape;
}

std::optional<Clock::time_point> end_time_after(std::optional<double> seconds) {
  if (seconds && (std::isnan(*seconds) || *seconds < 0.0)) {
    reject("time_limit must be 0 or more, but is {}", *seconds);
  }
  return time_after(Clock::now(), seconds);
}

// Sets what the options for bounds and for tours have in common.
template <class Internal, class AnyOptions>
Internal shared_options(const Instance& instance, const AnyOptions& options) {
  if (options.threads < 0) reject("threads must be 0 or more, but is {}", options.threads);
  Internal internal;
  internal.shape = checked_shape(instance, options);
  internal.threads = options.threads;
  internal.end_time = end_time_after(options.time_limit);
  internal.cancel = options.cancel;
  if (options.progress) {
    internal.track_bound = true;
    internal.progress = [&options](const subtour::Progress& now) {
      options.progress({.phase = word_for(now.phase),
                        .round = now.round,
                        .lower_bound = now.lower_bound,
                        .length = now.length});
    };
  }
  return internal;
}

BoundOptions internal_options(const Instance& instance, const Options& options) {
  auto internal = shared_options<BoundOptions>(instance, options);
  internal.relaxation = internal_relaxation(options.relaxation);
  internal.exact = options.exact;
  internal.keep = Keep::final_support;
  return internal;
}

TourMethod internal_method(Method method) {
  switch (method) {
    case Method::dual:
      return TourMethod::dual;
    case Method::primal:
      return TourMethod::primal;
    case Method::heuristic:
      return TourMethod::heuristic;
  }
  reject("unknown method {}", static_cast<int>(method));
}

subtour::TourOptions internal_options(const Instance& instance, const TourOptions& options) {
  if (std::isnan(options.gap) || options.gap < 0.0 || options.gap > 1.0) {
    reject("gap must be from 0 to 1, but is {}", options.gap);
  }
  auto internal = shared_options<subtour::TourOptions>(instance, options);
  internal.method = internal_method(options.method);
  internal.gap = options.gap;
  internal.seed = options.seed;
  if (options.start.empty()) return internal;
  for (const int city : options.start)
    internal.start.push_back(checked_city(instance, city, "start"));
  const TourVerdict verdict = verify_tour(instance, internal.shape, internal.start);
  if (!verdict.valid)
    reject("start is not a valid tour; counting cities from 1, {}", verdict.reason);
  return internal;
}

}  // namespace

Bound solve_bound(const Problem& problem, const Options& options) {
  const Instance& instance = ProblemAccess::instance_of(problem);
  BoundResult result = subtour::solve_bound(instance, internal_options(instance, options));
  Bound bound{.status = public_status(result.status),
              .lower_bound = result.lower_bound,
              .exact = result.exact ? result.exact->get_str() : "",
              .reason = std::move(result.reason)};
  if (bound.status != Status::optimal || !result.solution) return bound;
  for (const LpSolution::CityEdge& edge : result.solution->city_edges()) {
    bound.edges.push_back(
        {.from = index_of(edge.u), .to = index_of(edge.v), .cost = edge.cost, .value = edge.value});
  }
  return bound;
}

Tour solve_tour(const Problem& problem, const TourOptions& options) {
  const Instance& instance = ProblemAccess::instance_of(problem);
  TourResult result = subtour::solve_tour(instance, internal_options(instance, options));
  Tour tour{.status = public_status(result.status),
            .lower_bound = result.lower_bound,
            .reason = std::move(result.reason)};
  if (!result.tour) return tour;
  tour.length = result.tour->length;
  for (const CityId city : result.tour->cities) tour.cities.push_back(index_of(city));
  return tour;
}

}  // namespace subtour::api
