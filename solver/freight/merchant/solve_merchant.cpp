#include <new>

#include "core/parallel.h"
#include "solver/freight/merchant/prover.h"
#include "solver/freight/merchant/route_search.h"
#include "solver/freight/merchant/tabu_search.h"
#include "solver/freight/outcome.h"
#include "solver/freight/reporter.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t tabu_runs = 2;

Market market_of(const Freight& freight) {
  Market market{freight.costs, CityTable<Offer>(freight.costs.size())};
  for (const Good& good : freight.goods)
    market.offers(good.from, good.to) = {std::min(good.amount, freight.capacity), good.profit};
  return market;
}

search::Failure prove(const Merchant& merchant, const Options& options, BestRoute& best,
                      search::Statistics& statistics) {
  const Settings& settings = options.settings;
  try {
    for_each_task(settings.uses_heuristics ? tabu_runs : 0, [&](std::int32_t run) {
      tabu_search(merchant, {merchant.depot, merchant.depot}, {.seed = settings.seed + run},
                  options.deadline, best);
    });
    if (best.is_enough()) return search::Failure::none;
    return prove_route(merchant, settings, options.deadline, best, statistics);
  } catch (const Stopped&) {
    return search::Failure::none;
  } catch (const std::bad_alloc&) {
    return search::Failure::memory;
  }
}

}  // namespace

Result solve_merchant(const Freight& freight, CityId depot, const Options& options) {
  const Network network(freight);
  const Market market = market_of(freight);
  const Merchant merchant{network, market, depot};
  Reporter reporter(options);
  BestRoute best(/*floor=*/0, [&](std::int64_t profit, std::int64_t bound) {
    reporter.tell({profit, bound, 0});
    return is_within_gap(profit, bound, options.gap);
  });
  best.limit_to(bound_by_rates(merchant));
  Result result;
  with_threads(options.threads,
               [&] { result.failure = prove(merchant, options, best, result.statistics); });
  result.standing = {best.profit(), best.bound(), result.statistics.nodes};
  result.status = status_of(result.standing, options);
  if (const std::vector<Route> routes = best.routes(); !routes.empty())
    result.trips = {merchant.loaded(routes.back())};
  return result;
}

}  // namespace subtour::freight
