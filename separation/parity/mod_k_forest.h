// The degree equations and the bounds of the 1-edges, eliminated from a system modulo a prime k.
//
// A plain cut stands for its row of whole numbers (see rounder.h). The bound of a 1-edge can cancel
// any coefficient on that edge, so only fractional edges are columns. Take a spanning forest of
// them. Once each root has its multiplier y, there is one way to give the other cities theirs that
// cancels the edges of the forest. What is left is the other fractional edges, the *chords*.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "separation/incidence.h"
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

  [[nodiscard]] std::int32_t chord_count() const { return chord_count_; }
  [[nodiscard]] std::int32_t tree_count() const { return count_of(trees_); }
  [[nodiscard]] std::span<const CityId> cities(std::int32_t tree) const {
    return trees_[tree].cities;
  }
  // -1 for a city with no fractional edge.
  [[nodiscard]] std::int32_t tree_of(CityId city) const { return places_[city].tree; }

  // What is left of a plain cut with an even demand, and these multipliers at the roots of trees.
  // O(edges at its sets and in the trees that they meet).
  [[nodiscard]] Row reduced(const Cut& cut, const FieldVector& roots);
  // The multipliers y of all cities that go with it.
  [[nodiscard]] IdVector<CityId, std::int32_t> multipliers(const Cut& cut,
                                                           const FieldVector& roots);

 private:
  struct Tree {
    std::vector<CityId> cities;  // Each after its parent.
    std::vector<std::int32_t> chords;
    std::int32_t first_chord = 0;
    bool is_touched = false;
  };
  struct Place {
    std::int32_t tree = -1;
    Incidence::Arc up{CityId{0}, -1};
    std::int32_t fractional_degree = 2;
  };

  void grow_tree(CityId root);
  void touch(std::int32_t tree);
  std::int64_t load(const Cut& cut, const FieldVector& roots);
  void clear();

  const Support& point_;
  std::int32_t prime_;
  // For an odd prime, so many of the degree equations of a set cancel the edges inside it.
  std::int32_t shift_;
  std::vector<Tree> trees_;
  IdVector<CityId, Place> places_;
  std::int32_t chord_count_ = 0;
  // These four are empty or all zero between calls.
  std::vector<std::int32_t> touched_;
  std::vector<std::int32_t> coefficients_;
  IdVector<CityId, std::int32_t> degrees_;
  IdVector<CityId, std::int32_t> is_inside_;
};

}  // namespace subtour
