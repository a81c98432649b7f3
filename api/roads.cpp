#include <subtour/roads.h>
#include <subtour/verify.h>

#include <algorithm>
#include <utility>

#include "api/access.h"
#include "api/input_data.h"
#include "api/refusal.h"
#include "api/solving.h"
#include "core/parallel.h"
#include "io/limits.h"
#include "io/roads/stop_list.h"
#include "io/roads/stops.h"
#include "io/text.h"

namespace subtour::api {
namespace {

std::string city_words(const Instance& instance, CityId city) {
  return instance.labels.empty() ? fmt::format("city {}", index_of(city) + 1)
                                 : subtour::in_quotes(instance.labels[city]);
}

void refuse_negative_costs(const Instance& roads) {
  const auto check = [&](CityId u, CityId v, double cost) {
    if (cost >= 0.0 || u == v) return;
    reject(
        "a city can be passed again only if no cost is negative, but the edge from {} to {} costs "
        "{}",
        city_words(roads, u), city_words(roads, v), cost);
  };
  for (const auto& [u, v, cost] : roads.edges) check(u, v, cost);
  for (const CityId u :
       IdRange<CityId>(roads.metric == subtour::Metric::matrix ? roads.city_count : 0)) {
    const std::span<const double> row = roads.matrix.row(u);
    for (const CityId v : IdRange<CityId>(count_of(row))) check(u, v, row[index_of(v)]);
  }
}

std::vector<CityId> checked_stops(const Instance& roads, const std::vector<int>& given) {
  const std::int64_t count = given.empty() ? roads.city_count : std::ssize(given);
  if (!has_coordinates(roads.metric) && count > input_limit::stops) {
    throw ArgumentError(fmt::format("{} cities are to be visited, but on roads the limit is {}",
                                    count, input_limit::stops),
                        Rule::stops_are_limited);
  }
  std::vector<CityId> stops;
  stops.reserve(static_cast<std::size_t>(count));
  for (const int city : given) stops.push_back(checked_city(roads, city, "stops"));
  for (const CityId city : IdRange<CityId>(given.empty() ? roads.city_count : 0))
    stops.push_back(city);
  std::vector<CityId> sorted = stops;
  std::ranges::sort(sorted);
  if (const auto repeat = std::ranges::adjacent_find(sorted); repeat != sorted.end())
    reject("stops names city {} twice", index_of(*repeat));
  for (const auto& [u, v] : roads.fixed_edges) {
    if (std::ranges::binary_search(sorted, u) && std::ranges::binary_search(sorted, v)) continue;
    reject("a fixed edge joins {} and {}, so both must be among the cities to visit",
           city_words(roads, u), city_words(roads, v));
  }
  return stops;
}

// If the first stop reaches all and all reach it, so does each.
std::string find_missing_way(const Instance& stops) {
  const CityId first{0};
  for (const CityId other :
       IdRange<CityId>(1, has_coordinates(stops.metric) ? 1 : stops.city_count)) {
    for (const auto [from, to] : {CityPair{first, other}, CityPair{other, first}}) {
      if (cost_of(stops, from, to) == forbidden)
        return fmt::format("no way leads from {} to {}", city_words(stops, from),
                           city_words(stops, to));
    }
  }
  return "";
}

// Gives some of the cities the numbers that they have on the roads, also as labels if they lack
// any.
Numbering number_as_roads(const Problem& roads, const std::vector<CityId>& stops,
                          Instance& instance) {
  const Numbering& known = numbering_of(roads);
  Numbering numbering;
  for (const CityId stop : stops) {
    numbering.listed.push_back(known.in_file(stop));
    if (!known.nodes.empty()) numbering.nodes.push_back(known.node(stop));
    if (!roads.has_labels()) instance.labels.push_back(std::to_string(known.position(stop)));
  }
  return numbering;
}

}  // namespace

Stops stops_on(const Problem& roads, const RoadOptions& options) {
  check_limits(options.threads, options.time_limit);
  const Deadline deadline(time_after(Clock::now(), options.time_limit), options.cancel);
  const Instance& network = instance_of(roads);
  refuse_negative_costs(network);
  auto ways = std::make_shared<const roads::Stops>(network, checked_stops(network, options.stops));
  Instance instance;
  try {
    with_threads(options.threads, [&] { instance = ways->instance(deadline); });
  } catch (const Stopped&) {
    return {};
  }
  Numbering numbering = options.stops.empty() ? numbering_of(roads)
                                              : number_as_roads(roads, ways->cities(), instance);
  std::string warning = find_missing_way(instance);
  return {.problem = Access::make<Problem>(std::move(instance), std::move(numbering), roads,
                                           std::move(ways)),
          .warning = std::move(warning)};
}

std::vector<int> read_stops(const Problem& roads, Input input) {
  return public_cities(with_public_errors(
      [&] { return roads::read_stop_list(source_of(std::move(input)), instance_of(roads)); }));
}

std::optional<Problem> roads_of(const Problem& problem) { return Access::data_of(problem)->roads; }

int on_roads(const Problem& problem, int city) {
  const auto& data = Access::data_of(problem);
  const auto stop = static_cast<std::size_t>(checked_city(data->instance, city, "the call"));
  return data->ways ? index_of(data->ways->cities()[stop]) : city;
}

Shape on_roads(const Problem& problem, const Shape& shape) {
  Shape result = shape;
  for (std::optional<int>* const end : {&result.first_city, &result.last_city}) {
    if (*end) *end = on_roads(problem, **end);
  }
  return result;
}

std::vector<int> walk_of(const Problem& problem, const Tour& tour) {
  const auto& data = Access::data_of(problem);
  if (!data->ways) reject("a walk needs a problem from stops_on");
  if (const Verdict verdict = verify_tour(problem, tour.cities, tour.shape); !verdict.valid)
    reject("the tour is not valid; counting cities from 1, {}", verdict.reason);
  std::vector<CityId> order(tour.cities.size());
  std::ranges::transform(tour.cities, order.begin(), [](int city) { return CityId{city}; });
  return public_cities(data->ways->walk(order, tour.shape.open_path));
}

}  // namespace subtour::api
