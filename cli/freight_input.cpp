#include "cli/freight_input.h"

#include <subtour/errors.h>
#include <subtour/text.h>

#include <numeric>
#include <utility>

#include "cli/report.h"

namespace subtour::cli {

Argument depot_argument(FreightFiles& files) {
  return {"--depot", "The merchant's own city, where the trip starts and ends",
          Text{&files.depot, "NAME"}};
}

Argument trucks_argument(FreightFiles& files) {
  return {"--trucks", "A table of the fleet, with the columns depot and trucks",
          Text{&files.trucks, "IN"}};
}

Argument capacity_argument(FreightFiles& files) {
  constexpr int most_units = 1'000'000'000;
  return {"--capacity", "The units that a truck holds",
          Integer{.target = &files.capacity, .least = 0, .most = most_units}};
}

Argument max_time_argument(FreightFiles& files) {
  const auto set = [&files](const std::string& word) {
    files.max_time = api::parse_number(word);
    return files.max_time && *files.max_time >= 0.0;
  };
  return {"--max-time", "The longest that a trip may take (default: no limit)",
          Parsed{"T", "a time of 0 or more", set}};
}

LoadedFreight load_freight(const CommonOptions& common, const FreightFiles& files) {
  if (!files.goods) throw UsageError("a plan needs --goods");
  if (files.depot.has_value() == files.trucks.has_value())
    throw UsageError("give either --depot for a merchant, or --trucks for a fleet");
  if (!files.capacity) throw UsageError("--capacity is required");
  if (common.revisit || common.visit) throw UsageError("a truck comes to no city twice");
  if (files.goods == "-" && files.trucks == "-")
    throw UsageError("GOODS and --trucks cannot both be standard input");
  api::Input goods = open_second_input(common, "GOODS", *files.goods);
  std::optional<api::Input> trucks;
  if (files.trucks) trucks = open_second_input(common, "--trucks", *files.trucks);
  const api::LoadedRoads roads = api::read_roads(api::Input::open(common.file), reading_of(common));
  LoadedFreight loaded{{.roads = roads.problem,
                        .times = roads.times,
                        .capacity = *files.capacity,
                        .max_time = files.max_time},
                       roads.warnings,
                       roads.reading};
  try {
    if (files.depot) loaded.freight.depot = api::freight_city(roads.problem, *files.depot);
  } catch (const api::ArgumentError& error) {
    throw UsageError(std::string("--depot: ") + error.what());
  }
  const auto keep = [&](const std::vector<std::string>& warnings) {
    loaded.warnings.insert(loaded.warnings.end(), warnings.begin(), warnings.end());
  };
  keep(api::read_goods(std::move(goods), loaded.freight));
  if (trucks) keep(api::read_trucks(std::move(*trucks), loaded.freight));
  return loaded;
}

std::string input_lines(const LoadedFreight& loaded) {
  const api::Freight& freight = loaded.freight;
  std::int64_t units = 0;
  for (const api::Good& good : freight.goods) units += good.amount;
  const std::int64_t trucks = std::accumulate(freight.trucks.begin(), freight.trucks.end(),
                                              std::int64_t{freight.depot ? 1 : 0});
  std::string limits =
      counted(trucks, "truck", "trucks") + " of capacity " + std::to_string(freight.capacity);
  if (freight.max_time) limits += ", back within " + api::format_cost(*freight.max_time);
  if (!freight.times) limits += "; the costs serve as times";
  return instance_lines(&freight.roads, loaded.reading) +
         report_line("Goods", counted(units, "unit", "units") + " between " +
                                  counted(std::ssize(freight.goods), "pair", "pairs") +
                                  " of cities") +
         report_line("Trucks", limits);
}

}  // namespace subtour::cli
