// Random instances in random mixes of the forms that are read. Each must give the clean costs, or a
// message that names the option which settles it.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "io/gzip.h"
#include "io/text.h"
#include "io/write/escape.h"
#include "tests/io/packing.h"
#include "tests/io/read_text.h"

namespace subtour {
namespace {

using Words = std::vector<std::string>;

struct Sample {
  std::vector<std::vector<double>> costs;
  std::vector<Words> rows;
  bool has_header = false;
  std::string text{};  // Of a form that is no table.
};

class Writer {
 public:
  explicit Writer(unsigned seed) : random_(seed), count_(4 + below(6)) {
    const std::string stem =
        one_of({"Stop ", "#", "Zürich ", "站", "N", "Mill, \"old\" ", "A_section "});
    for (int city = 0; city < count_; ++city) names_.push_back(stem + std::to_string(city * 7 + 3));
  }

  Sample sample() {
    const int kind = below(4);
    if (kind < 2) return points(/*on_globe=*/kind == 0);
    return kind == 2 ? matrix() : edges();
  }

  std::string file(const Sample& sample) {
    std::string text = sample.text;
    const int wrapper = below(6);
    if (text.empty() && wrapper == 0) return as_workbook(sample.rows);
    if (text.empty())
      text = wrapper == 1 && sample.has_header ? as_json(sample.rows) : as_text(sample.rows);
    return below(8) == 0 ? gzipped(text) : text;
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  std::string one_of(const Words& words) { return words[below(count_of(words))]; }
  Words one_row_of(const std::vector<Words>& rows) { return rows[below(count_of(rows))]; }

  // A point has x and y, or latitude and longitude, in whole minutes that decimals give exactly.
  Sample points(bool on_globe) {
    std::vector<Point> points(count_);
    for (Point& point : points)
      point = {(below(640) - 320) / 4.0 + 0.125, (below(1400) - 700) / 4.0 + 0.125};
    Sample sample;
    for (const Point& from : points) {
      sample.costs.emplace_back();
      for (const Point& to : points)
        sample.costs.back().push_back(
            point_cost(on_globe ? Metric::haversine : Metric::euclidean, from, to));
    }
    const int form = on_globe ? below(6) : 6 + below(3);
    if (form == 5) sample.text = as_map(points);
    const std::vector<Words> headers = {
        one_row_of({{"lat", "lon"}, {"Breite", "Länge"}, {"纬度", "经度"}, {"Широта", "Долгота"}}),
        {"Latitude", "Longitude"},
        {"lat", "NS", "lon", "EW"},
        {"Position"},
        {"WKT"},
        {},
        {"x", "y"},
        {},
        {}};
    sample.has_header = !headers[form].empty();
    const bool has_names = form < 7 || below(2) == 0;
    const bool has_notes = sample.has_header && below(2) == 0;
    if (sample.has_header)
      sample.rows.push_back(
          between(one_of({"name", "Shop"}), headers[form], has_notes ? "phone" : ""));
    for (int city = 0; city < count_; ++city) {
      Words row =
          between(has_names ? names_[city] : std::to_string(city + 1), cells_of(points[city], form),
                  has_notes && below(2) == 0 ? std::to_string(5550 + below(99)) : "");
      if (form == 8 && !has_names) row.erase(row.begin());
      sample.rows.push_back(row);
    }
    return sample;
  }

  static Words between(const std::string& first, Words cells, const std::string& last) {
    cells.insert(cells.begin(), first);
    if (!last.empty()) cells.push_back(last);
    return cells;
  }

  static Words cells_of(const Point& point, int form) {
    const auto [north, east, height] = point;
    const auto in_minutes = [](double angle, const char* letters) {
      const double size = std::abs(angle);
      return fmt::format("{}°{}′{}", std::floor(size), 60 * (size - std::floor(size)),
                         letters[angle < 0 ? 1 : 0]);
    };
    if (form == 1) return {in_minutes(north, "NS"), in_minutes(east, "EW")};
    if (form == 2)
      return {fmt::to_string(std::abs(north)), north < 0 ? "S" : "N",
              fmt::to_string(std::abs(east)), east < 0 ? "W" : "E"};
    if (form == 3) return {fmt::format("{}, {}", north, east)};
    if (form == 4) return {fmt::format("POINT ({} {})", east, north)};
    return {fmt::to_string(north), fmt::to_string(east)};
  }

  std::string as_map(const std::vector<Point>& points) {
    const Words form = one_row_of(
        {{"<gpx>", R"(<wpt lat="{0}" lon="{1}"/>)", "", "</gpx>"},
         {"<kml>", "<Placemark><Point><coordinates>{1},{0}</coordinates></Point></Placemark>", "",
          "</kml>"},
         {R"({"features": [)",
          R"({{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [{1}, {0}]}}}})",
          ",", "]}"}});
    Words places;
    for (const Point& point : points)
      places.push_back(fmt::format(fmt::runtime(form[1]), point[0], point[1]));
    return fmt::format("{}{}{}", form[0], fmt::join(places, form[2]), form[3]);
  }

  Sample random_costs(bool is_directed) {
    Sample sample{.costs = std::vector(count_, std::vector<double>(count_))};
    for (int u = 0; u < count_; ++u) {
      for (int v = 0; v < u; ++v) {
        sample.costs[u][v] = 11 + below(80);
        sample.costs[v][u] = is_directed ? 11 + below(80) : sample.costs[u][v];
      }
    }
    return sample;
  }

  Sample matrix() {
    const int part = below(4);  // A lower triangle, one filled up with zeros, or a square.
    Sample sample = random_costs(part == 3);
    const std::string diagonal = part < 2 ? "0" : one_of({"0", "X", "-", "inf", "-1", "9999"});
    const int labels = below(3);
    if (part > 0 && below(2) == 0) {
      Words& header = sample.rows.emplace_back(Words(labels));
      for (int city = 0; city < count_; ++city)
        header.push_back(labels > 0 ? names_[city] : std::to_string(city));
    }
    if (diagonal == "-1") sample.costs[1][2] = sample.costs[2][1] = forbidden;
    for (int u = 0; u < count_; ++u) {
      Words& row = sample.rows.emplace_back(Words{names_[u], std::to_string(70100 + 13 * u)});
      row.resize(labels);
      for (int v = 0; v < (part == 0 ? u + 1 : count_); ++v) {
        const bool is_marked = u == v || sample.costs[u][v] == forbidden || (part == 1 && v > u);
        row.push_back(is_marked ? diagonal : fmt::to_string(sample.costs[u][v]));
      }
    }
    return sample;
  }

  Sample edges() {
    const int form = below(5);  // Plain, numbered, with a second measure, both ways, or Concorde's.
    Sample sample = random_costs(form == 3);
    sample.has_header = form == 3 || (form < 3 && below(4) > 0);
    Words header = one_row_of({{"from", "to", "cost"},
                               {"stop1", "stop2", "distance_m"},
                               {"City A", "City B", "Miles"},
                               {"InputID", "TargetID", "Distance"}});
    if (form == 2) header.emplace_back("duration_s");
    if (form == 3) header = {"source", "target", "cost", "reverse_cost"};
    if (sample.has_header) sample.rows.push_back(header);
    if (form == 4)
      sample.rows.push_back({std::to_string(count_), std::to_string(count_ * (count_ - 1) / 2)});
    const auto name = [&](int city) {
      return form == 1 || form == 4 ? std::to_string(city) : names_[city];
    };
    for (int u = 0; u < count_; ++u) {
      for (int v = u + 1; v < count_; ++v) {
        Words& row =
            sample.rows.emplace_back(Words{name(u), name(v), fmt::to_string(sample.costs[u][v])});
        if (form == 2 || form == 3)
          row.push_back(fmt::to_string(form == 2 ? below(900) : sample.costs[v][u]));
      }
    }
    return sample;
  }

  std::string as_text(const std::vector<Words>& rows) {
    const std::string separator = one_of({",", ";", "\t", "|"});
    std::string text = one_of({"", "", "Plan for Monday\n\n", "\xEF\xBB\xBF", "# saved by hand\n"});
    const std::string line_end = one_of({"\n", "\r\n", separator + "\n"});
    for (Words row : rows) {
      for (std::string& cell : row) {
        if (cell.find_first_of(separator + '"') != std::string::npos && !cell.starts_with('-'))
          cell = csv_text(cell);
        if (cell.starts_with('-') && cell.find(separator) != std::string::npos)
          cell = fmt::format("\"{}\"", cell);
      }
      text += fmt::format("{}{}", fmt::join(row, separator), line_end);
    }
    return text;
  }

  static std::string as_json(const std::vector<Words>& rows) {
    Words objects;
    for (std::size_t row = 1; row < rows.size(); ++row) {
      Words fields;
      for (std::size_t at = 0; at < rows[row].size(); ++at) {
        const std::string& cell = rows[row][at];
        fields.push_back(json_text(rows[0][at]) + ": " +
                         (parse_number(cell) ? cell : json_text(cell)));
      }
      objects.push_back(fmt::format("{{{}}}", fmt::join(fields, ", ")));
    }
    return fmt::format("[{}]", fmt::join(objects, ",\n"));
  }

  static std::string as_workbook(const std::vector<Words>& rows) {
    std::string xml;
    for (const Words& row : rows) {
      xml += "<row>";
      for (const std::string& cell : row)
        xml += fmt::format(R"(<c t="str"><v>{}</v></c>)", xml_text(cell));
      xml += "</row>";
    }
    return workbook(xml);
  }

  std::mt19937 random_;
  int count_;
  Words names_;
};

bool has_costs(const Instance& instance, const std::vector<std::vector<double>>& costs) {
  if (instance.city_count != count_of(costs)) return false;
  for (const CityId u : IdRange<CityId>(instance.city_count)) {
    for (const CityId v : IdRange<CityId>(instance.city_count)) {
      const double clean = costs[index_of(u)][index_of(v)];
      if (u != v && cost_of(instance, u, v) != clean) return false;
    }
  }
  return true;
}

TEST(MixedForms, GiveTheCleanCostsOrNameTheOptionThatSettlesThem) {
  constexpr unsigned seeds = 1500;
  unsigned clean = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    Writer writer(seed);
    const Sample sample = writer.sample();
    const std::string file = writer.file(sample);
    bool is_clean = false;
    std::string message;
    try {
      const LoadedInstance loaded = read_instance(gunzipped(memory_source("in", file)));
      is_clean = has_costs(loaded.instance, sample.costs);
      message = fmt::format("{}", fmt::join(loaded.warnings, "\n"));
    } catch (const InputError& error) {
      message = error.what();
    }
    clean += is_clean ? 1 : 0;
    const auto says = [&](const char* option) { return message.find(option) != std::string::npos; };
    EXPECT_TRUE(is_clean || says("--columns cost=") || says("--missing=-1") ||
                says("--undirected takes") || says("it may be"))
        << "seed " << seed << ": " << message << "\n"
        << printable(file);
  }
  EXPECT_GT(clean, seeds * 4 / 5);
}

}  // namespace
}  // namespace subtour
