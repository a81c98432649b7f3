// The solves, with their options and results.
#include <cstdint>
#include <map>
#include <vector>

#include "python/native/binding.h"
#include "python/native/control.h"

namespace subtour::python {
namespace {

template <class Options, class Enum>
void bind_choice(nb::class_<Options>& type, const char* name, Enum Options::*member,
                 api::Names<Enum> (*names)()) {
  const auto get = [member, names](const Options& self) {
    for (const auto& [word, value] : names()) {
      if (value == self.*member) return word;
    }
    return std::string();
  };
  type.def_prop_rw(name, get, [name, member, names](Options& self, const std::string& word) {
    self.*member = value_named(names(), word, name);
  });
}

template <class Options>
nb::class_<Options> bind_options(nb::module_& module, const char* name) {
  nb::class_<Options> type(module, name);
  type.def(nb::init<>())
      .def_rw("threads", &Options::threads)
      .def_rw("time_limit", &Options::time_limit, nb::for_setter(nb::arg("value").none()))
      .def("check", [](const Options& self) { api::check_options(self); });
  bind_choice(type, "pivot_rule", &Options::pivot_rule, api::pivot_rule_names);
  return type;
}

template <class Options>
void set_shape(Options& options, const api::Shape& shape) {
  options.open_path = shape.open_path;
  options.first_city = shape.first_city;
  options.last_city = shape.last_city;
}

template <class Result>
nb::class_<Result> bind_result(nb::module_& module, const char* name) {
  nb::class_<Result> type(module, name);
  type.def_prop_ro("status", [](const Result& self) { return api::name_of(self.status); })
      .def_prop_ro("reason", [](const Result& self) { return api::printable(self.reason); })
      .def_ro("statistics", &Result::statistics);
  return type;
}

void bind_statistics(nb::module_& module) {
  using api::Statistics;
  using Counts = std::map<std::string, std::int64_t>;
  nb::class_<Statistics>(module, "Statistics")
      .def_ro("rounds", &Statistics::rounds)
      .def_ro("tight_cuts", &Statistics::tight_cuts)
      .def_ro("nodes", &Statistics::nodes)
      .def_prop_ro("pivots",
                   [](const Statistics& self) {
                     return Counts{{"primal", self.pivots.primal},
                                   {"dual", self.pivots.dual},
                                   {"degenerate", self.pivots.degenerate}};
                   })
      .def_prop_ro("cuts",
                   [](const Statistics& self) {
                     Counts counts;
                     for (const api::CutCount& count : self.cuts)
                       counts[count.source] = count.added;
                     return counts;
                   })
      .def_prop_ro("seconds", [](const Statistics& self) {
        const api::Seconds& spent = self.seconds;
        return std::map<std::string, double>{
            {"graph", spent.graph},     {"primal", spent.primal},
            {"dual", spent.dual},       {"separation", spent.separation},
            {"pricing", spent.pricing}, {"heuristic", spent.heuristic}};
      });
  nb::class_<api::Progress>(module, "Progress")
      .def_ro("phase", &api::Progress::phase)
      .def_ro("round", &api::Progress::round)
      .def_ro("lower_bound", &api::Progress::lower_bound)
      .def_ro("length", &api::Progress::length)
      .def_ro("nodes", &api::Progress::nodes);
}

api::Bound bound_of(const api::Problem& problem, api::Options options, Control& control,
                    bool reports) {
  options.cancel = &control.cancel;
  if (reports) options.progress = [&](const api::Progress& now) { control.progress.put(now); };
  return without_gil([&] { return api::solve_bound(problem, options); });
}

api::Names<api::Keep> keep_names() {
  return {{"edges", api::Keep::edges},
          {"nothing", api::Keep::nothing},
          {"solution", api::Keep::solution},
          {"linear_program", api::Keep::linear_program}};
}

void bind_bounds(nb::module_& module) {
  using api::Options;
  auto options = bind_options<Options>(module, "BoundOptions");
  options.def_rw("exact", &Options::exact)
      .def_rw("certificate", &Options::certificate)
      .def("set_shape", set_shape<Options>);
  bind_choice(options, "relaxation", &Options::relaxation, api::relaxation_names);
  bind_choice(options, "separator", &Options::separator, api::separator_names);
  bind_choice(options, "keep", &Options::keep, keep_names);
  bind_result<api::Bound>(module, "Bound")
      .def_ro("lower_bound", &api::Bound::lower_bound)
      .def_ro("exact", &api::Bound::exact)
      .def_prop_ro("solution", [](const api::Bound& self) { return self.solution; })
      .def_prop_ro("certificate", [](const api::Bound& self) { return self.certificate; });
  module.def("solve_bound", bound_of, "problem"_a, "options"_a, "control"_a, "reports"_a = false);
}

// `search_seconds` takes the place of reports.
api::Tour tour_of(const api::Problem& problem, api::TourOptions options, Control& control,
                  bool reports, bool keeps_tours, bool saves,
                  std::optional<double> search_seconds) {
  options.cancel = &control.cancel;
  if (reports) options.progress = [&](const api::Progress& now) { control.progress.put(now); };
  if (keeps_tours) options.better_tour = [&](api::Tour now) { control.tour.put(std::move(now)); };
  if (saves) options.save = [&](const api::SearchState& now) { control.state.put(now); };
  if (search_seconds) {
    options.progress = SearchBudget(*search_seconds, control.cancel);
    options.track_bound = false;
  }
  return without_gil([&] { return api::solve_tour(problem, options); });
}

void bind_tours(nb::module_& module) {
  using api::Tour;
  using api::TourOptions;
  auto options = bind_options<TourOptions>(module, "TourOptions");
  options.def_rw("gap", &TourOptions::gap)
      .def_rw("start", &TourOptions::start)
      .def_rw("seed", &TourOptions::seed)
      .def_rw("certificate", &TourOptions::certificate)
      .def_rw("keep_state", &TourOptions::keep_state)
      .def_rw("save_interval", &TourOptions::save_interval)
      .def(
          "resume",
          [](TourOptions& self, const std::optional<api::SearchState>& state) {
            self.resume = state;
          },
          "state"_a.none())
      .def("set_shape", set_shape<TourOptions>);
  bind_choice(options, "method", &TourOptions::method, api::method_names);
  bind_result<Tour>(module, "Tour")
      .def_ro("cities", &Tour::cities)
      .def_ro("length", &Tour::length)
      .def_ro("lower_bound", &Tour::lower_bound)
      .def_prop_ro("certificate", [](const Tour& self) { return self.certificate; })
      .def("take_state", [](Tour& self) { return std::exchange(self.state, std::nullopt); })
      .def("listed_from", &api::listed_from);
  module.def("solve_tour", tour_of, "problem"_a, "options"_a, "control"_a, "reports"_a = false,
             "keeps_tours"_a = false, "saves"_a = false, "search_seconds"_a.none() = nb::none());
  module.def("gap_of", &api::gap_of, "length"_a.none(), "lower_bound"_a.none());
}

void bind_matchings(nb::module_& module) {
  using api::MatchingOptions;
  bind_options<MatchingOptions>(module, "MatchingOptions")
      .def_rw("degrees", &MatchingOptions::degrees)
      .def_rw("fractional", &MatchingOptions::fractional)
      .def_rw("capacity", &MatchingOptions::capacity, nb::for_setter(nb::arg("value").none()));
  bind_result<api::Matching>(module, "Matching")
      .def_ro("cost", &api::Matching::cost)
      .def_prop_ro("edges", [](const api::Matching& self) {
        std::vector<std::tuple<int, int, double>> edges;
        for (const api::MatchedEdge& edge : self.edges)
          edges.emplace_back(edge.from, edge.to, edge.amount);
        return edges;
      });
  module.def("solve_matching",
             [](const api::Problem& problem, MatchingOptions options, Control& control) {
               options.cancel = &control.cancel;
               return without_gil([&] { return api::solve_matching(problem, options); });
             });
}

void bind_roads(nb::module_& module) {
  module.def(
      "stops_on",
      [](const api::Problem& roads, const std::vector<int>& cities, int threads,
         std::optional<double> time_limit, Control& control) {
        const api::Stops stops = without_gil([&] {
          return api::stops_on(roads, {cities, threads, time_limit, &control.cancel});
        });
        return std::pair(stops.problem, stops.warning);
      },
      "roads"_a, "stops"_a, "threads"_a, "time_limit"_a.none(), "control"_a);
  module.def("walk_of", [](const api::Problem& problem, const api::Tour& tour) {
    return without_gil([&] { return api::walk_of(problem, tour); });
  });
}

}  // namespace

void bind_solves(nb::module_& module) {
  nb::class_<Control>(module, "Control")
      .def(nb::init<>())
      .def("cancel", [](Control& self) { self.cancel = true; })
      .def_prop_ro("is_cancelled", [](const Control& self) { return self.cancel.load(); })
      .def("take_progress", [](Control& self) { return self.progress.take(); })
      .def("take_set_progress", [](Control& self) { return self.set_progress.take(); })
      .def("take_plan_progress", [](Control& self) { return self.plan_progress.take(); })
      .def("take_tour", [](Control& self) { return self.tour.take(); })
      .def("take_state", [](Control& self) { return self.state.take(); });
  bind_statistics(module);
  bind_bounds(module);
  bind_tours(module);
  bind_matchings(module);
  bind_roads(module);
}

}  // namespace subtour::python
