// The surface graphs of the LP's point, and which of them still need a search.
//
// When every cut of the tree is tight, a violated set that crosses one can be uncrossed (Boyd
// 6.3.1). So it is enough to search the surface graph of each node. A graph is skipped only if an
// exhaustive search found nothing in it, and its points and edges have not changed since.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/parallel.h"
#include "separation/subtours/subtour_cuts.h"
#include "simplex/nested/lp.h"

namespace subtour {

// Cuts to insert into the tree, and the nodes of the tree that their points stand for.
struct FoundCuts {
  std::vector<RowId> rows;
  NestedCuts cuts;
};

template <class Number>
class Surfaces {
 public:
  using Separator = std::function<Separation(SurfaceGraph<Number>)>;

  // Requires a feasible point at which all cuts are tight.
  [[nodiscard]] std::vector<FoundCuts> search(const Lp<Number>& lp, const Separator& separator);
  // Whether the last search proved that there is no violated set.
  [[nodiscard]] bool all_clear() const { return all_clear_; }

 private:
  struct SupportEdge {
    VarId var;
    LaminarFamily::Siblings ends;
    Number value;
  };

  void notice_changed_children(const LaminarFamily& tree);
  void notice_changed_values(const Lp<Number>& lp);
  void renew_support(const Lp<Number>& lp, const Chunk& vars, std::vector<std::int32_t>& changed);
  // Surface 0 is the root's, and those of the cuts follow by id.
  [[nodiscard]] static std::int32_t surface_above(const LaminarFamily& tree, RowId node) {
    const RowId parent = tree.parent(node);
    return parent == no_row ? 0 : index_of(parent) - tree.city_count() + 1;
  }

  std::vector<std::uint8_t> is_clear_;      // By surface.
  IdVector<RowId, std::int32_t> surfaces_;  // As at the last search; -1 for a free id.
  // The edges in use at the last search, by id, in a list for each task.
  std::vector<std::vector<SupportEdge>> support_;
  bool all_clear_ = false;
};

}  // namespace subtour
