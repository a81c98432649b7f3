// Problems, and the ways to get one.
#include <cstddef>
#include <cstdint>
#include <vector>

#include "python/native/binding.h"

namespace subtour::python {
namespace {

using Table = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Column = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Ends = nb::ndarray<const std::int32_t, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
using Pairs = std::vector<std::pair<int, int>>;

std::vector<api::FixedEdge> fixed_edges_of(const Pairs& pairs) {
  std::vector<api::FixedEdge> edges;
  edges.reserve(pairs.size());
  for (const auto& [from, to] : pairs) edges.push_back({from, to});
  return edges;
}

api::Direction direction_of(bool directed) {
  return directed ? api::Direction::directed : api::Direction::undirected;
}

api::Metric metric_of(const std::string& name) {
  if (const std::optional<api::Metric> metric = api::metric_named(name)) return *metric;
  throw api::ArgumentError(
      "metric must be 'euclidean', 'manhattan', 'maximum', 'haversine' or a name from TSPLIB such "
      "as 'EUC_2D', but is " +
      api::in_quotes(name));
}

api::Problem from_points(const Table& table, const std::string& metric, const Pairs& fixed) {
  const std::size_t width = table.shape(1);
  if (width != 2 && width != 3) throw api::ArgumentError("a point has 2 or 3 coordinates");
  const auto make = [&] {
    std::vector<api::Point> points(table.shape(0));
    const double* row = table.data();
    for (api::Point& point : points) {
      point = {row[0], row[1], width == 3 ? row[2] : 0.0};
      row += width;
    }
    return api::Problem::from_points(points, metric_of(metric), fixed_edges_of(fixed));
  };
  constexpr std::size_t worth_a_switch_of_threads = 10'000;
  return table.shape(0) < worth_a_switch_of_threads ? make() : without_gil(make);
}

api::Problem from_matrix(const Table& table, bool directed, const Pairs& fixed) {
  return without_gil([&] {
    return api::Problem::from_matrix(static_cast<int>(table.shape(0)),
                                     {table.data(), table.data() + table.size()},
                                     direction_of(directed), fixed_edges_of(fixed));
  });
}

api::Problem from_edges(int city_count, const Ends& ends, const Column& costs, bool directed,
                        const Pairs& fixed) {
  if (ends.shape(0) != costs.size()) throw api::ArgumentError("each edge needs one cost");
  return without_gil([&] {
    std::vector<api::Edge> edges(costs.size());
    for (std::size_t at = 0; at < edges.size(); ++at)
      edges[at] = {ends.data()[2 * at], ends.data()[2 * at + 1], costs.data()[at]};
    return api::Problem::from_edges(city_count, edges, direction_of(directed),
                                    fixed_edges_of(fixed));
  });
}

std::vector<std::string> labels_of(const api::Problem& problem) {
  std::vector<std::string> labels(problem.has_labels() ? problem.city_count() : 0);
  int city = 0;
  for (std::string& label : labels) label = problem.label(city++);
  return labels;
}

// x, y and z of each city, as doubles.
nb::bytes coordinates_of(const api::Problem& problem) {
  return bytes_from([&] {
    std::string bytes;
    for (int city = 0; city < problem.city_count(); ++city) {
      const api::Point point = problem.point(city);
      bytes.append(reinterpret_cast<const char*>(&point), sizeof point);
    }
    return bytes;
  });
}

void bind_problem(nb::module_& module) {
  using api::Problem;
  nb::class_<Problem>(module, "Problem")
      .def_static("from_points", from_points, "points"_a, "metric"_a, "fixed"_a)
      .def_static("from_matrix", from_matrix, "costs"_a, "directed"_a, "fixed"_a)
      .def_static("from_edges", from_edges, "cities"_a, "ends"_a, "costs"_a, "directed"_a,
                  "fixed"_a)
      .def_static(
          "from_bytes",
          [](const nb::bytes& bytes) {
            return without_gil([view = view_of(bytes)] { return Problem::from_bytes(view); });
          })
      .def("to_bytes", [](const Problem& self) { return bytes_from([&] { return self.bytes(); }); })
      .def("with_names", &Problem::with_names)
      .def_prop_ro("cities", &Problem::city_count)
      .def_prop_ro("directed",
                   [](const Problem& self) { return self.direction() == api::Direction::directed; })
      .def_prop_ro("metric", &api::metric_name)
      .def_prop_ro("name", &Problem::name)
      .def_prop_ro("has_points", &Problem::has_points)
      .def("labels", labels_of)
      .def("coordinates", coordinates_of)
      .def("cost", &Problem::cost)
      .def("find_city",
           [](const Problem& self, const std::string& word, const std::string& argument) {
             const api::FoundCity found = api::find_city(self, word, argument);
             return std::pair(found.city, found.warning);
           })
      .def("on_roads", nb::overload_cast<const Problem&, int>(&api::on_roads))
      .def("fixed_edges", [](const Problem& self) {
        Pairs pairs;
        for (const api::FixedEdge& edge : self.fixed_edges())
          pairs.emplace_back(edge.from, edge.to);
        return pairs;
      });
}

void bind_reading(nb::module_& module) {
  nb::class_<Source>(module, "Source")
      .def_static("file", [](const nb::bytes& path) { return Source{string_of(path)}; })
      .def_static("text", [](const nb::bytes& text, const std::string& name) {
        return Source{name, string_of(text)};
      });
  module.def("parse_columns", &api::parse_columns);
  module.def(
      "read_problem",
      [](const Source& source, const std::optional<std::string>& format,
         const std::optional<std::string>& metric, std::optional<bool> directed,
         const std::vector<std::pair<std::string, std::string>>& columns,
         const std::optional<std::string>& missing, const std::optional<std::string>& sheet,
         bool are_roads) {
        api::ReadOptions options{
            .columns = columns, .missing = missing, .sheet = sheet, .are_roads = are_roads};
        if (format) options.format = value_named(api::format_names(), *format, "format");
        if (metric) options.metric = metric_of(*metric);
        if (directed) options.direction = direction_of(*directed);
        const api::LoadedProblem loaded =
            without_gil([&] { return api::read_problem(source.open(), options); });
        return std::tuple(loaded.problem, all_printable(loaded.warnings),
                          api::printable(loaded.reading));
      },
      "source"_a, "format"_a.none(), "metric"_a.none(), "directed"_a.none(), "columns"_a,
      "missing"_a.none(), "sheet"_a.none(), "are_roads"_a);
  module.def(
      "read_tour", [](const api::Problem& problem, const Source& source, const api::Shape& shape) {
        return without_gil([&] { return api::read_tour(problem, source.open(), shape).cities; });
      });
  module.def("read_stops", [](const api::Problem& problem, const Source& source) {
    return without_gil([&] { return api::read_stops(problem, source.open()); });
  });
  module.def("read_degrees", [](const api::Problem& problem, const Source& source) {
    return without_gil([&] { return api::read_degrees(problem, source.open()); });
  });
  module.def("generate", [](const std::string& kind, int city_count, std::uint64_t seed) {
    return bytes_from([&] {
      std::string text;
      api::generate_problem(value_named(api::random_kind_names(), kind, "kind"), city_count, seed,
                            [&](std::string_view piece) { text += piece; });
      return text;
    });
  });
}

}  // namespace

void bind_problems(nb::module_& module) {
  nb::class_<api::Shape>(module, "Shape")
      .def(nb::init<bool, std::optional<int>, std::optional<int>>(), "open"_a, "first"_a.none(),
           "last"_a.none())
      .def_ro("open", &api::Shape::open_path)
      .def_ro("first", &api::Shape::first_city)
      .def_ro("last", &api::Shape::last_city);
  bind_problem(module);
  bind_reading(module);
}

}  // namespace subtour::python
