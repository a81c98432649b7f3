// Rows of whole numbers that a point nearly meets, modulo 2 and on the chords of its forest.
//
// The rows are  -x(e) <= 0,  x(E(S)) <= |S| - 1,  and the like for a plain cut (see rounder.h). One
// is *odd* if its right side is, once degree equations and 1-edges have cancelled all but the
// chords.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/buckets.h"
#include "separation/cut.h"
#include "separation/incidence.h"
#include "separation/parity/fractional_forest.h"
#include "separation/parity/odd_circuits.h"

namespace subtour {

// A set from which more leaves has too much slack to be of use.
inline constexpr double widest_parity_set = 3.0;

// Calls visit(edge) for each edge within a set, which it leaves in the marks.
template <class Visit>
void for_each_within(const Incidence& graph, const CitySet& set, NodeMarks& marks,
                     const Visit& visit) {
  marks.clear();
  set.for_each([&](CityId city) { marks.insert(index_of(city)); });
  set.for_each([&](CityId city) {
    for (const auto& [head, edge] : graph.at(city)) {
      if (head > city && marks.contains(index_of(head))) visit(edge);
    }
  });
}

class ParityRows {
 public:
  // Just one of the last three says which row it is.
  struct Row {
    double slack;
    CityId place;  // Some city in it.
    std::int32_t edge = -1;
    std::vector<CityId> set{};
    const Cut* cut = nullptr;
  };

  // The weight of a vector is its row's slack, and a little more for its size.
  struct System {
    std::vector<Row> rows;
    std::vector<ParityVector> vectors;
  };

  // Starts with the two bounds of each fractional edge. Both must outlive it.
  ParityRows(const Support& point, const FractionalForest& forest);

  // Of rows with the same vector only the lightest is kept. A cut must be plain, and outlive the
  // result.
  void add(const Cut& cut);
  void add(const CitySet& set);
  // The sets of the first node, of the first two, and so on.
  void add_prefixes(const ShrunkPoint& shrunk, std::span<const std::int32_t> nodes);

  // In the order of their places.
  [[nodiscard]] System take() &&;

 private:
  void label_edges(const FractionalForest& forest);
  void clear_set();
  void extend_set(CityId city);
  void add_set();
  // The place for a row of this weight on `odd_edges_`, unless it is of no use.
  [[nodiscard]] Row* place_for(bool has_odd_right_side, double weight);

  const Support& point_;
  std::int32_t parity_;  // The coordinate after those of the chords.
  // What a coefficient on each edge turns into, and a digest of that which adds up modulo 2.
  Buckets<std::int32_t> labels_;
  std::vector<std::uint64_t> digests_;
  System system_;
  std::unordered_map<std::uint64_t, std::int32_t> by_digest_;
  // The row in work: its odd edges with their digest, and its set if it has one.
  std::vector<std::int32_t> odd_edges_;
  std::uint64_t digest_ = 0;
  std::vector<CityId> set_;
  NodeMarks in_set_;
  double within_ = 0.0;               // x(E(set)).
  std::vector<std::uint8_t> is_one_;  // All zero between calls.
};

}  // namespace subtour
