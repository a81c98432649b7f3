#include "io/tsplib/assemble.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "io/tsplib/city_numbers.h"
#include "io/tsplib/edge_lists.h"

namespace subtour::tsplib {
namespace {

template <class Optional>
auto& required(const Document& document, Optional& part, std::string_view keyword) {
  if (!part) document.fail(document.last_line, fmt::format("{} is missing", keyword));
  return *part;
}

void check_city_count(const Document& document, const PointSection& section) {
  const std::int32_t count = count_of(section.cities);
  if (count == 0) document.fail(section.line, "the section has no cities");
  const std::int32_t declared = document.header.dimension.value_or(count);
  if (count == declared) return;
  const Mention& culprit = count < declared ? section.cities.back() : section.cities[declared];
  document.fail(culprit.line,
                fmt::format("DIMENSION is {}, but the section has {} cities", declared, count));
}

CityNumbers set_coordinates(Document& document, WeightType type, Instance& instance) {
  const std::string_view name = metric_name(type.metric, type.dimensions);
  if (document.weights && document.weights->count > 0) {
    document.fail(
        document.weights->last_line,
        fmt::format("weights are listed, but EDGE_WEIGHT_TYPE is {}, not EXPLICIT", name));
  }
  PointSection& section = required(document, document.coordinates, "NODE_COORD_SECTION");
  check_city_count(document, section);
  if (section.dimensions != type.dimensions) {
    document.fail(section.cities.front().line,
                  fmt::format("{} takes {} coordinates a city, found {}", name, type.dimensions,
                              section.dimensions));
  }
  CityNumbers numbers(document, section.cities);
  if (!numbers.in_order()) {
    for (const Mention& city : section.cities) instance.labels.push_back(std::to_string(city.id));
  }
  instance.city_count = count_of(section.cities);
  instance.metric = type.metric;
  instance.dimensions = type.dimensions;
  instance.points = std::move(section.points);
  return numbers;
}

void set_matrix(Document& document, Instance& instance) {
  WeightSection& section = required(document, document.weights, "EDGE_WEIGHT_SECTION");
  const MatrixLayout layout = required(document, document.header.layout, "EDGE_WEIGHT_FORMAT");
  if (!section.builder) section.builder.emplace(instance.city_count, layout);
  MatrixBuilder& builder = *section.builder;
  if (section.count != builder.entries_expected()) {
    document.fail(section.last_line,
                  fmt::format("expected {} weights for DIMENSION {} in this format, found {}",
                              builder.entries_expected(), instance.city_count, section.count));
  }
  for (const double weight : section.waiting) builder.add(weight);
  // Arcs keep their direction even where the costs are symmetric.
  const bool lists_edges = document.fixed_edges || document.edges;
  if (document.header.type == ProblemType::atsp && lists_edges) builder.make_directed();
  instance.metric = Metric::matrix;
  instance.directed = builder.directed();
  instance.matrix = std::move(builder).finish();
}

// Points that give no costs, and serve only for drawing.
void set_display(const Document& document, const CityNumbers& numbers, Instance& instance) {
  const std::optional<PointSection>& section =
      document.display ? document.display : document.coordinates;
  if (!section || section->cities.empty()) return;
  check_city_count(document, *section);
  const CityNumbers listed(document, section->cities);
  instance.dimensions = section->dimensions;
  instance.points.resize(instance.city_count);
  for (const Mention& mention : section->cities) {
    instance.points[numbers.city(document, mention)] =
        section->points[listed.city(document, mention)];
  }
}

CityNumbers set_cities_and_costs(Document& document, Instance& instance) {
  const Header& header = document.header;
  const bool is_graph = header.type == ProblemType::hcp;
  if (!is_graph && (header.weight_type || !document.weights)) {
    const WeightType type = required(document, header.weight_type, "EDGE_WEIGHT_TYPE");
    if (has_coordinates(type.metric)) return set_coordinates(document, type, instance);
  }
  instance.city_count = required(document, header.dimension, "DIMENSION");
  if (is_graph) {
    required(document, document.edges, "EDGE_DATA_SECTION");
  } else {
    set_matrix(document, instance);
  }
  CityNumbers numbers(instance.city_count);
  set_display(document, numbers, instance);
  return numbers;
}

void keep_only_listed_edges(const Document& document, const CityNumbers& numbers,
                            Instance& instance) {
  const bool unit_costs = document.header.type == ProblemType::hcp;
  instance.directed = instance.directed || document.header.type == ProblemType::atsp;
  std::vector<Edge> edges;
  for (const auto [u, v] : listed_edges(document, numbers, instance.directed)) {
    const double cost = unit_costs ? 1.0 : cost_of(instance, u, v);
    if (cost != forbidden) edges.push_back({.u = u, .v = v, .cost = cost});
  }
  instance.metric = Metric::edge_list;
  instance.matrix = {};
  instance.edges = std::move(edges);
}

// One depot is a city like any other.
void check_depots(const Document& document, const CityNumbers& numbers) {
  std::optional<CityId> first;
  for (const Mention& depot : *document.depots) {
    if (depot.id == -1) continue;
    const CityId city = numbers.city(document, depot);
    if (first.value_or(city) != city)
      document.fail(depot.line, "DEPOT_SECTION lists several depots, but a tour has only one");
    first = city;
  }
}

void override_metric(Document& document, Metric metric) {
  if (!document.coordinates || document.header.type == ProblemType::hcp) {
    throw InputError(document.file,
                     "--metric needs coordinates, but this file lists costs or edges");
  }
  const PointSection& section = *document.coordinates;
  document.header.weight_type = WeightType{.metric = metric, .dimensions = section.dimensions};
  document.weights.reset();
  if (metric != Metric::haversine) return;
  for (const CityId city : section.points.ids()) {
    const Point& place = section.points[city];
    if (std::abs(place[0]) <= 90.0 && std::abs(place[1]) <= 360.0) continue;
    document.fail(
        section.cities[index_of(city)].line,
        fmt::format("--metric haversine takes latitude and longitude in degrees, found ({}, {})",
                    place[0], place[1]));
  }
}

}  // namespace

LoadedInstance assemble(Document document, const ReadOptions& options) {
  if (options.metric) override_metric(document, *options.metric);
  if (options.directed && document.header.type != ProblemType::hcp) {
    document.header.type = *options.directed ? ProblemType::atsp : ProblemType::tsp;
  }
  LoadedInstance loaded{.instance = {.name = document.header.name},
                        .warnings = std::move(document.warnings)};
  Instance& instance = loaded.instance;
  const CityNumbers numbers = set_cities_and_costs(document, instance);
  if (document.depots) check_depots(document, numbers);
  if (document.edges && options.directed.value_or(false)) instance.directed = true;
  if (document.edges) keep_only_listed_edges(document, numbers, instance);
  if (document.fixed_edges) {
    instance.fixed_edges = fixed_edges(document, numbers, instance.directed);
  }
  // In a tour, -1 could only end the list.
  const auto is_end = [](const Mention& city) { return city.id == -1; };
  if (!numbers.in_order() && std::ranges::none_of(document.coordinates->cities, is_end)) {
    for (const Mention& city : document.coordinates->cities)
      loaded.numbering.nodes.push_back(city.id);
  }
  return loaded;
}

}  // namespace subtour::tsplib
