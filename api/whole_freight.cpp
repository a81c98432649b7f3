#include "api/whole_freight.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "api/access.h"
#include "api/cities.h"
#include "api/refusal.h"
#include "io/limits.h"
#include "io/text.h"
#include "verify/plan.h"

namespace subtour::api {
namespace {

// The largest scaled number. The LPs must tell sums of costs apart that differ by 1.
constexpr double most_exact_money = 1e9;
constexpr double most_rounded_money = 1e7;
constexpr double most_factor = 1e15;

bool is_nearly_whole(double value) {
  return std::abs(value - std::round(value)) <= 0x1p-50 * value;
}

DecimalScale scale_for(const std::vector<double>& values, double most_exact, double most_rounded) {
  const double largest = values.empty() ? 0.0 : std::ranges::max(values);
  DecimalScale rounded{.is_exact = false};
  for (double factor = 1.0;
       factor == 1.0 || (factor * largest <= most_exact && factor <= most_factor); factor *= 10) {
    if (std::ranges::all_of(values, [&](double value) { return is_nearly_whole(value * factor); }))
      return {factor, true};
    if (factor * largest <= most_rounded) rounded.factor = factor;
  }
  return rounded;
}

// Down, but for the noise of decimal fractions.
std::int64_t scaled_down(double value, const DecimalScale& scale) {
  value *= scale.factor;
  return std::llround(is_nearly_whole(std::abs(value)) ? value : std::floor(value));
}

void check_count(std::int64_t count, const char* what) {
  if (count < 0 || count > input_limit::freight_count)
    reject("{} must be from 0 to {}, but is {}", what, input_limit::freight_count, count);
}

const Instance& checked_roads(const Freight& freight) {
  const Instance& roads = instance_of(freight.roads);
  const int count = roads.city_count;
  if (count > input_limit::freight_cities)
    reject("the roads have {} cities, and the limit for freight is {}", count,
           input_limit::freight_cities);
  if (!roads.fixed_edges.empty()) reject("the roads have fixed edges, which only a tour can use");
  if (freight.times && freight.times->city_count() != count)
    reject("the roads have {} cities, but the times {}", count, freight.times->city_count());
  if (freight.depot.has_value() != freight.trucks.empty())
    reject("give either a depot for a merchant, or the trucks of a fleet");
  if (!freight.depot && std::ssize(freight.trucks) != count)
    reject("there are {} cities, but {} counts of trucks", count, freight.trucks.size());
  for (const std::int64_t trucks : freight.trucks) check_count(trucks, "a count of trucks");
  check_count(freight.capacity, "the capacity");
  if (!(freight.max_time.value_or(0.0) >= 0.0))
    reject("max_time must be 0 or more, but is {}", *freight.max_time);
  return roads;
}

}  // namespace

WholeFreight::WholeFreight(const Freight& freight)
    : freight_(freight), cities_(checked_roads(freight)) {
  const Instance& roads = instance_of(freight.roads);
  whole_.capacity = freight.capacity;
  whole_.trucks.assign(roads.city_count, 0);
  std::ranges::copy(freight.trucks, whole_.trucks.begin());
  if (freight.depot) whole_.trucks[checked_city(roads, *freight.depot, "the depot")] = 1;
  std::set<CityPair> pairs;
  for (const Good& good : freight.goods) {
    const CityPair ends{checked_city(roads, good.from, "a good"),
                        checked_city(roads, good.to, "a good")};
    if (ends.u == ends.v || !pairs.insert(ends).second) {
      reject("the good from {} to {} {}", subtour::in_quotes(cities_.names()[ends.u]),
             subtour::in_quotes(cities_.names()[ends.v]),
             ends.u == ends.v ? "goes nowhere" : "is listed twice");
    }
    check_count(good.amount, "an amount");
    if (freight.depot && !(good.profit >= 0.0 && good.profit <= input_limit::freight_number))
      reject("a profit must be from 0 to {}, but is {}", input_limit::freight_number, good.profit);
    whole_.goods.push_back({ends.u, ends.v, good.amount, 0});
  }
  scale_numbers();
  check_sums();
}

void WholeFreight::scale_numbers() {
  const Instance& roads = instance_of(freight_.roads);
  const Instance& clock = instance_of(freight_.times ? *freight_.times : freight_.roads);
  whole_.costs = whole_.times = CityTable<std::int64_t>(roads.city_count, 0);
  std::vector<CityPair> arcs;
  std::vector<double> money;
  std::vector<double> times;
  for (const CityId from : whole_.costs.cities()) {
    for (const CityId to : whole_.costs.cities()) {
      if (from == to) continue;
      whole_.times(from, to) = no_road;
      if (subtour::cost_of(roads, from, to) == forbidden) continue;
      arcs.push_back({from, to});
      money.push_back(subtour::cost_of(roads, from, to));
      times.push_back(subtour::cost_of(clock, from, to));
      for (const auto& [what, value] : {std::pair("cost", money.back()), {"time", times.back()}}) {
        if (value >= 0.0 && value <= input_limit::freight_number) continue;
        reject("the road from {} to {} has the {} {}, which must be from 0 to {:.0f}",
               subtour::in_quotes(cities_.names()[from]), subtour::in_quotes(cities_.names()[to]),
               what, value, input_limit::freight_number);
      }
    }
  }
  for (const Good& good : freight_.goods) money.push_back(freight_.depot ? good.profit : 0.0);
  money_ = scale_for(money, most_exact_money, most_rounded_money);
  clock_ = scale_for(times, input_limit::freight_number, input_limit::freight_number);
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    whole_.costs(arcs[at].u, arcs[at].v) = scaled_down(money[at], money_);
    whole_.times(arcs[at].u, arcs[at].v) = scaled_down(times[at], clock_);
  }
  for (std::size_t at = 0; at < whole_.goods.size(); ++at)
    whole_.goods[at].profit = -scaled_down(-money[arcs.size() + at], money_);
  if (freight_.max_time && *freight_.max_time * clock_.factor < no_road)
    whole_.max_time = scaled_down(*freight_.max_time, clock_);
}

void WholeFreight::check_sums() const {
  double units = 0.0;
  double profits = 0.0;
  for (const subtour::Good& good : whole_.goods) {
    units += good.amount;
    profits += 1.0 * std::min(good.amount, whole_.capacity) * good.profit;
  }
  double longest_trip = 0.0;
  double trucks = 0.0;
  for (const CityId from : whole_.costs.cities()) {
    std::int64_t largest = 0;
    for (const CityId to : whole_.costs.cities())
      largest = std::max(largest, whole_.costs(from, to));
    longest_trip += largest;
    trucks += whole_.trucks[from];
  }
  const double truckloads = freight_.depot || whole_.capacity == 0 ? 0.0 : units / whole_.capacity;
  if (truckloads > input_limit::truckloads)
    reject("the goods fill {:.0f} trucks, and the limit is {}", truckloads,
           input_limit::truckloads);
  const double trips = std::max(std::min(trucks, units), truckloads);
  if (std::max(profits, trips * longest_trip) > input_limit::freight_sum)
    reject("the costs or the profits of a plan could add up to more than the limit of {}",
           input_limit::freight_sum / money_.factor);
}

std::vector<subtour::Trip> WholeFreight::internal(const std::vector<Trip>& trips) const {
  const auto checked = [&](int city) {
    return checked_city(instance_of(freight_.roads), city, "a trip");
  };
  std::vector<subtour::Trip> result;
  for (const Trip& trip : trips) {
    subtour::Trip& own = result.emplace_back();
    for (const int city : trip.route) own.route.push_back(checked(city));
    for (const Load& load : trip.loads)
      own.loads.push_back({checked(load.from), checked(load.to), load.units});
  }
  return result;
}

double WholeFreight::cost_of(const Route& route) const {
  double sum = 0.0;
  for (std::size_t at = 1; at < route.size(); ++at) {
    sum += money_.is_exact ? 1.0 * whole_.costs(route[at - 1], route[at])
                           : money_.factor * subtour::cost_of(instance_of(freight_.roads),
                                                              route[at - 1], route[at]);
  }
  return sum;
}

PlanVerdict WholeFreight::judge(std::span<const subtour::Trip> trips) const {
  const Carries carries = freight_.depot ? Carries::any_part : Carries::everything;
  if (const auto fault = find_plan_fault(whole_, trips, carries, cities_.names()))
    return {.reason = *fault};
  std::map<CityPair, double> profits;
  for (std::size_t at = 0; freight_.depot && at < whole_.goods.size(); ++at) {
    const subtour::Good& good = whole_.goods[at];
    profits[{good.from, good.to}] =
        money_.is_exact ? 1.0 * good.profit : money_.factor * freight_.goods[at].profit;
  }
  double cost = 0.0;
  double revenue = 0.0;
  for (const subtour::Trip& trip : trips) {
    cost += cost_of(trip.route);
    for (const auto& [from, to, units] : trip.loads) revenue += units * profits[{from, to}];
  }
  return {.valid = true, .value = (freight_.depot ? revenue - cost : cost) / money_.factor};
}

Trip WholeFreight::public_trip(const subtour::Trip& trip) const {
  Trip result{.route = public_cities(trip.route),
              .times = {0.0},
              .cost = cost_of(trip.route) / money_.factor};
  for (const auto& [from, to, units] : trip.loads)
    result.loads.push_back({index_of(from), index_of(to), units});
  std::int64_t time = 0;
  for (std::size_t at = 1; at < trip.route.size(); ++at)
    result.times.push_back(in_time(time += whole_.times(trip.route[at - 1], trip.route[at])));
  return result;
}

}  // namespace subtour::api
