// Turns handles and nearly tight combs into violated cuts: it gives them better teeth, moves their
// nodes, and at the end pairs those that are left nearly tight.
#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "core/deadline.h"
#include "separation/combs/comb.h"
#include "separation/combs/set_search.h"
#include "separation/combs/teeth.h"

namespace subtour {

class CombRefiner {
 public:
  // The point must outlive it.
  explicit CombRefiner(const ShrunkPoint& point);

  void try_handle(const Nodes& handle);
  void try_comb(Comb comb);
  void try_cut(NodeCut cut);
  [[nodiscard]] std::vector<Cut> finish(const Deadline& deadline) &&;

 private:
  void keep(Comb comb);

  const ShrunkPoint& point_;
  SetSearch search_;
  ToothGrower grower_;
  CutList cuts_;
  std::vector<Comb> nearly_tight_;
  std::unordered_set<std::uint64_t> tried_;  // Handles and combs.
  std::unordered_set<std::uint64_t> kept_;
};

}  // namespace subtour
