#include "solver/freight/merchant/prover.h"

#include "solver/freight/merchant/branch_and_price.h"
#include "solver/freight/merchant/route_search.h"

namespace subtour::freight {
namespace {

// With more, the search over routes may be stopped before its end, so the LP first gives a bound.
constexpr std::int64_t few_tails = 200'000;
// With more, branch-and-price takes over.
constexpr std::int64_t most_tails = 2'000'000;

}  // namespace

search::Failure prove_route(const Merchant& merchant, const Settings& settings,
                            const Deadline& deadline, BestRoute& best,
                            search::Statistics& statistics) {
  const std::int64_t tails =
      settings.searches_routes ? count_tails(merchant, most_tails, deadline) : most_tails;
  if (tails == most_tails)
    return RouteBranching(merchant, best, settings).run(deadline, statistics);
  if (tails > few_tails)
    RouteBranching(merchant, best, settings).run(deadline, statistics, /*pivots=*/1);
  search_routes(merchant, deadline, best);
  return search::Failure::none;
}

}  // namespace subtour::freight
