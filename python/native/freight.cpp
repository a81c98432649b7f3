// Merchants and fleets.
#include <cstdint>
#include <vector>

#include "python/native/binding.h"
#include "python/native/control.h"

namespace subtour::python {
namespace {

using LoadRows = std::vector<std::tuple<int, int, std::int64_t>>;
using TripRows = std::vector<std::pair<std::vector<int>, LoadRows>>;
using GoodRows = std::vector<std::tuple<int, int, std::int64_t, double>>;

std::vector<api::Trip> trips_in(const TripRows& rows) {
  std::vector<api::Trip> trips;
  for (const auto& [route, loads] : rows) {
    api::Trip& trip = trips.emplace_back(api::Trip{route});
    for (const auto& [from, to, units] : loads) trip.loads.push_back({from, to, units});
  }
  return trips;
}

void bind_plans(nb::module_& module) {
  using api::Plan;
  bind_limits<api::PlanOptions>(module, "PlanOptions");
  nb::class_<api::PlanProgress>(module, "PlanProgress")
      .def_ro("value", &api::PlanProgress::value)
      .def_ro("bound", &api::PlanProgress::bound)
      .def_ro("nodes", &api::PlanProgress::nodes);
  nb::class_<api::Trip>(module, "Trip")
      .def_ro("route", &api::Trip::route)
      .def_ro("times", &api::Trip::times)
      .def_ro("cost", &api::Trip::cost)
      .def_prop_ro("loads", [](const api::Trip& self) {
        LoadRows loads;
        for (const auto& [from, to, units] : self.loads) loads.emplace_back(from, to, units);
        return loads;
      });
  nb::class_<Plan>(module, "Plan")
      .def_prop_ro("status", [](const Plan& self) { return api::name_of(self.status); })
      .def_prop_ro("reason", [](const Plan& self) { return api::printable(self.reason); })
      .def_ro("value", &Plan::value)
      .def_ro("bound", &Plan::bound)
      .def_ro("gap", &Plan::gap)
      .def_ro("rounding", &Plan::rounding)
      .def_ro("trips", &Plan::trips)
      .def_ro("statistics", &Plan::statistics);
  nb::class_<api::PlanVerdict>(module, "PlanVerdict")
      .def_ro("valid", &api::PlanVerdict::valid)
      .def_ro("value", &api::PlanVerdict::value)
      .def_prop_ro("reason",
                   [](const api::PlanVerdict& self) { return api::printable(self.reason); });
}

api::Plan solve_freight(const api::Freight& freight, api::PlanOptions options, Control& control) {
  options.cancel = &control.cancel;
  options.progress = [&control](const api::PlanProgress& now) { control.plan_progress.put(now); };
  return without_gil([&] {
    return freight.depot ? api::solve_merchant(freight, options)
                         : api::solve_fleet(freight, options);
  });
}

auto roads_in(const Source& source,
              const std::vector<std::pair<std::string, std::string>>& columns) {
  api::LoadedRoads loaded =
      without_gil([&] { return api::read_roads(source.open(), {.columns = columns}); });
  return std::tuple(loaded.problem, loaded.times, all_printable(loaded.warnings));
}

}  // namespace

void bind_freight(nb::module_& module) {
  using api::Freight;
  bind_plans(module);
  nb::class_<Freight>(module, "Freight")
      .def(
          "__init__",
          [](Freight* self, const api::Problem& roads, const std::optional<api::Problem>& times,
             std::int64_t capacity, std::optional<double> max_time, std::optional<int> depot) {
            new (self) Freight{roads, times, {}, capacity, max_time, depot};
          },
          "roads"_a, "times"_a.none(), "capacity"_a, "max_time"_a.none(), "depot"_a.none())
      .def_rw("trucks", &Freight::trucks)
      .def("set_goods",
           [](Freight& self, const GoodRows& rows) {
             self.goods.clear();
             for (const auto& [from, to, amount, profit] : rows)
               self.goods.push_back({from, to, amount, profit});
           })
      .def(
          "read_goods",
          [](Freight& self, const Source& source) {
            return all_printable(without_gil([&] { return api::read_goods(source.open(), self); }));
          })
      .def("read_trucks",
           [](Freight& self, const Source& source) {
             return all_printable(
                 without_gil([&] { return api::read_trucks(source.open(), self); }));
           })
      .def("solve", solve_freight)
      .def("csv",
           [](const Freight& self, const api::Plan& plan) {
             return bytes_from([&] { return api::plan_csv(self, plan.trips); });
           })
      .def("verify",
           [](const Freight& self, const TripRows& trips) {
             return without_gil([&] { return api::verify_plan(self, trips_in(trips)); });
           })
      .def("verify_file", [](const Freight& self, const Source& plan) {
        return without_gil([&] { return api::verify_plan(self, plan.open()); });
      });
  module.def("read_roads", roads_in);
}

}  // namespace subtour::python
