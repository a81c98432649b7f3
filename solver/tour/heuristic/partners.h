// Some edges, no more than two at a city, listed at both their ends.
//
// Invariant: a city's first slot fills before its second.
#pragma once

#include <cstdint>
#include <span>

#include "core/instance.h"

namespace subtour {

inline constexpr CityId no_partner{-1};

class Partners {
 public:
  // Leaves out the edges for which there is no room.
  Partners(std::int32_t city_count, std::span<const Edge> edges)
      : slots_(city_count, {no_partner, no_partner}) {
    for (const Edge& edge : edges) {
      if (!is_full(edge.u) && !is_full(edge.v)) join(edge.u, edge.v);
    }
  }

  [[nodiscard]] bool is_full(CityId city) const { return slots_[city].v != no_partner; }
  [[nodiscard]] bool are_joined(CityId u, CityId v) const {
    return slots_[u].u == v || slots_[u].v == v;
  }
  // The partner that is not `last`, which may be no_partner.
  [[nodiscard]] CityId after(CityId last, CityId city) const {
    return slots_[city].u == last ? slots_[city].v : slots_[city].u;
  }
  // Requires room at both.
  void join(CityId u, CityId v) {
    (slots_[u].u == no_partner ? slots_[u].u : slots_[u].v) = v;
    (slots_[v].u == no_partner ? slots_[v].u : slots_[v].v) = u;
  }

 private:
  IdVector<CityId, CityPair> slots_;
};

}  // namespace subtour
