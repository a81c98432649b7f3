#include <subtour/freight.h>

#include <utility>

#include "api/access.h"
#include "api/input_data.h"
#include "api/refusal.h"
#include "api/whole_freight.h"
#include "io/freight/freight_tables.h"
#include "io/freight/plan_file.h"

namespace subtour::api {

LoadedRoads read_roads(Input input, const ReadOptions& options) {
  std::unique_ptr<ByteSource> source = source_of(std::move(input));
  std::string file = source->name();
  auto [costs, times] = with_public_errors(
      [&] { return subtour::read_roads(std::move(source), internal_options(options)); });
  return {{Access::make<Problem>(std::move(costs.instance), std::move(costs.numbering)),
           std::move(file), std::move(costs.warnings), std::move(costs.reading)},
          times ? std::optional(Access::make<Problem>(std::move(*times))) : std::nullopt};
}

std::vector<std::string> freight_names(const Problem& roads) {
  const CityIndex cities(instance_of(roads));
  return {cities.names().begin(), cities.names().end()};
}

int freight_city(const Problem& roads, const std::string& name) {
  const CityIndex cities(instance_of(roads));
  if (const std::optional<CityId> city = cities.find(name)) return index_of(*city);
  reject("{}", cities.why_not(name));
}

std::vector<std::string> read_goods(Input input, Freight& freight) {
  std::vector<std::string> warnings;
  const std::vector<ListedGood> goods = with_public_errors([&] {
    return subtour::read_goods(source_of(std::move(input)), CityIndex(instance_of(freight.roads)),
                               freight.depot.has_value(), warnings);
  });
  freight.goods.clear();
  for (const auto& [from, to, amount, profit] : goods)
    freight.goods.push_back({index_of(from), index_of(to), amount, profit});
  return warnings;
}

std::vector<std::string> read_trucks(Input input, Freight& freight) {
  std::vector<std::string> warnings;
  const IdVector<CityId, std::int64_t> trucks = with_public_errors([&] {
    return subtour::read_trucks(source_of(std::move(input)), CityIndex(instance_of(freight.roads)),
                                warnings);
  });
  freight.trucks.assign(trucks.begin(), trucks.end());
  return warnings;
}

std::string plan_csv(const Freight& freight, const std::vector<Trip>& trips) {
  const WholeFreight scaled(freight);
  const std::vector<subtour::Trip> own = scaled.internal(trips);
  if (const PlanVerdict verdict = scaled.judge(own); !verdict.valid)
    reject("not a plan: {}", verdict.reason);
  std::vector<std::vector<double>> times;
  times.reserve(own.size());
  for (const subtour::Trip& trip : own) times.push_back(scaled.public_trip(trip).times);
  return plan_table(own, times, scaled.cities());
}

PlanVerdict verify_plan(const Freight& freight, const std::vector<Trip>& trips) {
  const WholeFreight scaled(freight);
  return scaled.judge(scaled.internal(trips));
}

PlanVerdict verify_plan(const Freight& freight, Input plan) {
  const WholeFreight scaled(freight);
  try {
    Tokenizer text(source_of(std::move(plan)));
    return scaled.judge(read_plan(text, scaled.cities()));
  } catch (const subtour::InputError& error) {
    return {.reason = error.what()};
  }
}

}  // namespace subtour::api
