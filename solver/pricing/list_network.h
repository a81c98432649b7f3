// A sparse graph, priced edge by edge.
#pragma once

#include <span>

#include "core/buckets.h"
#include "core/instance.h"
#include "solver/pricing/network.h"

namespace subtour {

class ListNetwork : public Network {
 public:
  // Requires that no pair is listed twice.
  ListNetwork(std::int32_t city_count, std::span<const Edge> edges);

  [[nodiscard]] std::int32_t city_count() const override { return city_count_; }
  [[nodiscard]] double cost(CityId u, CityId v) const final;
  [[nodiscard]] std::vector<Edge> starting_edges(const Deadline& deadline) const override;
  [[nodiscard]] Scan prepare_scan(const Potentials& potentials) const override;

 private:
  std::int32_t city_count_;
  Buckets<Edge> edges_;  // By u, then by v, with u < v.
};

}  // namespace subtour
