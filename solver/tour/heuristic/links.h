// The sparse graph in which tours are crossed. Its edges, the links, are the wide candidates, which
// are listed at both their ends, and any other edges that some tour has brought along.
//
// Invariant: no two links have the same ends, and a link keeps its number.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "solver/cuts/cut_row.h"
#include "solver/tour/heuristic/district.h"

namespace subtour {

enum class LinkId : std::int32_t {};

inline constexpr LinkId no_link{-1};

// A sum of any number of weights.
using WeightSum = long double;

class Links {
 public:
  struct Arc {
    CityId head;
    LinkId link;
    Weight weight;
  };

  // The space must outlive it. At the deadline it throws Stopped.
  explicit Links(const SearchSpace& space, const Deadline& deadline = {});

  [[nodiscard]] std::int32_t size() const { return links_.size(); }
  // pinned_weight if the edge is fixed.
  [[nodiscard]] Weight weight(LinkId link) const { return links_[link].weight; }
  [[nodiscard]] WeightSum gain(LinkId gone, LinkId come) const {
    return static_cast<WeightSum>(weight(gone)) - weight(come);
  }
  [[nodiscard]] CityId other_end(LinkId link, CityId end) const {
    return CityId{links_[link].sum_of_ends - index_of(end)};
  }
  // The candidates at a city, lightest first.
  [[nodiscard]] std::span<const Arc> arcs(CityId city) const { return arcs_[index_of(city)]; }
  // Adds the link if it is new.
  [[nodiscard]] LinkId between(CityId u, CityId v);

  // How many members of the population have the link.
  [[nodiscard]] std::int32_t holders(LinkId link) const { return links_[link].holders; }
  void add_holders(LinkId link, std::int32_t change) { links_[link].holders += change; }

 private:
  struct Link {
    Weight weight;
    std::int32_t sum_of_ends;
    std::int32_t holders = 0;
  };

  const SearchSpace& space_;
  IdVector<LinkId, Link> links_;
  Buckets<Arc> arcs_;
  std::unordered_map<search::ColumnKey, LinkId> others_;
};

}  // namespace subtour
