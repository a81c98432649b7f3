#include <gtest/gtest.h>

#include <filesystem>

#include "io/read_instance.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

Instance read_public(const std::string& file) {
  return read_instance(shared_instance_path(file)).instance;
}

double length_in_file_order(const Instance& instance) {
  double length = 0.0;
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    length += cost_of(instance, city, CityId{(index_of(city) + 1) % instance.city_count});
  }
  return length;
}

TEST(PublicInstances, AllLoadWithTheirCityCount) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::vector<ReferenceRow> rows = reference_rows();
  ASSERT_FALSE(rows.empty());
  for (const ReferenceRow& row : rows) {
    const Instance instance = read_instance(row.path).instance;
    EXPECT_EQ(instance.city_count, row.cities) << row.name;
    EXPECT_EQ(instance.directed, row.collection == "atsp") << row.name;
  }
}

TEST(PublicInstances, AllGraphsLoad) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const auto& file : std::filesystem::directory_iterator(shared_instance_path("hcp"))) {
    if (file.path().extension() != ".hcp") continue;
    const Instance instance = read_instance(file.path().string()).instance;
    EXPECT_GT(count_of(instance.edges), instance.city_count) << file.path();
  }
}

TEST(PublicInstances, ToursInFileOrderHaveTheLengthsThatTsplibGives) {
  SKIP_WITHOUT_SHARED_FILES();
  EXPECT_EQ(length_in_file_order(read_public("tsplib/pcb442.tsp")), 221440);
  EXPECT_EQ(length_in_file_order(read_public("tsplib/gr666.tsp")), 423710);
  EXPECT_EQ(length_in_file_order(read_public("tsplib/att532.tsp")), 309636);
}

TEST(PublicInstances, Linhp318HasAFixedEdge) {
  SKIP_WITHOUT_SHARED_FILES();
  const Instance instance = read_public("tsplib/linhp318.tsp");
  ASSERT_EQ(instance.fixed_edges.size(), 1U);
  const auto [u, v] = instance.fixed_edges[0];
  EXPECT_EQ(cost_of(instance, u, v), 45214 - 41345);  // The shortest cycle, less the shortest path.
}

}  // namespace
}  // namespace subtour
