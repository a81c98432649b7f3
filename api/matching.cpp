#include "solver/matching/matching.h"

#include <subtour/matching.h>

#include <algorithm>
#include <numeric>

#include "api/access.h"
#include "api/refusal.h"
#include "api/solving.h"

namespace subtour::api {
namespace {

std::int64_t total_degree(const MatchingOptions& options, std::int32_t city_count) {
  if (const int* degree = std::get_if<int>(&options.degrees)) {
    return std::int64_t{*degree} * city_count;
  }
  const auto& degrees = std::get<std::vector<int>>(options.degrees);
  return std::accumulate(degrees.begin(), degrees.end(), std::int64_t{0});
}

void check_total_degree(const MatchingOptions& options, std::int32_t city_count) {
  const std::int64_t total = total_degree(options, city_count);
  if (total <= most_total_degree()) return;
  throw ArgumentError(fmt::format("the degrees add up to {}, more than the limit of {}", total,
                                  most_total_degree()),
                      Rule::total_degree_is_limited);
}

// A graph may claim far more cities than its edges reach, and then nothing is to be sized by them.
std::optional<Matching> answer_for_bare_graph(const Instance& instance,
                                              const MatchingOptions& options) {
  const int* const degree = std::get_if<int>(&options.degrees);
  if (degree == nullptr || instance.metric != subtour::Metric::edge_list ||
      2 * std::ssize(instance.edges) >= instance.city_count)
    return std::nullopt;
  Matching matching{.status = Status::infeasible, .statistics = public_statistics({})};
  if (*degree > 0) {
    matching.reason = fmt::format("{} edges are too few to reach all {} cities",
                                  instance.edges.size(), instance.city_count);
  } else if (!instance.fixed_edges.empty()) {
    matching.reason = "no matching has these degrees";
  } else {
    matching.status = Status::optimal;
    matching.cost = 0.0;
  }
  return matching;
}

IdVector<CityId, std::int32_t> checked_degrees(const MatchingOptions& options,
                                               std::int32_t city_count) {
  if (const int* degree = std::get_if<int>(&options.degrees)) return {city_count, *degree};
  const auto& given = std::get<std::vector<int>>(options.degrees);
  if (std::ssize(given) != city_count) {
    reject("there are {} cities, but {} degrees were given", city_count, given.size());
  }
  IdVector<CityId, std::int32_t> degrees(city_count);
  std::ranges::copy(given, degrees.begin());
  return degrees;
}

std::string why_infeasible(const MatchingOptions& options, std::int32_t city_count) {
  const std::int64_t total = total_degree(options, city_count);
  if (options.fractional || total % 2 == 0) return "no matching has these degrees";
  return fmt::format("the degrees add up to {}, which is odd, but every edge has two ends", total);
}

}  // namespace

int most_total_degree() { return subtour::most_total_degree; }

void check_can_match(const Problem& problem) {
  if (problem.direction() == Direction::undirected) return;
  reject("the instance is directed, but a matching needs undirected edges");
}

void check_options(const MatchingOptions& options) {
  check_limits(options.threads, options.time_limit);
  if (options.capacity && !options.fractional) {
    throw ArgumentError("capacity needs fractional", Rule::capacity_needs_fractional);
  }
  if (options.capacity && (*options.capacity < 1 || *options.capacity > most_total_degree())) {
    reject("capacity must be from 1 to {}, but is {}", most_total_degree(), *options.capacity);
  }
  const auto check_degree = [](int degree) {
    if (degree < 0) reject("a degree must be 0 or more, but one is {}", degree);
  };
  if (const int* degree = std::get_if<int>(&options.degrees)) {
    check_degree(*degree);
  } else {
    std::ranges::for_each(std::get<std::vector<int>>(options.degrees), check_degree);
  }
}

Matching solve_matching(const Problem& problem, const MatchingOptions& options) {
  check_options(options);
  check_can_match(problem);
  const Instance& instance = instance_of(problem);
  check_total_degree(options, instance.city_count);
  if (std::optional<Matching> answer = answer_for_bare_graph(instance, options)) return *answer;
  const MatchingResult result = subtour::solve_matching(
      instance, {.degrees = checked_degrees(options, instance.city_count),
                 .fractional = options.fractional,
                 .capacity = options.capacity,
                 .pivot_rule = internal(options.pivot_rule),
                 .threads = options.threads,
                 .deadline = {time_after(Clock::now(), options.time_limit), options.cancel}});
  Matching matching{.status = public_status(result.status),
                    .cost = result.cost,
                    .statistics = public_statistics(result.statistics)};
  if (matching.status == Status::infeasible) {
    matching.reason = why_infeasible(options, instance.city_count);
  }
  matching.edges.reserve(result.edges.size());
  for (const auto& [u, v, amount] : result.edges) {
    matching.edges.push_back({index_of(u), index_of(v), cost_of(instance, u, v), amount});
  }
  return matching;
}

}  // namespace subtour::api
