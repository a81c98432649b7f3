// Each kind of table and file, with what is read from it or said of it.
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>

#include "io/gzip.h"
#include "io/table/column_choice.h"
#include "tests/io/packing.h"
#include "tests/io/read_text.h"

namespace subtour {
namespace {

using testing::HasSubstr;

struct Form {
  std::string text;
  std::string expected;  // A part of the account.
  ReadOptions options{};
};

ReadOptions with_columns(const char* text) {
  return {.columns = table::parse_column_choices(text)};
}

// The points or the costs; and then what was read, and the warnings. Or else the error.
std::string account_of(const Form& form) {
  std::string text;
  const std::string error = error_from([&] {
    const LoadedInstance loaded =
        read_instance(gunzipped(memory_source("in", form.text)), form.options);
    const Instance& instance = loaded.instance;
    text = instance.points.empty() ? summary_of(instance)
                                   : fmt::format("{}", fmt::join(instance.labels, "|"));
    for (const Point& point : instance.points)
      text += fmt::format(" ({:.6g} {:.6g})", point[0], point[1]);
    text += fmt::format(" {}. {}.", metric_name(instance.metric, 2), loaded.reading);
    for (const std::string& warning : loaded.warnings) text += " " + warning;
  });
  return text.empty() ? error : text + "$";
}

void expect_forms(const std::vector<Form>& forms) {
  for (const Form& form : forms)
    EXPECT_THAT(account_of(form), HasSubstr(form.expected)) << form.text.substr(0, 300);
}

TEST(Forms, OfTwoPlaces) {
  for (
      const char* text :
      {"name,lat,lon\na,-25.5,-100.25\nb,10.75,20.5",
       "Название;Долгота;Широта\na;-100,25;-25,5\nb;20,5;10,75",
       "name;\xD8\xE8\xF0\xEE\xF2\xE0;\xC4\xEE\xEB\xE3\xEE\xF2\xE0\na;-25,5;-100,25\nb;10,75;20,5",
       "名称,GPS纬度,经度（度）\na,-25.5,-100.25\nb,10.75,20.5",
       "name,lat,lon\na,25°30'S,100°15'00\"W\nb,N 10 45,E20.5",
       "a,100°15′W,25°30′S\nb,20°30′E,10°45′N", "a,25.5,S,100.25,W\nb,10.75,N,20.5,E",
       "name,lat,lon,lat_dir,lon_dir\na,25.5,100.25,South,West\nb,10.75,20.5,North,East",
       "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW,City\n25,30,0,S,100,15,0,W,a\n10,45,0,N,20,30,0,E,b",
       "name,where\na,\"-25.5, -100.25\"\nb,\"10.75, 20.5\"",
       "name;lng,lat\na;(-100.25 -25.5)\nb;(20.5 10.75)", "a\t25°30′S 100°15′W\nb\t10°45′N 20°30′E",
       "name,geom\na,SRID=4326;POINT Z(-100.25 -25.5 7)\nb,point (20.5 10.75)",
       R"({"stops": [{"name": "a", "at": {"lat": -25.5, "lng": -100.25}}, {"at": {"lng": 20.5, "lat": "10.75"}, "name": "b"}]})",
       "{\"name\": \"a\", \"lat\": -25.5, \"lon\": -100.25}\n{\"name\": \"b\", \"lat\": 10.75, "
       "\"lon\": 20.5}\n",
       R"({"features": [{"geometry": {"coordinates": [-100.25, -25.5, 3], "type": "Point"}, "type": "Feature", "id": "a"},
            {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}},
            {"type": "Feature", "properties": {"Name": "b"}, "geometry": {"type": "MultiPoint", "coordinates": [[20.5, 10.75]]}}]})",
       R"(<gpx><rte><name>r</name><rtept lat="-25.5" lon="-100.25"><name>a</name></rtept><rtept lon="20.5" lat="10.75"><name>b</name></rtept><rtept lat="-25.5" lon="-100.25"><name>a</name></rtept></rte></gpx>)",
       R"(<?xml version="1.0" encoding="windows-1252"?><k:kml><k:Placemark><k:Point><k:coordinates>-100.25,-25.5,0</k:coordinates></k:Point><k:name><![CDATA[a]]></k:name></k:Placemark>
           <Placemark><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark><Placemark><name>b</name><Point><coordinates> 20.5, 10.75 </coordinates></Point></Placemark></k:kml>)"}) {
    EXPECT_THAT(account_of({text}),
                testing::AllOf(testing::StartsWith("a|b (-25.5 -100.25) (10.75 20.5) haversine."),
                               testing::EndsWith(".$")))
        << text;
  }
}

TEST(Forms, OfPoints) {
  expect_forms({
      {"lat,lon,phone\n1,2,555", "columns lat and lon; ignored: phone.$"},
      {"name,x,y,note\n%Arabica,1,2\nb,3,4,gate", "%Arabica|b (1 2) (3 4)"},
      {"name,x,y\n# a,1,2\nb,3,4", "in:2: skipping this row as a comment"},
      {"1 2 Depot\n3 4 Mill\n5 6 Quay\n7 9 Yard", "Depot|Mill|Quay|Yard (1 2) (3 4)"},
      {"0,1\n0.5,1.5\n2.5,3.0", " (0.5 1.5) (2.5 3) euclidean"},
      {"0,1,2\na,5,6\nb,7,8", "a|b (5 6) (7 8)"},
      {"3\n5 6\n7 8\n1 1", " (5 6) (7 8) (1 1) euclidean. columns 1 and 2 as x and y.$"},
      {"POINT (500 600)\nPOINT (700 800)", " (500 600) (700 800) euclidean"},
      {"x,y,start,end\n1,2,8,17\n3,4,9,18", "ignored: start and end"},
      {"order,city,label,x,y,cost_to_next\n1,2,\"'=a\",0,0,1\n2,1,\"b\",1,0,1", "=a|b (0 0)"},
      {"<?xml version='1.0' encoding='GBK'?><gpx><wpt lat='1' "
       "lon='2'><name>\xB1\xB1\xBE\xA9</name></wpt></gpx>",
       "北京 (1 2)"},
      {"x,y,\n1,2,a\n3,4,b", "a|b (1 2) (3 4) euclidean"},
      {"name,x,y,\na,1,2,\nMill, 7,3,4,", "in:3: expected 3 cells, found 4"},
      {"[[1, 2], [3, 4], [5, 7]]", " (1 2) (3 4) (5 7) euclidean"},
      {"x1,y1,x2,y2,pen\n1,2,3,4,red", " (1 2) (3 4) euclidean. strokes"},
      {"52.52,13.40\n48.86,2.35\n41.90,12.50", "look like degrees"},
      {"a,\"52.5, 13.4\"\nb,\"48.8, 2.3\"", "--columns lon=2,lat=2"},
      {"a,\"13.4, 52.5\"", "a (52.5 13.4) haversine", with_columns("lon=2,lat=2")},
      {"Plan\nx,y,\"E, m\",N\n1,2,3,4", " (3 4) euclidean", with_columns("x=e, m,y=N")},
      {"7,,5,6\n8,,1,2", "7|8 (6 5) (2 1)", with_columns("x=4,y=3,name=1")},
      {"x,y\n1,2", "there is no column 'east'; the columns are x and y", with_columns("x=east")},
      {"lat,NS,lon,EO\n1,N,2,E\n3,S,4,O", "in:3: expected E or W in column 4"},
      {R"({"depot": {"x": 0, "y": 0}, "stops": [{"x": 1, "y": 2}]})",
       "ignoring what stands outside the list: depot.x and depot.y"},
      {"lat,lon\n11E,48N", "in:2: expected a longitude in column 2"},
      {"lat,NS,lon,EW\n-1,N,2,E", "in:2: the latitude is negative, but marked 'N'"},
      {"1 2 5\n2 3 7\n3 4 1\n4 1 9", "it may be points (--format points) or edges"},
      {"name,distance,time\na,1,2\nb,3,4\nc,4,4", "--columns"},
  });
}

TEST(Forms, ThatSayWhichCoordinateIsTheNorth) {
  for (const char* text :
       {"north,east\n48.5,2.5", "east,north\n2.5,48.5", "Nord;Est\n48,5;2,5",
        "name,xy\na,\"2.5, 48.5\"", R"([{"at": {"type": "Point", "coordinates": [2.5, 48.5]}}])"}) {
    EXPECT_THAT(account_of({text, "", {.metric = Metric::haversine}}),
                testing::AllOf(HasSubstr("(48.5 2.5) haversine"), testing::EndsWith(".$")))
        << text;
  }
  expect_forms({
      {"Hochwert,Rechtswert\n700,300", " (300 700) euclidean"},
      {"POINT (0 0)\nPOINT (30 40)", "give --metric euclidean"},
      {R"([{"pos": [0.2, 0.1]}, {"pos": [0.5, 0.9]}])", "give --metric euclidean"},
  });
}

// Only the first rows decide what a table holds.
TEST(Forms, OfLongListsOfPointsWithNoHeader) {
  for (const char* row :
       {"{1} {2}\n", "{1},{2}\n", "p{0},{1},{2}\n", "{0} {1} {2}\n", "[{1}, {2}],"}) {
    std::string text;
    for (int city = 1; city <= 600; ++city)
      text += fmt::format(fmt::runtime(row), city, city * 37 % 101 + 0.5, city * 53 % 89);
    if (text.starts_with('[')) text = fmt::format("[{}]", text.substr(0, text.size() - 1));
    const Instance instance = read_text(text).instance;
    ASSERT_EQ(instance.points.size(), 600) << row;
    EXPECT_EQ(instance.points[CityId{0}], (Point{37.5, 53})) << row;
  }
}

TEST(Forms, OfLongListsOfPointsWithOtherColumns) {
  for (const auto& [header, row] : std::vector<std::pair<std::string, std::string>>{
           {"x,y,start,end", "{1},{2},{3},{4}"},
           {"lon,lat,from,to,load", "{1},{2},{3}:00,{4}:00,{3}"},
           {"country,name,WKT", "UK,p{0},POINT ({1} {2})"},
           {"X,x,y", "{0},{1},{2}"},
           {"Long Name,Latitude,Longitude,Lat/Long", "p{0},{2},{1},\"{2}, {1}\""}}) {
    std::string text = header + "\n";
    for (int city = 1; city <= 600; ++city) {
      text += fmt::format(fmt::runtime(row + "\n"), city, city * 37 % 101 + 0.5, city * 53 % 89,
                          8 + city % 7, 10 + city % 7);
    }
    const Instance instance = read_text(text).instance;
    ASSERT_EQ(instance.points.size(), 600) << header;
    EXPECT_THAT(instance.points[CityId{0}], testing::UnorderedElementsAre(37.5, 53, 0)) << header;
  }
  expect_forms({{"from,to,toll,x,y\na,b,3,0,0\nb,c,4,1,1\nc,a,5,2,0", "or edges (--format edges)"},
                {"lat,lon,home_lat\n1,2,3", "lat and home_lat name the same coordinate"}});
}

TEST(Forms, OfPointsUnderKeys) {
  for (
      const char* text :
      {R"({"St. B": [1, 2], "a": [3, 4]})", R"({"St. B": {"x": 1, "y": 2}, "a": {"y": 4, "x": 3}})",
       R"({"title": "t", "all": {"St. B": {"x": 1, "y": 2}, "a": {"x": 3, "y": 4}}})",
       R"({"name": ["St. B", "a"], "x": [1, 3], "y": [2, 4]})",
       R"({"x": {"St. B": 1, "a": 3}, "y": {"a": 4, "St. B": 2}})",
       R"({"0": {"name": "St. B", "x": 1, "y": 2}, "1": {"name": "a", "x": 3, "y": 4}})",
       R"({"columns": ["y", "x", "name"], "index": [0, 1], "data": [[2, 1, "St. B"], [4, 3, "a"]]})"}) {
    EXPECT_THAT(account_of({text}),
                testing::AllOf(testing::StartsWith("St. B|a (1 2) (3 4) euclidean"),
                               testing::EndsWith(".$")))
        << text;
  }
  expect_forms({
      {R"({"17": [1, 2], "5": [3, 4], "9": [5, 7]})", "17|5|9 (1 2) (3 4) (5 7)"},
      {R"({"a": [1, 2], "b": null, "c": [5, 7]})", "item 2: expected a coordinate"},
      {R"({"a": {"x": 1, "y": 2}, "b": {}})", "item 2: expected a coordinate"},
      {R"({"x": [1, null, 3], "y": [2, null, 4]})", "item 2: expected a coordinate"},
      {R"({"a": [1, 2], "a": [3, 4]})", "the key 'a' is there twice"},
      {R"({"depot": [0, 0], "stops": {"a": [1, 2]}})", "each of 'depot' and 'stops'"},
      {R"({"depot": [0, 0], "stops": [[1, 2], [3, 4], [5, 7]]})", "outside the list: 'depot'"},
      {R"({"a": {"p": 1}, "b": {"q": 2}})", "it has none of them"},
      {R"({"a": {"x": 1, "y": 2}, "b": [3, 4]})", "item 2: expected a coordinate"},
  });
}

TEST(Forms, OfCostsUnderKeys) {
  expect_forms({
      {R"({"a": {"b": 3, "c": 5}, "b": {"c": 4}})", "a|b|c| 3 5 3 4 5 4"},
      {R"({"a": {"a": 0, "b": 3}, "b": {"a": null, "b": 0}})", "a|b| 3 inf"},
      {R"({"a": {"b": 1}, "b": {"a": 2}})", "taking the outer keys as the starts"},
  });
}

TEST(Forms, OfManyPointsUnderKeys) {
  constexpr int count = 60'000;
  const auto all = [](const char* item) {
    std::string text;
    for (int city = 0; city < count; ++city) text += fmt::format(fmt::runtime(item), city) + ",";
    return text.substr(0, text.size() - 1);
  };
  for (const std::string& members :
       {all(R"("p{0}": [{0}, 7])"), all(R"("p{0}": {{"x": {0}, "y": 7}})"),
        fmt::format(R"("x": [{}], "y": [{}])", all("{}"), all("7"))}) {
    const Instance instance = read_text("{" + members + "}").instance;
    ASSERT_EQ(instance.city_count, count);
    EXPECT_THAT(instance.points[CityId{count - 1}], testing::ElementsAre(count - 1, 7, 0));
  }
}

TEST(Forms, WithLabelsOfSeveralWords) {
  expect_forms({
      {"New York 1 2\nRome 3 4\nGate 7 5 7", "New York|Rome|Gate 7 (1 2) (3 4) (5 7)"},
      {"name x y\nRome 1 2\nSalt Lake City 3 4", "in:3: taking 'Salt Lake City' as one label"},
      {"1 2 New York\n3 4 Rome\n5 7 Oslo", "New York|Rome|Oslo (1 2) (3 4) (5 7)"},
      {"   name x y\n0 New York 1 2\n1 Rome 3 4", "New York|Rome (1 2) (3 4)"},
      {"name x y\nRome 1 2\nOslo 3 4 5\nBern 6 7", "in:3: expected 3 cells, found 4"},
  });
}

TEST(Forms, WithAFooter) {
  const std::string points = "name,x,y\na,1,2\nb,3,4\n";
  expect_forms({
      {points + "\nCensus,,\nAll rights reserved, 2020 edition", "in:5: skipping 'Census' and all"},
      {points + "Source: census of 2020", "a|b (1 2) (3 4) euclidean"},
      {points + "Average,2,3", "a|b (1 2) (3 4) euclidean"},
      {" x | y\n---+---\n 1 | 2\n 3 | 4\n(2 rows)", " (1 2) (3 4) euclidean"},
      {"1 2\n3 4\n5 7\nEOF", " (1 2) (3 4) (5 7) euclidean"},
      {"0,3,5\n3,0,4\n5,4,0\nAll distances in km", " 3 5 3 4 5 4 "},
      {",a,b,c\n\na,,3,5\n\nb,,,4\n\nc,,,", "a|b|c| 3 5 3 4 5 4 "},
      {points + "Boston", "in:4: expected a coordinate"},
      {points + "Stop 3: the museum,,", "in:4: expected a coordinate"},
      {points + "\nNorth\nc,5,7", "in:5: expected a row of data, found 'North'"},
  });
}

TEST(Forms, OfCosts) {
  const std::string triangle = " 3 5 3 4 5 4 ";
  expect_forms({
      {"M,3,5\n3,M,4\n5,4,M", triangle},
      {"x\n3,X\n5,4,X", triangle},
      {"a,b,c\nX,3,5\n3,X,4\n5,4,X", "a|b|c|" + triangle},
      {"[[9, 3, 5], [3, 8, 4], [5, 4, 7]]", triangle},
      {",a,b,c\na,X,3,5\nb,3,X,4\nc,5,4,X", "a|b|c|" + triangle},
      {"7,0,3,5\n8,3,0,4\n9,5,4,0", "7|8|9|" + triangle},
      {"city,zip,a,b,c\na,71,0,3,5\nb,72,3,0,4\nc,73,5,4,0", "a|b|c|" + triangle},
      {"0,3,5\n0,0,4\n0,0,0", triangle, {.directed = false}},
      {"0,3,5\n0,0,4\n0,0,0", "the triangle below the diagonal"},
      {"0,3,0\n0,0,4\n1,0,0", "--missing=0"},
      {",a,b,c\na,no,no,5\nb,no,no,4\nc,5,4,no", "a|b|c| inf 5 inf 4 5 4", {.missing = "no"}},
      {"0,3,\n3,0,4\n1,4,0", " 3 inf 3 4 1 4", {.missing = ""}},
      {"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 999.0 4",
       " 3 inf 3 4 inf 4",
       {.missing = "999"}},
      {"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3\nno 4\n"
       "FIXED_EDGES_SECTION\n1 2\n-1",
       " 3 inf 3 4 inf 4",
       {.missing = "no"}},
      {"3 3\n2 3 4\n1 2 3\n3 1 5", "1|2|3|" + triangle},
      {"3 4\n0 1 3\n1 2 4\n0 2 5",
       "in:1: this line counts 4 edges, but there are 3",
       {.format = Format::edges}},
      {"Distance, InputID, TargetID\n3, 1, 2\n5, 1, 3\n4, 2, 3", "1|2|3|" + triangle},
      {"a,b,3\na,c,5\nb,c,4", "a|b|c|" + triangle},
      {"a,b,3,9\na,c,5,9\nb,c,4,9", "each of the columns 3 and 4 may be the cost"},
      {"von,nach,Länge\n1,2,3\n1.0,3,5\n2,3.0,4", "1|2|3|" + triangle},
      {"from,to,cost\nZürich,b,3\nZurich,c,5", "in:3: taking 'Zurich' as a new city"},
      {"source,target,cost,reverse_cost\na,b,3,-1\nb,c,-1,4", "a|b|c| 3 inf inf inf inf 4"},
      {"source,target,cost,reverse_cost\na,b,3,\nb,c,4,", "in:1: ignoring reverse_cost"},
      {"u,v,length,oneway\na,b,3,True\nb,c,4,False", "a|b|c| 3 inf inf 4 inf 4"},
      {"u,v,length,oneway\na,b,3,t\nb,c,4,f", "a|b|c| 3 inf inf 4 inf 4"},
      {"u,v,length,oneway\na,b,3,F\nb,c,4,B\na,c,5,T", "a|b|c| 3 inf inf 4 5 4"},
      {"from,to,cost,rev\na,b,3,1", "taking rev as the cost of the way back; --columns cost=cost"},
      {"from,to,cost,rev\na,b,3,1", "a|b| 3 3", with_columns("cost=cost")},
      {",0.0,1.0,2.0\n0,0,3,5\n1,3,0,4\n2,5,4,0", "taking the first row and column as costs"},
      {"X,1,2,3\n1,X,4,5\n2,4,X,6\n3,5,6,X", "taking the first row and column as labels"},
      {"1 2 10 7\n2 3 11 8\n3 4 4 3\n4 1 5 9", "though its diagonal is not 0"},
      {"from,to,cost\na,b,4\na,b,3", "a|b| 3 3", {.are_roads = true}},
      {R"({"names": ["a", "b", "c"], "matrix": [[0, 3, 5], [3, 0, 4], [5, 4, null]]})",
       "a|b|c|" + triangle},
      {R"({"durations": [[0, 1], [2, 0]], "distances": [[0, 3], [4, 0]]})",
       "--columns cost=distances"},
      {R"({"durations": [[0, 1], [2, 0]], "distances": [[0, 3], [4, 0]]})", " 3 4 EXPLICIT",
       with_columns("cost=distances")},
      {R"({"durations": [[0, 1], [2, 0]], "sources": [{"location": [1, 2]}], "destinations": [{"location": [3, 4]}]})",
       "are not its destinations"},
  });
}

TEST(Forms, OfMatricesThatStartWithARowOfNumbers) {
  for (const int size : {6, 510}) {
    const auto row_of = [&](const auto& cell) {
      std::string row;
      for (int to = 0; to < size; ++to) row += fmt::format("{},", cell(to));
      return row + "\n";
    };
    std::string costs;
    for (int from = 0; from < size; ++from)
      costs += row_of([&](int to) { return std::abs(from - to); });
    for (const std::string& header : {std::string(), row_of([](int to) { return to; }),
                                      row_of([](int to) { return 10'115 + 7 * to; })}) {
      const Instance instance = read_text(header + costs).instance;
      ASSERT_EQ(instance.city_count, size) << header;
      EXPECT_EQ(cost_of(instance, CityId{0}, CityId{5}), 5.0) << header;
    }
  }
}

TEST(Forms, OfWorkbooksAndArchives) {
  const std::string book = workbook(
      R"(<row r="2"><c r="B2" t="s"><v>1</v></c><c r="D2" t="str"><f>A1</f><v>y</v></c><c t="s"><v>0</v></c></row>
         <row r="4"><c r="B4"><v>1.234</v></c><c r="D4"><v>2E1</v></c><c t="inlineStr"><is><r><t>#a, </t></r><r><t>"b"</t></r></is></c></row>)",
      "<si><t>name</t><rPh><t>sound</t></rPh></si><si><t>x</t></si>");
  expect_forms({
      {book,
       "#a, \"b\" (1.234 20) euclidean. sheet 'Stops': columns x and y, with names from name; "
       "other sheets: 'Old'.$"},
      {book, "the sheet 'Old' is empty", {.sheet = "old"}},
      {book, "there is no sheet 'New', only 'Old' and 'Stops'", {.sheet = "New"}},
      {book.substr(0, 200), "damaged or cut short"},
      {workbook(R"(<row><c t="s"><v>5</v></c></row>)"), "refers to a text that the workbook lacks"},
      {zipped(
           {{"doc.kml",
             "<kml><Placemark><Point><coordinates>2,1</coordinates></Point></Placemark></kml>"}}),
       " (1 2) haversine"},
      {zipped({{"a.csv", "1,2"}}), "neither an xlsx workbook nor a KMZ file"},
      {gzipped("1,2\n") + gzipped("3,4\n5,7") + std::string(9, '\0'), " (1 2) (3 4) (5 7)"},
      {gzipped("1,2\n") + "3,4\n", "followed by bytes that are not compressed"},
  });
}

TEST(Forms, ThatAreFaulty) {
  expect_forms({
      {"[{\"x\": 1,\n\"y\": }]", "in:2: the JSON is not valid"},
      {R"([{"x": 1, "y": 2}] [])", "expected nothing after the JSON"},
      {R"([{"x": 1, "y": 2}, {"x": 3}])", "in: item 2: expected a coordinate in column 'y'"},
      {R"([{"x": 1, "y": 2}, 7])", "item 2: expected an object"},
      {R"({"type": "FeatureCollection", "features": []})", "no feature"},
      {"<gpx>\n<wpt></gpx>", "in:2: the XML is not valid"},
      {R"([{"type": "Feature", "geometry": null}, {"type": "Feature", "geometry": {"type": "Pt"}}])",
       "unknown type of geometry"},
      {"InputID,TargetID,Distance\n1,2,\n1,3,5\n2,3,4", "in:2: expected a cost"},
      {"<gpx><wpt/></gpx>", "item 1: expected a coordinate"},
      {R"(<!DOCTYPE gpx [<!ENTITY a SYSTEM "names.txt">]><gpx>&a;</gpx>)",
       "entities, which are not read"},
      {R"(<!DOCTYPE gpx SYSTEM "gpx.dtd"><gpx>&a;</gpx>)", "the external entity 'a' is not read"},
      {"<?xml version=\"1.0\"?><osm/>", "expected GPX or KML"},
  });
}

std::string repeated(const std::string& piece, int count) {
  std::string text;
  for (; count > 0; --count) text += piece;
  return text;
}

// Each grows to over 12 MB, and to far more than 128 times its size.
TEST(Forms, OfGzippedMatricesThatRepeatOneCost) {
  constexpr int size = 500;
  const std::string cost = "1." + std::string(50, '0');
  const std::string weights = "EDGE_WEIGHT_SECTION\n" + repeated(cost + "\n", size * size);
  const std::string header = "DIMENSION: 500\n";
  const std::string layout = "EDGE_WEIGHT_FORMAT: FULL_MATRIX\n";
  const std::string row = repeated(cost + ",", size - 1) + "1";
  const std::string json = fmt::format("[[{}]]", fmt::join(std::vector(size, row), "],["));
  const auto count_cities = [](const std::string& text) {
    return read_instance(gunzipped(memory_source("in", gzipped(text)))).instance.city_count;
  };
  const std::array texts{header + layout + weights, header + weights + layout,
                         repeated(row + "\n", size), json};
  for (const std::string& text : texts) EXPECT_EQ(count_cities(text), size) << text.substr(0, 100);
  std::string triangle;
  for (int city = 0; city < 700; ++city) triangle += repeated(cost + ",", city) + "0\n";
  EXPECT_EQ(count_cities(triangle), 700);
}

TEST(Forms, PastALimit) {
  const std::string blanks = repeated(gzipped(std::string(1 << 20, '\n')), 12);
  expect_forms({
      {repeated("1,", 200'000), "the limit for a row"},
      {"9 600000000\n0 1 5\n", "in:1: the limit is 500000000 edges", {.format = Format::edges}},
      {repeated("[", 200), "the limit for nested lists"},
      {"<gpx>" + repeated("<a>", 200), "the limit for nested elements"},
      {"DIMENSION: 4\nEDGE_DATA_SECTION\n" + repeated("1 2\n", 110'000), "DIMENSION is 4"},
      {"DIMENSION: 4\nEDGE_WEIGHT_SECTION\n" + repeated("1 ", 100), "DIMENSION 4"},
      {blanks, "grows beyond the limit of 128 times"},
      {repeated(gzipped(std::string(1 << 14, '\n')), 600), "grows beyond"},
      {repeated(gzipped(std::string(2000, '\n')), 4500) + blanks, "grows beyond"},
      {gzipped("EDGE_WEIGHT_SECTION\n") + repeated(gzipped(repeated("1.00000 ", 1 << 17)), 12),
       "grows beyond"},
      {gzipped("DIMENSION: 90000\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1") + blanks,
       "grows beyond the limit of 128 times"},
  });
}

}  // namespace
}  // namespace subtour
