#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "io/read_instance.h"
#include "io/write/bands.h"
#include "io/write/escape.h"
#include "io/write/generate.h"
#include "io/write/layout.h"
#include "io/write/solution_csv.h"
#include "io/write/svg.h"
#include "tests/io/scratch_folder.h"

namespace subtour {
namespace {

Instance instance_at(const std::vector<Point>& points, Metric metric = Metric::euclidean) {
  Instance instance{.city_count = count_of(points), .metric = metric};
  for (const Point& point : points) instance.points.push_back(point);
  return instance;
}

// The tour in the order of the cities, and a cut around all from each city on.
LpSolution ring_with_chain(std::int32_t size) {
  LpSolution solution{.city_count = size};
  for (std::int32_t city = 0; city < size; ++city) {
    solution.columns.push_back({city, (city + 1) % size, 0.1, 1, false});
    if (city > 1 && city < size - 1) solution.cuts.push_back({count_of(solution.cuts) - 1, 1});
    solution.node_cuts.push_back(count_of(solution.cuts) - 1);
  }
  return solution;
}

std::string generated(RandomKind kind, std::int32_t size, std::uint64_t seed) {
  std::string text;
  generate_instance(kind, size, seed, [&](std::string_view piece) {
    EXPECT_LT(piece.size(), 70'000);
    text += piece;
  });
  return text;
}

TEST(SolutionCsv, ListsEdgesWithLabelsAsText) {
  Instance instance = instance_at({{}, {}, {}});
  for (const char* label : {"=1+1", "a,\"b\"", "Köln"}) instance.labels.push_back(label);
  LpSolution solution = ring_with_chain(3);
  solution.columns[1].value = 0;
  solution.columns[2].value = 0.5;
  EXPECT_EQ(solution_csv(instance, solution),
            "from,to,cost,value,from_label,to_label\n"
            "1,2,0.1,1,\"'=1+1\",\"a,\"\"b\"\"\"\n"
            "1,3,0.1,0.5,\"'=1+1\",\"Köln\"\n");
}

TEST(Escape, NoLabelIsAFormula) {
  for (const std::string label : {"=a", "+a", "-a", "@a", "\ta", "\ra", "  =a"})
    EXPECT_EQ(csv_text(label), "\"'" + label + '"');
  EXPECT_EQ(csv_text("a-b"), "\"a-b\"");
  EXPECT_EQ(csv_text(""), "\"\"");
}

TEST(Escape, AnyBytesAreValidXml) {
  EXPECT_EQ(xml_text("<b a=\"&\">\x01\xE9\xEF\xBF\xBF"), "&lt;b a=&quot;&amp;&quot;&gt;?é?");
}

TEST(Svg, NeedsCoordinates) {
  EXPECT_FALSE(can_draw({.city_count = 3, .metric = Metric::matrix}));
  EXPECT_TRUE(can_draw(instance_at({{}, {}, {}}, Metric::matrix)));
}

TEST(Svg, DrawsCitiesInOneSpotWithEscapedNames) {
  Instance instance = instance_at({{}, {}, {}});
  instance.name = "<b>";
  instance.directed = true;
  instance.labels.assign(3, "<b>");
  const std::string svg = solution_svg(instance, ring_with_chain(3));
  EXPECT_NE(svg.find(">&lt;b&gt;</text>"), std::string::npos);
  for (const char* bad : {"<b>", "nan", "inf"}) EXPECT_EQ(svg.find(bad), std::string::npos) << bad;
}

TEST(Svg, ALongChainOfCutsStaysSmall) {
  constexpr int size = 20'000;
  std::vector<Point> points(size);
  for (int city = 0; city < size; ++city) points[city] = {1.0 * city, 1.0 * (city % 100), 0};
  EXPECT_LT(solution_svg(instance_at(points), ring_with_chain(size)).size(), 200 * size);
}

TEST(Bands, AreTheSmallerSidesOfTheCuts) {
  const Bands cuts = bands_of(ring_with_chain(7));
  EXPECT_EQ(cuts.bands.size(), 4);
  EXPECT_EQ(std::vector(cuts.depths.begin(), cuts.depths.end()),
            (std::vector{2, 2, 1, 0, 1, 2, 2}));
  for (const Band& band : cuts.bands) EXPECT_EQ(band.edges.size(), band.level);
}

TEST(Layout, NorthIsUpAndEastIsRightAcrossLongitude180) {
  for (const double reach : {1.0, 70.0}) {
    const Layout layout = lay_out(
        instance_at({{-reach, 180 - reach, 0}, {reach, reach - 180, 0}}, Metric::haversine), 10);
    const Spot step = layout.spots[CityId{1}] - layout.spots[CityId{0}];
    EXPECT_GT(step.x, 900);
    EXPECT_LT(step.y, -900);
  }
}

TEST(Generate, GivesInstancesThatCanBeRead) {
  const ScratchFolder folder;
  for (const RandomKind kind : {RandomKind::uniform, RandomKind::clustered, RandomKind::matrix})
    for (const std::int32_t size : {1, 2, 300}) {
      const std::string path = folder.file("random.tsp", generated(kind, size, 1));
      EXPECT_EQ(read_instance(path).instance.city_count, size);
    }
}

TEST(Generate, TheSeedAloneDecides) {
  const auto numbers = [](RandomKind kind, std::uint64_t seed) {
    const std::string text = generated(kind, 2, seed);
    return text.substr(text.find("SECTION\n") + 8);
  };
  EXPECT_EQ(numbers(RandomKind::uniform, 1), "1 790915 381227\n2 94435 471666\nEOF\n");
  EXPECT_EQ(numbers(RandomKind::clustered, 1), "1 559705 -84175\n2 203508 1754493\nEOF\n");
  EXPECT_EQ(numbers(RandomKind::matrix, 1), "0\n424158 0\nEOF\n");
  EXPECT_NE(numbers(RandomKind::uniform, 1), numbers(RandomKind::uniform, 2));
}

}  // namespace
}  // namespace subtour
