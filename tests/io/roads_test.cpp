#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "io/roads/stop_list.h"
#include "io/roads/stops.h"
#include "tests/io/read_text.h"

namespace subtour {
namespace {

Instance random_roads(std::mt19937& random) {
  Instance roads{.city_count = 2 + static_cast<int>(random() % 20),
                 .metric = Metric::edge_list,
                 .directed = random() % 2 == 0};
  const auto sparseness = 1 + random() % 12;
  for (const CityId u : IdRange<CityId>(roads.city_count)) {
    for (const CityId v : IdRange<CityId>(roads.directed ? 0 : index_of(u), roads.city_count)) {
      if (u != v && random() % sparseness == 0)
        roads.edges.push_back({u, v, static_cast<double>(random() % 30)});
    }
  }
  return roads;
}

// By Floyd and Warshall.
std::vector<std::vector<double>> all_distances(const Instance& roads) {
  const int size = roads.city_count;
  std::vector distances(size, std::vector<double>(size));
  for (int via = -1; via < size; ++via) {
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < size; ++v) {
        if (u == v) continue;
        distances[u][v] = via < 0
                              ? cost_of(roads, CityId{u}, CityId{v})
                              : std::min(distances[u][v], distances[u][via] + distances[via][v]);
      }
    }
  }
  return distances;
}

TEST(Stops, CostTheShortestWaysWhichTheWalkTakes) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Instance roads = random_roads(random);
    const auto distances = all_distances(roads);
    std::vector<CityId> cities;
    for (const CityId city : IdRange<CityId>(roads.city_count)) cities.push_back(city);
    std::shuffle(cities.begin(), cities.end(), random);
    cities.resize(2 + random() % (cities.size() - 1) / (1 + seed % 3));
    const roads::Stops stops(roads, cities);
    const Instance instance = stops.instance({});
    std::vector<CityId> tour;
    double length = 0.0;
    for (int u = 0; u < instance.city_count; ++u) {
      for (int v = 0; v < instance.city_count; ++v) {
        const double cost = u == v ? 0.0 : cost_of(instance, CityId{u}, CityId{v});
        ASSERT_EQ(cost, distances[index_of(cities[u])][index_of(cities[v])]);
        if (v == (u + 1) % instance.city_count) length += cost;
      }
      tour.push_back(CityId{u});
    }
    if (length == forbidden) continue;
    const std::vector<CityId> walk = stops.walk(tour, /*is_open=*/false);
    for (std::size_t at = 1; at < walk.size(); ++at)
      length -= cost_of(roads, walk[at - 1], walk[at]);
    EXPECT_EQ(length, 0.0);
    EXPECT_THAT(walk, testing::IsSupersetOf(cities));
    EXPECT_EQ(walk.front(), walk.back());
  }
}

TEST(Stops, TakeAFixedEdgeDirectly) {
  Instance roads = read_text("0,9,1\n9,0,1\n1,1,0").instance;
  roads.fixed_edges = {{CityId{0}, CityId{1}}};
  const std::vector ends = {CityId{1}, CityId{0}};
  const roads::Stops stops(roads, ends);
  EXPECT_EQ(summary_of(stops.instance({})), " 9 9");
  EXPECT_EQ(stops.walk(ends, /*is_open=*/true).size(), 2U);
}

TEST(StopList, HasLabelsOrElseNumbers) {
  const Instance named = read_text("from,to,cost\n\"a, b\",Zürich,1\nZürich,c,1").instance;
  const Instance numbered = read_text("from,to,cost\n30,1,1\n1,20,1").instance;
  const auto read = [](const Instance& instance, const char* text) {
    return roads::read_stop_list(memory_source("stops", text), instance);
  };
  const std::vector expected = {CityId{1}, CityId{0}};
  for (const char* text : {"Zu\u0308rich\r\n\r\n\"a, b\"\r\n2", "Stop\n# first\nZ\xFCrich\n1"})
    EXPECT_EQ(read(named, text), expected) << text;
  EXPECT_EQ(read(numbered, "1\n30"), expected);
  EXPECT_EQ(error_from([&] { return read(numbered, "1\n2"); }),
            "stops:2: no city has the label '2'");
  EXPECT_EQ(error_from([&] { return read(numbered, "2\n3"); }),
            "stops:1: no city has the label '2'");
  EXPECT_EQ(read(numbered, "1.0\n30.0"), expected);
  EXPECT_EQ(read(read_text("from,to,cost\n3.0,1.0,1\n1.0,2.0,1").instance, "1\n3"), expected);
  EXPECT_THAT(error_from([&] { return read(named, "\n"); }), testing::HasSubstr("found none"));
}

}  // namespace
}  // namespace subtour
