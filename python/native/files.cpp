// The content of files, the writing of them, and the checks of tours and certificates.
#include <vector>

#include "python/native/binding.h"

namespace subtour::python {
namespace {

std::vector<std::string> strings_of(const std::vector<nb::bytes>& paths) {
  std::vector<std::string> strings;
  strings.reserve(paths.size());
  for (const nb::bytes& path : paths) strings.push_back(string_of(path));
  return strings;
}

void bind_output_file(nb::module_& module) {
  using api::OutputFile;
  nb::class_<OutputFile>(module, "OutputFile")
      .def("__init__",
           [](OutputFile* self, const nb::bytes& path, const std::vector<nb::bytes>& inputs,
              const std::vector<nb::bytes>& other_outputs) {
             new (self) OutputFile(string_of(path), strings_of(inputs), strings_of(other_outputs));
           })
      .def("write", [](const OutputFile& self, const nb::bytes& content) {
        without_gil([&, view = view_of(content)] {
          self.write(view);
          return true;
        });
      });
}

void bind_solution(nb::module_& module) {
  using api::Solution;
  nb::class_<Solution>(module, "Solution")
      .def("edges",
           [](const Solution& self) {
             std::vector<std::tuple<int, int, double>> edges;
             for (const api::SolutionEdge& edge : self.edges())
               edges.emplace_back(edge.from, edge.to, edge.value);
             return edges;
           })
      .def("csv",
           [](const Solution& self) { return bytes_from([&] { return api::solution_csv(self); }); })
      .def("svg",
           [](const Solution& self) { return bytes_from([&] { return api::solution_svg(self); }); })
      .def("lp_for", [](const Solution& self, const nb::bytes& path) {
        const api::LpFormat format = api::lp_format_of(string_of(path));
        return bytes_from([&] { return api::lp_text(self, format); });
      });
  module.def("check_lp_path",
             [](const nb::bytes& path) { std::ignore = api::lp_format_of(string_of(path)); });
  nb::class_<api::Certificate>(module, "Certificate").def("text", [](const api::Certificate& self) {
    return bytes_from([&] { return api::certificate_text(self); });
  });
}

void bind_tour_files(nb::module_& module) {
  module.def("check_tour_path", [](const api::Problem& problem, const nb::bytes& path) {
    api::check_tour_format(problem, api::tour_format_of(string_of(path)));
  });
  module.def("tour_text", [](const api::Problem& problem, const std::vector<int>& cities,
                             double length, const api::Shape& shape, const nb::bytes& path) {
    const api::TourFormat format = api::tour_format_of(string_of(path));
    return bytes_from([&] {
      return api::tour_text(problem, {.cities = cities, .length = length, .shape = shape}, format);
    });
  });
  module.def("tour_svg", [](const api::Problem& problem, const std::vector<int>& cities,
                            double length, const api::Shape& shape) {
    return bytes_from([&] {
      return api::tour_svg(problem, {.cities = cities, .length = length, .shape = shape});
    });
  });
  module.def("format_cost", &api::format_cost);
  module.def("format_lower_bound", &api::format_lower_bound);
  module.def("printable", [](const nb::bytes& text) { return api::printable(view_of(text)); });
}

void bind_checks(nb::module_& module) {
  using api::Verdict;
  nb::class_<Verdict>(module, "Verdict")
      .def_ro("valid", &Verdict::valid)
      .def_prop_ro("reason", [](const Verdict& self) { return api::printable(self.reason); })
      .def_ro("shape", &Verdict::shape)
      .def_ro("length", &Verdict::length)
      .def_ro("lower_bound", &Verdict::lower_bound)
      .def_ro("exact", &Verdict::exact)
      .def_ro("tolerance", &Verdict::tolerance)
      .def_prop_ro("optimal",
                   [](const Verdict& self) { return self.proves == api::Proves::optimal_tour; })
      .def_prop_ro("infeasible",
                   [](const Verdict& self) { return self.proves == api::Proves::no_tour; });
  module.def("verify_tour", [](const api::Problem& problem, const std::vector<int>& cities,
                               const api::Shape& shape) {
    return without_gil([&] { return api::verify_tour(problem, cities, shape); });
  });
  module.def("verify_proof",
             [](const api::Problem& problem, const Source& proof, const api::Shape& shape) {
               return without_gil([&] { return api::verify_proof(problem, proof.open(), shape); });
             });
}

}  // namespace

void bind_files(nb::module_& module) {
  bind_output_file(module);
  bind_solution(module);
  bind_tour_files(module);
  bind_checks(module);
}

}  // namespace subtour::python
