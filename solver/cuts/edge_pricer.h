// Prices the edges that the LP of a node lacks, on their net costs.
//
// At first it scans the whole network. Once reduced costs have ruled out all but a few edges for
// each city, it looks only at those *survivors*, and its bounds hold for the tours that use no
// others. Rounded cuts can be priced only then.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "search/node_lp.h"
#include "separation/incidence.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/shortlist.h"
#include "solver/pricing/tolls.h"

namespace subtour {

class EdgePricer {
 public:
  // Both must outlive it.
  EdgePricer(const Problem& problem, const Tolls& tolls) : problem_(problem), tolls_(tolls) {}

  // See search::Model::price.
  [[nodiscard]] search::Pricing price(const search::NodeLp& lp, const search::Duals& duals,
                                      SafeBound& bound) const;

  // Keeps only the edges whose reduced costs may be at most `limit`, unless they are too many.
  void eliminate(const search::NodeLp& lp, const search::Duals& duals, double limit);
  // Requires survivors, and an edge that is not fixed.
  [[nodiscard]] bool survives(CityId u, CityId v) const;
  [[nodiscard]] bool has_survivors() const { return survivors_.has_value(); }
  // Null if there are none. Any thread may ask, even during an elimination.
  [[nodiscard]] std::shared_ptr<const std::vector<CityPair>> survivors() const;
  void set_survivors(std::vector<CityPair> edges);

 private:
  struct Survivors {
    Incidence graph;
    std::vector<double> costs;  // As in the network.
  };
  // Hears of an edge, with its reduced cost to the nearest double as its rank. Calls for edges that
  // start at different cities may come at the same time.
  using Visit = std::function<void(const RankedEdge&)>;

  // Each visits every edge whose rank is at most `limit`.
  void for_each_edge(const search::NodeLp& lp, const search::Duals& duals, double limit,
                     const Visit& visit) const;
  void for_each_survivor(const search::NodeLp& lp, const search::Duals& duals, double limit,
                         const Visit& visit) const;
  void scan(const search::NodeLp& lp, const search::Duals& duals, double limit,
            const Visit& visit) const;

  const Problem& problem_;
  const Tolls& tolls_;
  mutable std::mutex mutex_;  // Between a change of the survivors and survivors().
  std::optional<Survivors> survivors_;
};

}  // namespace subtour
