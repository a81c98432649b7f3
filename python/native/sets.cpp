// Independent sets and map labels.
#include <cstdint>
#include <vector>

#include "python/native/binding.h"
#include "python/native/control.h"

namespace subtour::python {
namespace {

using Roles = std::vector<std::pair<std::string, std::string>>;
using NamedLabels = std::vector<std::pair<int, std::string>>;
template <class Number, int width>
using Rows = nb::ndarray<const Number, nb::shape<-1, width>, nb::c_contig, nb::device::cpu>;

std::vector<api::Label> labels_named(const NamedLabels& named) {
  api::Names<api::LabelPosition> positions;
  for (int at = 0; at <= static_cast<int>(api::LabelPosition::w); ++at)
    positions.emplace_back(api::name_of(api::LabelPosition{at}), api::LabelPosition{at});
  std::vector<api::Label> labels;
  for (const auto& [point, word] : named)
    labels.push_back({point, value_named(positions, word, "a position")});
  return labels;
}

api::SetOptions watched(api::SetOptions options, Control& control) {
  options.cancel = &control.cancel;
  options.progress = [&control](const api::SetProgress& now) { control.set_progress.put(now); };
  return options;
}

void bind_set_solving(nb::module_& module) {
  using api::SetOutcome;
  bind_limits<api::SetOptions>(module, "SetOptions");
  nb::class_<api::SetProgress>(module, "SetProgress")
      .def_ro("weight", &api::SetProgress::weight)
      .def_ro("upper_bound", &api::SetProgress::upper_bound)
      .def_ro("nodes", &api::SetProgress::nodes);
  nb::class_<SetOutcome>(module, "SetOutcome")
      .def_prop_ro("status", [](const SetOutcome& self) { return api::name_of(self.status); })
      .def_ro("weight", &SetOutcome::weight)
      .def_ro("upper_bound", &SetOutcome::upper_bound)
      .def_ro("reason", &SetOutcome::reason)
      .def_ro("statistics", &SetOutcome::statistics);
  nb::class_<api::SetVerdict>(module, "SetVerdict")
      .def_ro("valid", &api::SetVerdict::valid)
      .def_ro("weight", &api::SetVerdict::weight)
      .def_prop_ro("reason",
                   [](const api::SetVerdict& self) { return api::printable(self.reason); });
}

auto graph_in(const Source& source, const std::optional<std::string>& format, const Roles& columns,
              const std::optional<Source>& weights) {
  const api::Names<api::GraphFormat> formats = {{"dimacs", api::GraphFormat::dimacs},
                                                {"pace", api::GraphFormat::dimacs},
                                                {"metis", api::GraphFormat::metis},
                                                {"edges", api::GraphFormat::edges}};
  api::GraphReadOptions options{.columns = columns};
  if (format) options.format = value_named(formats, *format, "format");
  api::LoadedGraph loaded = without_gil([&] {
    return api::read_graph(source.open(), options,
                           weights ? std::optional(weights->open()) : std::nullopt);
  });
  return std::pair(std::move(loaded.graph), all_printable(loaded.warnings));
}

void bind_graphs(nb::module_& module) {
  using api::Graph;
  nb::class_<Graph>(module, "Graph")
      .def("__init__",
           [](Graph* self, int vertex_count, const Rows<std::int32_t, 2>& ends) {
             Graph graph{.vertex_count = vertex_count};
             for (std::size_t at = 0; at < ends.shape(0); ++at)
               graph.edges.emplace_back(ends(at, 0), ends(at, 1));
             new (self) Graph(std::move(graph));
           })
      .def_ro("vertex_count", &Graph::vertex_count)
      .def_rw("weights", &Graph::weights)
      .def_rw("names", &Graph::names)
      .def_rw("complement", &Graph::complement)
      .def("csv",
           [](const Graph& self, const std::vector<int>& vertices) {
             return bytes_from([&] { return api::independent_set_csv(self, vertices); });
           })
      .def("verify",
           [](const Graph& self, const std::vector<int>& vertices) {
             return without_gil([&] { return api::verify_independent_set(self, vertices); });
           })
      .def("verify_file", [](const Graph& self, const Source& answer) {
        return without_gil([&] { return api::verify_independent_set(self, answer.open()); });
      });
  nb::class_<api::IndependentSet, api::SetOutcome>(module, "IndependentSet")
      .def_ro("vertices", &api::IndependentSet::vertices);
  module.def("read_graph", graph_in, "source"_a, "format"_a.none(), "columns"_a,
             "weights"_a.none());
  module.def("solve_independent_set",
             [](const Graph& graph, const api::SetOptions& options, Control& control) {
               return without_gil(
                   [&] { return api::solve_independent_set(graph, watched(options, control)); });
             });
}

auto map_in(const Source& source, const Roles& columns, const std::optional<std::string>& sheet,
            std::optional<std::pair<double, double>> size, std::optional<double> zoom) {
  api::LoadedMap loaded = without_gil([&] {
    return api::read_map(source.open(), {{.columns = columns, .sheet = sheet}, size, zoom});
  });
  return std::pair(std::move(loaded.map), all_printable(loaded.warnings));
}

void bind_maps(nb::module_& module) {
  using api::Map;
  nb::class_<Map>(module, "Map")
      .def("__init__",
           [](Map* self, const Rows<double, 4>& boxes) {
             Map map;
             for (std::size_t at = 0; at < boxes.shape(0); ++at)
               map.points.push_back({boxes(at, 0), boxes(at, 1), boxes(at, 2), boxes(at, 3)});
             new (self) Map(std::move(map));
           })
      .def_prop_ro("point_count", [](const Map& self) { return self.points.size(); })
      .def_rw("names", &Map::names)
      .def_rw("positions", &Map::positions)
      .def_rw("touch", &Map::touch)
      .def("set_weights",
           [](Map& self, const std::vector<std::int64_t>& weights) {
             for (std::size_t at = 0; at < self.points.size(); ++at)
               self.points[at].weight = weights.at(at);
           })
      .def("csv",
           [](const Map& self, const api::Labelling& result) {
             return bytes_from([&] { return api::labels_csv(self, result.labels); });
           })
      .def("svg",
           [](const Map& self, const api::Labelling& result) {
             return bytes_from([&] { return api::labels_svg(self, result.labels); });
           })
      .def("verify",
           [](const Map& self, const NamedLabels& labels) {
             return without_gil([&] { return api::verify_labels(self, labels_named(labels)); });
           })
      .def("verify_file", [](const Map& self, const Source& answer) {
        return without_gil([&] { return api::verify_labels(self, answer.open()); });
      });
  nb::class_<api::Labelling, api::SetOutcome>(module, "Labelling")
      .def_prop_ro("labels", [](const api::Labelling& self) {
        NamedLabels labels;
        for (const auto& [point, position] : self.labels)
          labels.emplace_back(point, api::name_of(position));
        return labels;
      });
  module.def("size_for_name", &api::size_for_name);
  module.def("read_map", map_in, "source"_a, "columns"_a, "sheet"_a.none(), "size"_a.none(),
             "zoom"_a.none());
  module.def("solve_labels", [](const Map& map, const api::SetOptions& options, Control& control) {
    return without_gil([&] { return api::solve_labels(map, watched(options, control)); });
  });
}

}  // namespace

void bind_sets(nb::module_& module) {
  bind_set_solving(module);
  bind_graphs(module);
  bind_maps(module);
}

}  // namespace subtour::python
