// One entry of each of several vectors, which are then worked on all at once.
#pragma once

#include <array>
#include <cstddef>

namespace subtour {

struct alignas(16) Lanes {
  static constexpr std::size_t count = 16;

  std::array<float, count> values{};

  void add(double factor, Lanes other) {
    const auto rough = static_cast<float>(factor);
    for (std::size_t lane = 0; lane < count; ++lane) values[lane] += rough * other.values[lane];
  }

  [[nodiscard]] Lanes times(double factor) const {
    Lanes product;
    product.add(factor, *this);
    return product;
  }

  [[nodiscard]] float squared_length() const {
    std::array<float, 4> sums{};
    for (std::size_t first = 0; first < count; first += sums.size()) {
      for (std::size_t at = 0; at < sums.size(); ++at)
        sums[at] += values[first + at] * values[first + at];
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }
};

}  // namespace subtour
