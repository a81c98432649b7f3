// Some edges, listed at their cities, and the coefficients that a cut gives them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "core/instance.h"
#include "separation/cut.h"

namespace subtour {

class Incidence {
 public:
  struct Arc {
    CityId head;
    std::int32_t edge;  // Its place in edges().
  };

  Incidence() = default;
  Incidence(std::int32_t city_count, std::vector<CityPair> edges);

  [[nodiscard]] std::int32_t city_count() const { return city_count_; }
  [[nodiscard]] const std::vector<CityPair>& edges() const { return edges_; }
  [[nodiscard]] std::span<const Arc> at(CityId city) const { return arcs_[index_of(city)]; }
  // Those of all its cities.
  [[nodiscard]] std::span<const Arc> at(CitySet::Run run) const {
    return {arcs_[run.first].data(), std::to_address(arcs_[run.last - 1].end())};
  }

 private:
  std::int32_t city_count_ = 0;
  std::vector<CityPair> edges_;
  Buckets<Arc> arcs_;
};

// A point: its edges above 0, none twice, and their values. The separators take its degrees to be
// 2, but their cuts are valid as long as no city has three 1-edges.
struct Support {
  Incidence graph;
  std::vector<double> values;
};

// Scratch for one thread. The graph must outlive it.
class CutExpander {
 public:
  struct Entry {
    std::int32_t edge;
    std::int32_t weight;
  };

  explicit CutExpander(const Incidence& graph);

  // The coefficients that are not 0, until the next call. O(edges at the cities of its sets).
  std::span<const Entry> row(const Cut& cut);
  // Demand less left side, for these values of the edges: positive if the cut is violated.
  double violation(const Cut& cut, std::span<const double> values);
  // x(delta(set)).
  double boundary(const CitySet& set, std::span<const double> values);

 private:
  template <class Test>
  std::span<const std::int32_t> edges_at(const CitySet& set, const Test& takes_head);
  std::span<const std::int32_t> leaving(const CitySet& set);
  void add(std::int32_t edge, std::int32_t weight);
  void round(const Cut& cut);

  const Incidence& graph_;
  IdVector<CityId, std::int32_t> marks_;  // All zero between calls.
  std::vector<std::int32_t> places_;      // Of each edge in `entries_`; all -1 between calls.
  std::vector<Entry> entries_;
  std::vector<std::int32_t> edges_;  // With room for all arcs.
};

}  // namespace subtour
