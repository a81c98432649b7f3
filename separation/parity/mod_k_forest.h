// The degree equations and the bounds of the 1-edges, eliminated from a system modulo an odd prime
// k.
//
// A plain cut stands for its row of whole numbers (see rounder.h). Once each root of the fractional
// forest has its multiplier y, there is one way to give the other cities theirs that cancels the
// edges of the forest.
#pragma once

#include <cstdint>
#include <vector>

#include "separation/incidence.h"
#include "separation/parity/fractional_forest.h"
#include "separation/parity/null_space.h"

namespace subtour {

class ModKForest {
 public:
  struct Row {
    FieldVector chords;
    std::int32_t right_side = 0;
  };

  // The point must outlive it.
  ModKForest(const Support& point, std::int32_t prime);

  [[nodiscard]] std::int32_t chord_count() const { return forest_.chord_count; }
  [[nodiscard]] std::int32_t tree_count() const { return count_of(forest_.trees); }

  // What is left of a plain cut with an even demand, and these multipliers at the roots of trees.
  // O(edges at its sets and in the trees that they meet).
  [[nodiscard]] Row reduced(const Cut& cut, const FieldVector& roots);
  // The multipliers y of all cities that go with it.
  [[nodiscard]] IdVector<CityId, std::int32_t> multipliers(const Cut& cut,
                                                           const FieldVector& roots);

 private:
  void touch(std::int32_t tree);
  std::int64_t load(const Cut& cut, const FieldVector& roots);
  void clear();

  const Support& point_;
  std::int32_t prime_;
  // So many of the degree equations of a set cancel the edges inside it.
  std::int32_t shift_;
  FractionalForest forest_;
  // These five are empty or all zero between calls.
  std::vector<std::int32_t> touched_;
  std::vector<std::uint8_t> is_touched_;
  std::vector<std::int32_t> coefficients_;
  IdVector<CityId, std::int32_t> degrees_;
  IdVector<CityId, std::int32_t> is_inside_;
};

}  // namespace subtour
