// A network with one more city, which is free to reach from all others. A tour through it is an
// open path through the rest.
#pragma once

#include <memory>

#include "solver/pricing/network.h"

namespace subtour {

class OpenNetwork : public Network {
 public:
  // If the cities of `inner` are split into entrances and exits, so is the new one.
  OpenNetwork(std::unique_ptr<Network> inner, bool is_split)
      : inner_(std::move(inner)), inner_count_(inner_->city_count()), is_split_(is_split) {}

  [[nodiscard]] std::int32_t city_count() const override {
    return inner_count_ + (is_split_ ? 2 : 1);
  }
  [[nodiscard]] double cost(CityId u, CityId v) const override;
  [[nodiscard]] std::vector<Edge> starting_edges(const Deadline& deadline) const override;
  [[nodiscard]] Scan prepare_scan(const Potentials& potentials) const override;

 private:
  // The new city, or its half, that an old one has an edge to.
  [[nodiscard]] CityId hub_of(CityId city) const {
    return CityId{inner_count_ + (is_split_ ? 1 - index_of(city) % 2 : 0)};
  }

  std::unique_ptr<Network> inner_;
  std::int32_t inner_count_;
  bool is_split_;
};

}  // namespace subtour
