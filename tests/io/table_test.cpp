#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "tests/io/read_text.h"

namespace subtour {
namespace {

using testing::HasSubstr;

LoadedInstance read(const std::string& text, const ReadOptions& options = {}) {
  return read_instance(memory_source("in", text), options);
}

// The labels, and the costs from each city to every other. Or else the error.
std::string summary(const std::string& text, const ReadOptions& options = {}) {
  try {
    return summary_of(read(text, options).instance);
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Table, ReadsUnlabelledFormsOfOneTriangle) {
  for (const char* text :
       {"0 0\n3 0\n3 4", "# x y\n0 0\n3 0\n3 4", "0,0 0,0\n3,0 0,0\n3,0 4,0",
        "x (m) y (m)\n0 0\n3 0\n3 4", ",x,y\n0,0,0\n1,3,0\n2,3,4", ",0,1\n0,0,0\n1,3,0\n2,3,4",
        "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 3 0\n\"3\" 3 4", "x,y\nm,m\n0,0\n3,0\n3,4\nTotal,4",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 3 | 0 |\n| 3 | 4 |", "0,3,5\n3,0,4\n5,4,0",
        "-,3,5\n3,-,4\n5,4,-", ",3,5\n3,,4\n5,4,", "0\n3 0\n5 4 0", "0,3,5\n,0,4\n,,0",
        "0 3 5\n0 4\n0", "Distances from A to B\n\n0 3 5\n3 0 4\n5 4 0"}) {
    EXPECT_EQ(summary(text), " 3 5 3 4 5 4") << text;
  }
}

TEST(Table, ReadsLabelledFormsOfOneTriangle) {
  for (const char* text :
       {"a,0,0\nb,3,0\nc,3,4", "Name: tour\nsep=;\nY;note;Name;X\n0;;a;0\n0;z;b;3\n4;;c;3",
        ",a,b,c\na,0,3,5\nb,3,0,4\nc,5,4,0", ",c,a,b\na,5,,3\nb,4,3,\nc,,5,4",
        "a,b,c\n0,3,5\n3,0,4\n5,4,0", "a b c\na 0 3 5\nb 3 0 4\nc 5 4 0",
        ",a,b,c\na,,,\nb,3,,\nc,5,4,", ",a,b,c\na,,3,5\nb,,,4\nc,,,",
        ",name,a,b,c\n0,a,0,3,5\n1,b,3,0,4\n2,c,5,4,0",
        ",a,b,c,note\na,0,3,5,ok\nb,3,0,4,ok\nc,5,4,0,ok",
        "from,to,cost\na,b,3\nc,b,4\na,c,5\na,c,5",
        ",Distance (km),Source,Target\n0,3,a,b\n1,4,b,c\n2,5,c,a"}) {
    EXPECT_EQ(summary(text), "a|b|c| 3 5 3 4 5 4") << text;
  }
  EXPECT_EQ(summary(",x,y,z\nx,0,3,5\ny,3,0,4\nz,5,4,0"), "x|y|z| 3 5 3 4 5 4");
  EXPECT_EQ(summary(",30,10,20\n10,5,0,3\n20,4,3,0\n30,0,5,4"), "10|20|30| 3 5 3 4 5 4");
}

TEST(Table, ReadsThousandsAndCodePages) {
  EXPECT_EQ(summary("x;y\n1.234;0\n2.000,5;0"), " 766.5 766.5");
  EXPECT_EQ(summary("x,y\n\"1,234\",0\n0.5,0"), " 1233.5 1233.5");
  EXPECT_EQ(summary("name,x,y\n\xCC\xEE\xF1\xEA\xE2\xE0,0,0"), "Москва|");
  EXPECT_EQ(summary("name,x,y\nZ\xFCrich \x80,0,0"), "Zürich €|");
  EXPECT_THAT(read("name,x,y\nZ\xFCrich,0,0").warnings, testing::ElementsAre(HasSubstr("CP1252")));
}

TEST(Table, RefusesWhatIsWrongOrAmbiguous) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"lat,lon\n0,0\n91,0", "in:3: the latitude 91"},
      {"x,y\n0,0\nnan,0", "in:3: expected a coordinate"},
      {"x,y\n0,0\n1e16,0", "beyond the limit"},
      {"x,y\n0,0\n1,5,2,5", "in:3: expected 2 cells, found 4"},
      {"1,oops\n2,3\n4,5\n6,7", "in:1: expected a coordinate"},
      {"x;y\n1.234;950", "in:2: cannot tell whether '1.234'"},
      {"x;y\n1.5;2,5", "other numbers have the decimal mark '.'"},
      {"x (m),y (km)\n1,2", "different units"},
      {"x,y,lat,lon\n1,2,3,4", "--metric"},
      {"name,x,y\na,1,2\n\"b,3,4\nc,5,6", "in:3: a quote opens here"},
      {"0,5\n5,0", "--format"},
      {"0,3,5\n3,0,\n5,4,0", "in:2: expected a cost in column 3"},
      {",a,b,c\na,0,3,5\nb,3,0,4\nd,5,4,0", "in:4: no column is labelled 'd'"},
      {"from,to,cost\na,b,1\na,b,2",
       "in:3: the edge from 'a' to 'b' costs 2 here, but 1 on line 2"},
      {"from,to,cost\na,b,\nb,c,2", "in:2: expected a cost"},
      {"from,to,cost\na,b,1\nb,a,1\nb,c,1", "--directed or --undirected"},
      {"from,to,distance,time\na,b,1,2", "may be the cost"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(summary(text), HasSubstr(message)) << text;
}

TEST(Table, OptionsSettleTheReading) {
  const std::string tsplib = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2";
  EXPECT_EQ(summary(tsplib, {.metric = metric_named("Manhattan")}), " 3.5 3.5");
  EXPECT_EQ(summary("x,y\n0,0\n1.5,2", {.metric = metric_named("euc_2d")}), " 3 3");
  EXPECT_EQ(summary("0,5\n6,0", {.format = Format::matrix}), " 5 6");
  for (const char* text : {",,\n3,,\n5,4,", ",3,5\n,,4\n,,"}) {
    EXPECT_EQ(summary(text, {.format = Format::matrix}), " 3 5 3 4 5 4") << text;
  }
  EXPECT_EQ(summary("a,b,2", {.format = Format::edges, .directed = true}), "a|b| 2 inf");
  EXPECT_THAT(summary("0,5\n6,0", {.format = Format::matrix, .directed = false}),
              HasSubstr("--undirected"));
  EXPECT_THAT(summary("from,to,cost\na,b,1", {.metric = Metric::maximum}),
              HasSubstr("needs coordinates"));
}

using Cells = std::vector<std::vector<std::string>>;

// Labels start with "c"; other cells that start with a digit or a sign are numbers.
std::string in_random_dialect(const Cells& cells, std::mt19937& random) {
  const char separator = std::string_view(",;\t| ")[random() % 5];
  const bool decimal_comma = random() % 2 == 0;
  const bool quote_all = random() % 4 == 0;
  const bool trailing = random() % 4 == 0;
  const std::string line_end = std::array{"\n", "\r\n", "\r"}[random() % 3];
  std::string text = random() % 3 == 0 ? "Delivery plan" + line_end + line_end : "";
  for (const auto& row : cells) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      std::string cell = row[column];
      if (decimal_comma) std::replace(cell.begin(), cell.end(), '.', ',');
      const bool quote = quote_all || cell.find(separator) != std::string::npos ||
                         (cell.empty() && separator == ' ');
      text += quote ? '"' + cell + '"' : cell;
      if (trailing || column + 1 < row.size()) text += separator;
    }
    text += line_end;
    if (random() % 9 == 0) text += (random() % 2 == 0 ? "# a remark" : "") + line_end;
  }
  if (random() % 3 > 0) return (random() % 2 == 0 ? "\xEF\xBB\xBF" : "") + text;
  std::string wide = random() % 2 == 0 ? "\xFF\xFE" : "";
  for (const char c : text) wide += {c, '\0'};
  return wide;
}

TEST(Table, ARandomTableReadsBackInAnyDialect) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const int count = 3 + static_cast<int>(random() % 6);
    const auto label = [&](int city) {
      return fmt::format("c{}{}", std::array{"", " ", ", ;|"}[seed / 3 % 3], city);
    };
    const auto value = [&](int u, int v) {
      return (seed * 31 + u * 977 + v * v * 131) % 4000 / 4.0 - 99.0;
    };
    const auto cell = [&](int u, int v) { return fmt::format("{}", value(u, v)); };
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random);
    const unsigned kind = seed % 3;
    Cells cells = {Cells{{"Name", "X", "y"}, {""}, {"From", "to", "COST"}}[kind]};
    for (int u = 0; u < count; ++u) {
      if (kind == 0) cells.push_back({label(u), cell(u, 0), cell(u, 1)});
      if (kind == 1) {
        cells[0].push_back(label(order[u]));
        cells.push_back({label(u)});
        for (const int v : order) cells.back().push_back(u == v ? "0" : cell(u, v));
      }
      for (int v = 0; kind == 2 && v < count; ++v)
        cells.push_back({label(u), label(v), cell(u, v)});
    }
    std::string expected;
    for (int u = 0; u < count; ++u) expected += label(u) + "|";
    for (int u = 0; u < count; ++u) {
      for (int v = 0; v < count; ++v) {
        const double distance =
            point_cost(Metric::euclidean, {value(u, 0), value(u, 1)}, {value(v, 0), value(v, 1)});
        if (u != v) expected += fmt::format(" {}", kind == 0 ? distance : value(u, v));
      }
    }
    const std::string text = in_random_dialect(cells, random);
    ASSERT_EQ(summary(text), expected) << "seed " << seed << "\n" << text;
  }
}

}  // namespace
}  // namespace subtour
