#include "solver/tour/tour.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <tuple>
#include <utility>

#include "api/access.h"
#include "api/bound_data.h"
#include "api/checked_tour.h"
#include "api/refusal.h"
#include "api/solving.h"
#include "api/state_data.h"
#include "core/tolerances.h"
#include "verify/verify.h"

namespace subtour::api {
namespace {

constexpr double longest_interval = 1e8;  // In seconds, so that the clock does not overflow.

std::vector<CityId> checked_start(const Instance& instance, const TourShape& shape,
                                  const std::vector<int>& cities) {
  std::vector<CityId> start;
  start.reserve(cities.size());
  for (const int city : cities) start.push_back(checked_city(instance, city, "start"));
  const TourVerdict verdict = subtour::verify_tour(instance, shape, start);
  if (!verdict.valid) {
    reject("start is not a valid tour; counting cities from 1, {}", verdict.reason);
  }
  return start;
}

subtour::TourOptions internal_options(const Instance& instance, const TourOptions& options) {
  auto result = shared_options<subtour::TourOptions>(instance, options);
  result.method = internal(options.method);
  result.gap = options.gap;
  result.seed = options.seed;
  if (!options.start.empty()) result.start = checked_start(instance, result.shape, options.start);
  if (options.better_tour) {
    result.better_tour = [&options](const UserTour& tour) {
      options.better_tour(unproved_tour(tour.cities, tour.length, shape_in(options)));
    };
  }
  result.certificate = options.certificate;
  result.keeps_state = options.keep_state;
  if (options.resume) result.resume = &checked_state(instance, result.shape, *options.resume);
  if (options.save) {
    result.save = [&options](TourState state) {
      options.save(Access::make<SearchState>(std::move(state)));
    };
    result.save_interval = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<double>(std::min(options.save_interval, longest_interval)));
  }
  return result;
}

}  // namespace

void check_options(const TourOptions& options) {
  check_gap(options.gap);
  if (std::isnan(options.save_interval) || options.save_interval <= 0.0)
    reject("save_interval must be above 0, but is {}", options.save_interval);
  if (options.certificate && options.resume && options.resume->is_part())
    reject("a part of a state has no certificate; merge it, and resume the whole");
  check_limits(options.threads, options.time_limit);
  check_shape(shape_in(options));
}

Tour solve_tour(const Problem& problem, const TourOptions& options) {
  check_options(options);
  const Instance& instance = instance_of(problem);
  const subtour::TourOptions asked = internal_options(instance, options);
  TourResult result = subtour::solve_tour(instance, asked);
  std::optional<TourProof> proof = std::exchange(result.proof, std::nullopt);
  std::optional<TourState> state = std::exchange(result.state, std::nullopt);
  Tour tour = checked_tour(instance, asked.shape, std::move(result));
  if (proof) tour.certificate = Access::make<Certificate>(std::move(*proof));
  if (state) tour.state = Access::make<SearchState>(std::move(*state));
  return tour;
}

void check_state(const Problem& problem, const SearchState& state, const Shape& shape) {
  const Instance& instance = instance_of(problem);
  std::ignore = checked_state(instance, checked_shape(instance, shape), state);
}

void check_can_rotate(const Shape& shape) {
  if (shape.open_path)
    throw ArgumentError("only a round trip can be listed from another city",
                        Rule::start_needs_round_trip);
}

Tour listed_from(Tour tour, int city) {
  check_can_rotate(tour.shape);
  const auto first = std::ranges::find(tour.cities, city);
  if (first == tour.cities.end() && !tour.cities.empty())
    reject("the tour does not visit city {}", city);
  std::rotate(tour.cities.begin(), first, tour.cities.end());
  return tour;
}

double optimality_tolerance() { return tolerance::tour_gap; }

std::optional<double> gap_of(std::optional<double> length, std::optional<double> lower_bound) {
  if (!length || !lower_bound || !std::isfinite(*lower_bound)) return std::nullopt;
  if (*length <= *lower_bound) return 0.0;  // Only rounding can put a tour below the bound.
  if (*length == 0.0) return std::nullopt;
  return (*length - *lower_bound) / std::abs(*length);
}

}  // namespace subtour::api
