// A matrix of costs, priced row by row.
#pragma once

#include "core/instance.h"
#include "solver/pricing/network.h"

namespace subtour {

// In a directed instance each city is split in two, and an arc is an edge from the exit of one to
// the entrance of another.
[[nodiscard]] constexpr CityId entrance_of(CityId city) { return CityId{2 * index_of(city)}; }
[[nodiscard]] constexpr CityId exit_of(CityId city) { return CityId{2 * index_of(city) + 1}; }
[[nodiscard]] constexpr CityId city_behind(CityId half) { return CityId{index_of(half) / 2}; }
[[nodiscard]] constexpr bool is_exit(CityId half) { return index_of(half) % 2 == 1; }

class MatrixNetwork : public Network {
 public:
  // Requires an instance with a matrix, which must outlive the network. If it is directed, its
  // cities are split, and no edge joins the halves of one.
  explicit MatrixNetwork(const Instance& instance) : instance_(instance) {}

  [[nodiscard]] std::int32_t city_count() const override {
    return (instance_.directed ? 2 : 1) * instance_.city_count;
  }
  [[nodiscard]] double cost(CityId u, CityId v) const final;
  [[nodiscard]] std::vector<Edge> starting_edges(const Deadline& deadline) const override;
  [[nodiscard]] Scan prepare_scan(const Potentials& potentials) const override;

 private:
  template <class Visit>
  void for_each_edge_of(CityId u, const Visit& visit) const;

  const Instance& instance_;
};

}  // namespace subtour
