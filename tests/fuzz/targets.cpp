#include "tests/fuzz/targets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/certificate_file.h"
#include "io/degrees.h"
#include "io/encoding.h"
#include "io/formats/json.h"
#include "io/formats/map_xml.h"
#include "io/freight/freight_tables.h"
#include "io/freight/plan_file.h"
#include "io/graph/read_graph.h"
#include "io/gzip.h"
#include "io/input_error.h"
#include "io/map/read_map.h"
#include "io/read_instance.h"
#include "io/roads/stop_list.h"
#include "io/tour_file.h"
#include "tests/io/packing.h"
#include "verify/verify.h"

namespace subtour {
namespace {

void require(bool holds, const char* invariant) {
  if (!holds) throw std::logic_error(std::string("broken invariant: ") + invariant);
}

auto source_of(std::string_view bytes) { return memory_source("fuzz", std::string(bytes)); }

// The costs of tests/io/stored/six.tsp, whose bound is 18.
Instance six_cities() {
  return {.city_count = 6,
          .metric = Metric::matrix,
          .matrix = CostMatrix::symmetric(6, {2, 2, 3, 5, 9, 9, 9, 5, 9, 2, 9, 9, 5, 2, 2})};
}

bool has_city(const Instance& instance, CityId city) {
  return index_of(city) >= 0 && index_of(city) < instance.city_count;
}

void check_ends(const Instance& instance, CityPair ends) {
  require(has_city(instance, ends.u) && has_city(instance, ends.v), "edges join cities");
  require(ends.u != ends.v, "no edge is a loop");
}

void check_edges(const Instance& instance) {
  std::optional<CityPair> previous;
  for (const Edge& edge : instance.edges) {
    const CityPair ends{edge.u, edge.v};
    check_ends(instance, ends);
    require(instance.directed || edge.u < edge.v, "u < v in an undirected edge");
    require(!previous || *previous < ends, "edges are sorted and distinct");
    require(std::isfinite(edge.cost), "a listed edge has a finite cost");
    previous = ends;
  }
}

void check_fixed_edges(const Instance& instance) {
  std::vector<CityPair> pairs = instance.fixed_edges;
  for (CityPair& ends : pairs) {
    check_ends(instance, ends);
    if (!instance.directed && ends.v < ends.u) std::swap(ends.u, ends.v);
  }
  std::sort(pairs.begin(), pairs.end());
  require(std::adjacent_find(pairs.begin(), pairs.end()) == pairs.end(), "no edge is fixed twice");
}

// From every city to the first few, and back.
void check_costs(const Instance& instance) {
  for (const CityId u : IdRange<CityId>(std::min(instance.city_count, 32))) {
    for (const CityId v : IdRange<CityId>(index_of(u) + 1, instance.city_count)) {
      const double there = cost_of(instance, u, v);
      const double back = cost_of(instance, v, u);
      for (const double cost : {there, back}) {
        require(std::isfinite(cost) || (cost == forbidden && instance.metric == Metric::matrix),
                "a cost is finite, or forbidden in a matrix");
      }
      require(instance.directed || there == back, "undirected costs are symmetric");
    }
  }
}

void check_instance(const Instance& instance) {
  require(instance.city_count >= 1, "there is a city");
  require(instance.dimensions == 2 || instance.dimensions == 3, "2 or 3 dimensions");
  require(instance.points.size() == instance.city_count ||
              (instance.points.empty() && !has_coordinates(instance.metric)),
          "each city has a point, or none needs one");
  for (const Point& point : instance.points) {
    for (const double coordinate : point) require(std::isfinite(coordinate), "points are finite");
  }
  require(instance.labels.empty() || instance.labels.size() == instance.city_count,
          "each city has a label, or none has");
  require(printable(instance.name) == instance.name, "the name is printable");
  check_edges(instance);
  check_fixed_edges(instance);
  if (instance.metric != Metric::edge_list) check_costs(instance);
}

ReadOptions options_from(std::uint8_t byte) {
  constexpr std::array<std::optional<Format>, 4> formats{std::nullopt, Format::points,
                                                         Format::matrix, Format::edges};
  constexpr std::array<std::optional<bool>, 3> directions{std::nullopt, false, true};
  ReadOptions options{.format = formats[byte % 4], .directed = directions[byte / 4 % 3]};
  const int metric = byte / 12 - 1;
  if (metric >= 0 && metric < static_cast<int>(Metric::matrix)) {
    options.metric = static_cast<Metric>(metric);
  }
  const std::array<ColumnChoices, 6> choices = {{{{"x", "2"}, {"y", "3"}, {"name", "1"}},
                                                 {{"lon", "2"}, {"lat", "2"}},
                                                 {{"lat", "a"}, {"lon", "1"}},
                                                 {{"from", "2"}, {"to", "b"}},
                                                 {{"cost", "3"}},
                                                 {{"name", "2"}}}};
  const auto other = static_cast<std::size_t>(metric - static_cast<int>(Metric::matrix));
  if (other < choices.size()) options.columns = choices[other];
  if (other - choices.size() < 3)
    options.missing = std::array{"-1", "", "x"}[other - choices.size()];
  return options;
}

void fuzz_tsplib(std::string_view bytes) {
  check_instance(read_instance(source_of(bytes), {.format = Format::tsplib}).instance);
}

void fuzz_table(std::string_view bytes) {
  const ReadOptions options = options_from(bytes.empty() ? 0 : static_cast<std::uint8_t>(bytes[0]));
  if (!bytes.empty()) bytes.remove_prefix(1);
  check_instance(read_instance(source_of(bytes), options).instance);
}

// With no choice by content, which would send most damaged inputs to the reader of tables.
template <LoadedInstance (*Read)(Tokenizer&, const ReadOptions&)>
void fuzz_format(std::string_view bytes) {
  Tokenizer text(source_of(bytes));
  check_instance(Read(text, {}).instance);
}

// Checksums would stop nearly every damaged archive, so most inputs are packed here: rows, and
// after a bar the shared strings.
void fuzz_workbook(std::string_view bytes) {
  const std::size_t bar = std::min(bytes.find('|'), bytes.size());
  const std::string book = bytes.starts_with("PK\3\4") ? std::string(bytes)
                                                       : workbook(std::string(bytes.substr(0, bar)),
                                                                  std::string(bytes.substr(bar)));
  check_instance(read_instance(source_of(book)).instance);
}

void fuzz_gzip(std::string_view bytes) {
  const auto source = gunzipped(source_of(bytes));
  std::string block(1000, ' ');
  std::size_t total = 0;
  for (std::size_t count = block.size(); count == block.size(); total += count)
    count = source->read(block);
  require(source->read(block) == 0, "only the last block is short");
  require(bytes.starts_with("\x1F\x8B") || total == bytes.size(), "plain bytes pass through");
}

void fuzz_stops(std::string_view bytes) {
  Instance instance = six_cities();
  for (const char* label : {"a", "b", "Zürich", "2", "a", "#"}) instance.labels.push_back(label);
  std::vector<CityId> stops = roads::read_stop_list(source_of(bytes), instance);
  std::ranges::sort(stops);
  require(!stops.empty() && has_city(instance, stops.front()) && has_city(instance, stops.back()),
          "stops are cities");
  require(std::ranges::adjacent_find(stops) == stops.end(), "no stop is there twice");
}

// The instance of the stored proof, whose shortest tour has the length 861.
void fuzz_proof(std::string_view bytes) {
  static const Instance instance =
      read_instance(file_source(SUBTOUR_SOURCE_DIR "/tests/io/stored/tetrahedron.tsp")).instance;
  Tokenizer text(source_of(bytes));
  AnyCertificate read = read_certificate(text);
  auto* const proof = std::get_if<TourProof>(&read);
  if (proof == nullptr) return;
  const TourVerdict verdict = verify_tour_proof(instance, *proof);
  require(verdict.valid || !verdict.reason.empty(), "a rejection has a reason");
  if (proof->shape.open) return;
  require(!verdict.valid || (proof->bound && *proof->bound <= 861),
          "no bound above the optimum is accepted");
  require(!verdict.valid || !proof->tolerance || verdict.length == 861.0,
          "no longer tour is optimal");
  proof->bound = 862;
  require(!verify_tour_proof(instance, *proof).valid, "no argument proves more than the optimum");
  proof->bound.reset();
  proof->tolerance.reset();
  require(!verify_tour_proof(instance, *proof).valid, "no argument proves that there is no tour");
}

void fuzz_certificate(std::string_view bytes) {
  Tokenizer text(source_of(bytes));
  const AnyCertificate read = read_certificate(text);
  if (!std::holds_alternative<Certificate>(read)) return;
  const auto& certificate = std::get<Certificate>(read);
  const Verdict verdict = verify_certificate(six_cities(), certificate);
  require(verdict.valid || !verdict.reason.empty(), "a rejection has a reason");
  require(!verdict.valid || certificate.shape.open || certificate.bound == 18,
          "only the true bound has a proof");
}

void fuzz_tour(std::string_view bytes) {
  const Instance instance = six_cities();
  Numbering numbering;
  for (const int node : {2, 1, 3, 6, 5, 4}) numbering.nodes.push_back(node);
  Tokenizer text(source_of(bytes));
  const std::vector<CityId> tour = read_tour(text, instance, numbering);
  require(count_of(tour) <= instance.city_count, "a tour is no longer than the instance");
  for (const CityId city : tour) require(has_city(instance, city), "a tour visits cities");
  const TourVerdict verdict = verify_tour(instance, {}, tour);
  require(!verdict.valid || verdict.length.value_or(0.0) >= 18.0, "no tour is below the bound");
}

void fuzz_degrees(std::string_view bytes) {
  constexpr std::int32_t city_count = 6;
  constexpr std::int64_t most_total = 1'000'000;
  const auto degrees = read_degrees(source_of(bytes), city_count, most_total);
  require(degrees.size() == city_count, "each city has a degree");
  std::int64_t total = 0;
  for (const std::int32_t degree : degrees) {
    require(degree >= 0, "no degree is negative");
    total += degree;
  }
  require(total <= most_total, "the degrees are within the limit");
}

void fuzz_graph(std::string_view bytes) {
  Tokenizer text(source_of(bytes));
  const ListedGraph graph = read_graph(text, std::nullopt, {});
  for (const auto& [u, v] : graph.edges)
    require(std::min(u, v) >= 0 && std::max(u, v) < graph.vertex_count, "edges join vertices");
  for (const auto count : {count_of(graph.weights), count_of(graph.names)})
    require(count == 0 || count == graph.vertex_count, "all have a weight or a name, or none has");
  for (const std::int64_t weight : graph.weights) require(weight >= 0, "no weight is negative");
}

void fuzz_labels(std::string_view bytes) {
  const LoadedMap map = read_map(source_of(bytes), {});
  require(map.names.size() == map.points.size(), "each point has a name");
  for (const MapPoint& point : map.points)
    require(has_area(point) && point.weight >= 0, "a label has an area and a weight");
}

void fuzz_roads(std::string_view bytes) {
  const auto [costs, times] = read_roads(source_of(bytes), {});
  require(!times || times->edges.size() == costs.instance.edges.size(), "each road has a time");
}

const CityIndex& three_cities() {
  static const Instance roads{.city_count = 3};
  static const CityIndex cities(roads);
  return cities;
}

void fuzz_goods(std::string_view bytes) {
  std::vector<std::string> warnings;
  for (const ListedGood& good : read_goods(source_of(bytes), three_cities(), true, warnings)) {
    require(good.from != good.to && index_of(std::max(good.from, good.to)) < 3,
            "goods join cities");
    require(good.amount >= 0 && good.profit >= 0, "no amount or profit is negative");
  }
}

void fuzz_plan(std::string_view bytes) {
  Tokenizer text(source_of(bytes));
  for (const Trip& trip : read_plan(text, three_cities()))
    require(!trip.route.empty() && index_of(std::ranges::max(trip.route)) < 3, "the stops exist");
}

template <void (*Read)(std::string_view)>
bool accepts(std::string_view bytes) {
  try {
    Read(bytes);
    return true;
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("fuzz:"), "a message names the file");
    return false;
  }
}

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  static constexpr std::array<FuzzTarget, 16> targets{
      {{"tsplib", accepts<fuzz_tsplib>},
       {"table", accepts<fuzz_table>},
       {"json", accepts<fuzz_format<formats::read_json>>},
       {"map", accepts<fuzz_format<formats::read_map_xml>>},
       {"workbook", accepts<fuzz_workbook>},
       {"gzip", accepts<fuzz_gzip>},
       {"stops", accepts<fuzz_stops>},
       {"certificate", accepts<fuzz_certificate>},
       {"proof", accepts<fuzz_proof>},
       {"tour", accepts<fuzz_tour>},
       {"degrees", accepts<fuzz_degrees>},
       {"graph", accepts<fuzz_graph>},
       {"labels", accepts<fuzz_labels>},
       {"roads", accepts<fuzz_roads>},
       {"goods", accepts<fuzz_goods>},
       {"plan", accepts<fuzz_plan>}}};
  return targets;
}

}  // namespace subtour
