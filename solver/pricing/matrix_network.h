// A symmetric matrix of costs, priced row by row.
#pragma once

#include "core/instance.h"
#include "solver/pricing/network.h"

namespace subtour {

class MatrixNetwork : public Network {
 public:
  // The matrix must outlive the network.
  MatrixNetwork(const CostMatrix& matrix, std::int32_t city_count)
      : matrix_(matrix), city_count_(city_count) {}

  [[nodiscard]] std::int32_t city_count() const override { return city_count_; }
  [[nodiscard]] double cost(CityId u, CityId v) const final { return matrix_.at(u, v); }
  [[nodiscard]] std::vector<Edge> starting_edges(const Deadline& deadline) const override;
  [[nodiscard]] Scan prepare_scan(const Potentials& potentials) const override;

 private:
  const CostMatrix& matrix_;
  std::int32_t city_count_;
};

}  // namespace subtour
