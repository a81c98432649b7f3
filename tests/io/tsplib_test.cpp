#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/io/read_text.h"

namespace subtour {
namespace {

const std::string plane = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
const std::string triangle = plane + "1 0 0\n2 3 0\n3 3 4\n";
const std::string table =
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    "EDGE_WEIGHT_SECTION\n";
const std::string graph = "TYPE: HCP\nDIMENSION: 4\n";

double cost(const Instance& instance, int from, int to) {
  return cost_of(instance, CityId{from - 1}, CityId{to - 1});
}

std::string describe(const std::vector<Edge>& edges) {
  std::string text;
  for (const Edge& edge : edges) {
    text += fmt::format("{}-{}:{} ", index_of(edge.u) + 1, index_of(edge.v) + 1, edge.cost);
  }
  return text;
}

TEST(Tsplib, ReadsOneTriangleHoweverItIsWritten) {
  const std::vector<std::string> files = {
      triangle,
      triangle + "EOF\nanything at all",
      triangle + "-1\nEOF",
      "\xEF\xBB\xBF" + triangle + "\x1A",
      "\n type:tsp (remark)\r\nedge_weight_type euc_2d\rnode_coord_section :\n1\t0 0\n\n2 3 0\n3 3 "
      "4",
      "NODE_COORD_SECTION\n1 -0 0.0\n2e0 +3 .0\n3 0.3E+01 4.\nEDGE_WEIGHT_TYPE : EUC_2D",
      table + "3 5\n4 EOF",
      "EDGE_WEIGHT_SECTION 3 5 4\nEDGE_WEIGHT_FORMAT: LOWER_COL\nDIMENSION: 3\n"};
  for (const std::string& file : files) {
    SCOPED_TRACE(file);
    const auto [instance, warnings, reading, numbering, extras] = read_text(file);
    ASSERT_EQ(instance.city_count, 3);
    EXPECT_EQ((Point{cost(instance, 1, 2), cost(instance, 2, 3), cost(instance, 3, 1)}),
              (Point{3, 4, 5}));
    EXPECT_TRUE(warnings.empty());
  }
}

TEST(Tsplib, KnowsEveryMetric) {
  for (const std::string name : {"EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D",
                                 "CEIL_2D", "ATT", "GEO", "GEOM"}) {
    const auto [instance, warnings, reading, numbering, extras] =
        read_text(fmt::format("EDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 2 3 {}", name,
                              name.ends_with("3D") ? "4" : ""));
    EXPECT_EQ(metric_name(instance.metric, instance.dimensions), name);
  }
}

TEST(Tsplib, NamesAnInstanceAfterItsFileUnlessItHasAName) {
  EXPECT_EQ(read_text(triangle).instance.name, "in");
  EXPECT_EQ(read_text("NAME : K\xF6ln 3 \n" + triangle).instance.name, "Köln 3");
}

TEST(Tsplib, KeepsTheOrderOfTheFileWhateverTheCityNumbers) {
  const Instance instance =
      read_text(plane + "7 0 0\n0 3 0\n2 3 4\nFIXED_EDGES_SECTION\n2 7\n7 2\n-1\n").instance;
  EXPECT_EQ(cost(instance, 1, 2), 3);
  EXPECT_EQ(instance.labels[CityId{0}], "7");
  EXPECT_EQ(instance.fixed_edges, (std::vector<CityPair>{{CityId{0}, CityId{2}}}));
}

TEST(Tsplib, FixedArcsKeepTheirDirection) {
  const Instance instance =
      read_text("TYPE: ATSP\n" + table + "3 5 4\nFIXED_EDGES_SECTION\n3 1\n-1\n").instance;
  EXPECT_TRUE(instance.directed);
  EXPECT_EQ(cost(instance, 3, 1), 5);
  EXPECT_EQ(instance.fixed_edges, (std::vector<CityPair>{{CityId{2}, CityId{0}}}));
}

TEST(Tsplib, AnInfiniteWeightForbidsAnEdge) {
  EXPECT_EQ(cost(read_text(table + "3\nInf\n4").instance, 1, 3), forbidden);
}

TEST(Tsplib, DisplayDataGoesByCityNumber) {
  const Instance instance =
      read_text(table + "3 5 4\nDISPLAY_DATA_SECTION\n3 8 9\n1 0 0\n2 1 1\n").instance;
  EXPECT_EQ(instance.metric, Metric::matrix);
  EXPECT_EQ(instance.points[CityId{2}], (Point{8, 9, 0}));
}

TEST(Tsplib, ReadsGraphsAsEdgesOrAdjacencyLists) {
  for (const char* data : {"EDGE_LIST\nEDGE_DATA_SECTION\n4 1\n1 2\n2 1\n3 3\n2 3\n-1",
                           "ADJ_LIST\nEDGE_DATA_SECTION\n1 2 4 -1\n2 1 3 -1\n4 -1\n-1"}) {
    const Instance instance = read_text(graph + "EDGE_DATA_FORMAT: " + data).instance;
    EXPECT_EQ(instance.metric, Metric::edge_list);
    EXPECT_EQ(describe(instance.edges), "1-2:1 1-4:1 2-3:1 ");
  }
}

TEST(Tsplib, ListedEdgesOfATspKeepTheirCosts) {
  const std::string file = triangle + "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n3 1\n-1";
  EXPECT_EQ(describe(read_text(file).instance.edges), "1-3:5 ");
}

TEST(Tsplib, Warns) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"AUTHOR: me\n" + triangle, "in.tsp:1: ignoring the unknown keyword 'AUTHOR'"},
      {plane + "1 0 0\n2 .1 0\n3 .1 .2", "in.tsp: EUC_2D rounds distances"},
      {"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 120 5", "in.tsp: GEO takes latitude"}};
  for (const auto& [file, start] : cases) {
    const std::vector<std::string> warnings = read_text(file).warnings;
    ASSERT_EQ(warnings.size(), 1U) << file;
    EXPECT_EQ(warnings[0].substr(0, start.size()), start);
  }
  EXPECT_TRUE(read_text(plane + "1 .5 0\n2 .5 0\n3 .5 0").warnings.empty());
}

TEST(Tsplib, AnErrorNamesTheLineAndTheCause) {
  const std::string pairs = graph + "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "1: the file is empty"},
      {"x,y\n" + triangle, "1: expected a TSPLIB keyword, found 'x,y'"},
      {"\r\n\r\n\x01\xFF", "3: expected a TSPLIB keyword or a table of numbers, found '?ÿ'"},
      {"TYPE: CVRP", "1: expected TYPE TSP, ATSP or HCP, found 'CVRP'"},
      {"DIMENSION: 0", "1: DIMENSION must be from 1 to 100000000, but is 0"},
      {triangle + "DIMENSION: 4", "7: DIMENSION is given twice, with different values"},
      {triangle + "NODE_COORD_SECTION", "7: NODE_COORD_SECTION is given twice"},
      {triangle + "DEMAND_SECTION", "7: unsupported section 'DEMAND_SECTION'"},
      {triangle + "DEPOT_SECTION\n1\n2\n-1",
       "9: DEPOT_SECTION lists several depots, but a tour has only one"},
      {"NODE_COORD_SECTION\n1 0 0\n", "2: EDGE_WEIGHT_TYPE is missing"},
      {plane, "3: the section has no cities"},
      {plane + "1 0 0\nEOF", "4: DIMENSION is 3, but the section has 1 cities"},
      {triangle + "4 1 1\n5 2 2", "7: DIMENSION is 3, but the section has more cities"},
      {plane + "1 3,5 0", "4: expected a coordinate, found '3,5'"},
      {plane + "1 inf 0", "4: expected a coordinate, found 'inf'"},
      {plane + "1 1e200 0", "4: expected a coordinate of size at most 1e+15, found '1e200'"},
      {plane + "1 0\n2 0 0", "4: expected a coordinate, found the end of the line"},
      {plane + "1.5 0 0", "4: expected a city's number, found '1.5'"},
      {plane + "1 0 0\n2 0 0 0", "5: city 2 has 3 coordinates, but those before it have 2"},
      {plane + "1 0 0 0\n2 0 0 0\n3 0 0 0", "4: EUC_2D takes 2 coordinates a city, found 3"},
      {plane + "1 0 0\n2 0 0\n1 0 0", "6: city 1 is listed twice, first on line 4"},
      {triangle + "FIXED_EDGES_SECTION\n1 4", "8: expected a city from 1 to 3, found 4"},
      {triangle + "FIXED_EDGES_SECTION\n2 2", "8: a fixed edge joins city 2 to itself"},
      {triangle + "EDGE_WEIGHT_SECTION\n1",
       "8: weights are listed, but EDGE_WEIGHT_TYPE is EUC_2D, not EXPLICIT"},
      {table + "1\nnan 2", "6: expected a weight, found 'nan'"},
      {table + "1 -inf 2", "5: expected a weight, found '-inf'"},
      {table + "1 2\nEOF", "5: expected 3 weights for DIMENSION 3 in this format, found 2"},
      {table + "1 2 3\n4", "6: expected 3 weights for DIMENSION 3 in this format, found 4"},
      {graph, "2: EDGE_DATA_SECTION is missing"},
      {pairs + "1 2\n3\n-1", "6: the edge from city 3 has no other end"}};
  for (const auto& [file, message] : cases) EXPECT_EQ(error_in(file), "in.tsp:" + message);
}

TEST(Tsplib, AHeaderThatLiesAllocatesNothing) {
  EXPECT_EQ(error_in("DIMENSION: 100000\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
                     "EDGE_WEIGHT_SECTION\n1 2 3"),
            "in.tsp:4: expected 10000000000 weights for DIMENSION 100000 in this "
            "format, found 3");
  EXPECT_EQ(error_in("DIMENSION: 100001\nEDGE_WEIGHT_SECTION\n1 2 3"),
            "in.tsp:2: DIMENSION is 100001, but the limit for a matrix is 100000 cities");
}

TEST(Tsplib, EveryPrefixOfAFileLoadsOrIsRefusedWithALine) {
  const std::string file = table + "3 5 4\nFIXED_EDGES_SECTION\n1 2\n-1\nDISPLAY_DATA_SECTION\n" +
                           "1 0 0\n2 3 0\n3 3 4\nEOF\n";
  for (std::size_t size = 0; size <= file.size(); ++size) {
    const std::string message = error_in(file.substr(0, size));
    EXPECT_TRUE(message == "no error" || message.starts_with("in.tsp:")) << message;
  }
}

}  // namespace
}  // namespace subtour
