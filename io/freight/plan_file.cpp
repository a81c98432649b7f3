#include "io/freight/plan_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/plain_rows.h"
#include "io/write/escape.h"

namespace subtour {
namespace {

struct Listed {
  std::map<std::int64_t, CityId> stops;
  std::map<CityPair, std::int64_t> loaded;
  std::map<CityPair, std::int64_t> unloaded;
};

}  // namespace

std::string plan_table(std::span<const Trip> trips, std::span<const std::vector<double>> times,
                       const CityIndex& cities) {
  const auto name = [&](CityId city) { return csv_text(cities.names()[city]); };
  std::string text = "truck,stop,city,time,action,units,from,to,aboard\n";
  for (std::size_t truck = 0; truck < trips.size(); ++truck) {
    const Route& route = trips[truck].route;
    std::int64_t aboard = 0;
    for (std::size_t stop = 0; stop < route.size(); ++stop) {
      const std::string start =
          fmt::format("{},{},{},{}", truck + 1, stop + 1, name(route[stop]), times[truck][stop]);
      const std::size_t before = text.size();
      const auto add_rows = [&](const char* action, CityId Load::*end, std::int64_t sign) {
        for (const Load& load : trips[truck].loads) {
          if (load.*end != route[stop]) continue;
          aboard += sign * load.units;
          fmt::format_to(std::back_inserter(text), "{},{},{},{},{},{}\n", start, action, load.units,
                         name(load.from), name(load.to), aboard);
        }
      };
      if (stop > 0) add_rows("unload", &Load::to, -1);
      if (stop + 1 < route.size()) add_rows("load", &Load::from, 1);
      if (text.size() == before) text += fmt::format("{},none,,,,{}\n", start, aboard);
    }
  }
  return text;
}

std::vector<Trip> read_plan(Tokenizer& text, const CityIndex& cities) {
  table::PlainRows rows(text);
  table::Row row;
  const auto count_in = [&](const char* heading) {
    return rows.whole(row, rows.column(heading), 0, input_limit::freight_count, "a whole number");
  };
  const auto city_in = [&](const char* heading) {
    const std::string_view name = rows.text(row, rows.column(heading), "a city");
    const std::optional<CityId> unguarded = cities.find(without_csv_guard(name));
    const std::optional<CityId> city = unguarded ? unguarded : cities.find(name);
    if (!city) rows.fail(row, cities.why_not(name));
    return *city;
  };
  const std::size_t actions = rows.column("action");
  std::map<std::int64_t, Listed> trucks;
  for (rows.next(row); rows.next(row);) {
    Listed& truck = trucks[count_in("truck")];
    const CityId city = city_in("city");
    if (truck.stops.emplace(count_in("stop"), city).first->second != city)
      rows.fail(row, "an earlier row has another city for this stop");
    const std::string action = upper_case(row.at(actions));
    if (action.empty() || action == "NONE") continue;
    if (action != "LOAD" && action != "UNLOAD")
      rows.fail(row, "expected load, unload or none, found " + in_quotes(row.at(actions)));
    const CityPair good{city_in("from"), city_in("to")};
    if (city != (action == "LOAD" ? good.u : good.v))
      rows.fail(row,
                "a good is loaded at its origin and unloaded at its destination, and not here");
    (action == "LOAD" ? truck.loaded : truck.unloaded)[good] += count_in("units");
  }
  std::vector<Trip> trips;
  for (const auto& [number, truck] : trucks) {
    if (truck.loaded != truck.unloaded)
      throw InputError(text.file(),
                       fmt::format("truck {} does not unload just what it loads", number));
    Trip& trip = trips.emplace_back();
    for (const auto& [stop, city] : truck.stops) trip.route.push_back(city);
    for (const auto& [good, units] : truck.loaded) trip.loads.push_back({good.u, good.v, units});
  }
  return trips;
}

}  // namespace subtour
