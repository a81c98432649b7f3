#include "tests/freight/small_freight.h"

#include <glpk.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/random_stream.h"

namespace subtour::freight {
namespace {

std::int64_t sum_along(const Route& route, const CityTable<std::int64_t>& table) {
  std::int64_t sum = 0;
  for (std::size_t at = 1; at < route.size(); ++at) sum += table(route[at - 1], route[at]);
  return sum;
}

class Program {
 public:
  Program() = default;
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() { glp_delete_prob(problem_); }

  int add_row(int kind, double bound) {
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, kind, bound, bound);
    return row;
  }
  int add_column(double cost) {
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, GLP_LO, 0, 0);
    glp_set_col_kind(problem_, column, GLP_IV);
    glp_set_obj_coef(problem_, column, cost);
    return column;
  }
  void set(int row, int column, double value) {
    rows_.push_back(row);
    columns_.push_back(column);
    values_.push_back(value);
  }
  std::optional<std::int64_t> solve() {
    glp_load_matrix(problem_, count_of(rows_) - 1, rows_.data(), columns_.data(), values_.data());
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.presolve = options.mir_cuts = GLP_ON;
    options.br_tech = GLP_BR_PCH;
    const int terminal = glp_term_out(GLP_OFF);
    glp_intopt(problem_, &options);
    glp_term_out(terminal);
    if (glp_mip_status(problem_) != GLP_OPT) return std::nullopt;
    return std::llround(glp_mip_obj_val(problem_));
  }

 private:
  glp_prob* problem_ = glp_create_prob();
  std::vector<int> rows_ = {0};
  std::vector<int> columns_ = {0};
  std::vector<double> values_ = {0};
};

}  // namespace

Freight random_freight(int cities, int seed, double share_of_goods) {
  RandomStream random(seed);
  Freight freight{.costs = CityTable<std::int64_t>(cities, 0),
                  .times = CityTable<std::int64_t>(cities, 0),
                  .trucks = IdVector<CityId, std::int64_t>(cities, 0),
                  .capacity = 2 + random.below(5)};
  const int time_scale = seed % 5 == 0 ? 10'000 : 1;
  for (const CityId from : freight.costs.cities()) {
    freight.trucks[from] = from == CityId{0} ? 1 + random.below(4) : random.below(3);
    for (const CityId to : freight.costs.cities()) {
      if (from == to) continue;
      const bool has_road = random.below(8) >= seed % 3;
      freight.costs(from, to) = has_road ? random.below(40) : 0;
      freight.times(from, to) = has_road ? random.below(10 * time_scale) : no_road;
      if (random.fraction() < share_of_goods)
        freight.goods.push_back({from, to, random.below(6), random.below(12)});
    }
  }
  if (seed % 4 != 0) freight.max_time = time_scale * (10 + random.below(3 * cities));
  return freight;
}

Market market_for(const Freight& freight) {
  Market market{freight.costs, CityTable<Offer>(freight.costs.size())};
  for (const Good& good : freight.goods)
    market.offers(good.from, good.to) = {std::min(good.amount, freight.capacity), good.profit};
  return market;
}

std::vector<Route> all_routes(const Freight& freight, CityId depot) {
  std::vector<Route> routes;
  const std::function<void(const Route&)> extend = [&](const Route& route) {
    for (const CityId next : freight.costs.cities()) {
      if (next == route.back() || std::count(route.begin() + 1, route.end(), next) > 0) continue;
      Route longer = route;
      longer.push_back(next);
      if (sum_along(longer, freight.times) > freight.max_time.value_or(no_road - 1)) continue;
      if (next == depot) {
        routes.push_back(longer);
      } else {
        extend(longer);
      }
    }
  };
  extend({depot});
  return routes;
}

std::int64_t best_load(const Route& route, const CityTable<Offer>& offers, std::int64_t capacity) {
  std::vector<std::int64_t> room(route.size(), capacity);
  const std::function<std::int64_t(int, int)> best_from = [&](int pickup, int drop) {
    if (drop == count_of(route)) return pickup + 2 == drop ? 0 : best_from(pickup + 1, pickup + 2);
    const Offer offer = offers(route[pickup], route[drop]);
    const std::int64_t most = std::min(offer.amount, *std::min_element(&room[pickup], &room[drop]));
    std::int64_t best = 0;
    for (std::int64_t units = 0; units <= most; ++units) {
      for (int at = pickup; at < drop; ++at) room[at] -= units;
      best = std::max(best, units * offer.profit + best_from(pickup, drop + 1));
      for (int at = pickup; at < drop; ++at) room[at] += units;
    }
    return best;
  };
  return best_from(0, 1);
}

std::optional<std::int64_t> glpk_fleet_cost(const Freight& freight) {
  Program program;
  program.add_column(0);
  for (const Good& good : freight.goods) program.add_row(GLP_FX, 1.0 * good.amount);
  for (const CityId depot : freight.trucks.ids()) {
    const int depot_row = program.add_row(GLP_UP, 1.0 * freight.trucks[depot]);
    if (freight.trucks[depot] == 0) continue;
    for (const Route& route : all_routes(freight, depot)) {
      const int trucks = program.add_column(1.0 * sum_along(route, freight.costs));
      program.set(depot_row, trucks, 1);
      std::vector<int> roads;
      for (std::size_t at = 1; at < route.size(); ++at) {
        roads.push_back(program.add_row(GLP_UP, 0));
        program.set(roads.back(), trucks, -1.0 * freight.capacity);
      }
      for (int row = 1; const Good& good : freight.goods) {
        const auto pickup = std::find(route.begin(), route.end(), good.from);
        const auto drop = std::find(route.begin() + 1, route.end(), good.to);
        const int good_row = row++;
        if (drop == route.end() || pickup >= drop) continue;
        const int units = program.add_column(0);
        program.set(good_row, units, 1);
        for (auto stop = pickup; stop != drop; ++stop)
          program.set(roads[stop - route.begin()], units, 1);
        const int link = program.add_row(GLP_UP, 0);
        program.set(link, units, 1);
        program.set(link, trucks, -1.0 * good.amount);
      }
    }
  }
  return program.solve();
}

void expect_valid(const Freight& freight, const Result& result, Carries carries) {
  const IdVector<CityId, std::string> names(freight.costs.size(), "a city");
  EXPECT_EQ(find_plan_fault(freight, result.trips, carries, names), std::nullopt);
  const Market market = market_for(freight);
  std::int64_t cost = 0;
  std::int64_t revenue = 0;
  for (const Trip& trip : result.trips) {
    cost += sum_along(trip.route, freight.costs);
    for (const auto& [from, to, units] : trip.loads)
      revenue += units * market.offers(from, to).profit;
  }
  EXPECT_EQ(result.standing.value, carries == Carries::everything ? cost : revenue - cost);
}

}  // namespace subtour::freight
