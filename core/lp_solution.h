// The final LP and its optimal point, for files and pictures.
//
// It speaks of the same nodes as a certificate (core/certificate.h): the cities, then one more for
// an open path, and two nodes for each of those if the instance is directed.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/ids.h"

namespace subtour {

struct LpSolution {
  static constexpr std::int32_t no_cut = -1;

  struct Column {
    std::int32_t u;
    std::int32_t v;
    double cost;
    double value;   // In [0, 1].
    bool is_fixed;  // At 1.
  };

  // Every node has degree 2, and at least 2 leaves every cut.
  struct Cut {
    std::int32_t parent;  // The smallest cut around it, which comes earlier; or `no_cut`.
    double dual;
  };

  // A cut of any kind, written out: its entries add up to at least its demand.
  struct CrossingRow {
    struct Entry {
      std::int32_t column;
      std::int32_t weight;
    };
    std::vector<Entry> entries;
    std::int32_t demand = 2;
  };

  // An edge between two of the user's cities; if directed, the arc from u to v.
  struct CityEdge {
    CityId u;
    CityId v;
    double cost;
    double value;
  };

  std::int32_t city_count = 0;
  bool is_split = false;
  std::vector<std::int32_t> node_cuts;  // The smallest cut that holds each node, or `no_cut`.
  std::vector<Cut> cuts;
  std::vector<Column> columns;               // All edges of the LP, or those above 0 only.
  std::vector<CrossingRow> crossing_rows{};  // Only with all edges.

  // Nothing for the extra city of an open path.
  [[nodiscard]] std::optional<CityId> city_at(std::int32_t node) const {
    const std::int32_t city = is_split ? node / 2 : node;
    return city < city_count ? std::optional(CityId{city}) : std::nullopt;
  }
  // The edges above 0 between the user's cities, in the order of those.
  [[nodiscard]] std::vector<CityEdge> city_edges() const;
};

}  // namespace subtour
