// Turns handles and nearly tight combs into violated cuts: it gives them better teeth, moves their
// nodes, and at the end pairs those that are left nearly tight.
#pragma once

#include <cstdint>
#include <unordered_map>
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

  // Of the combs that are offered, only the best at each place are tried.
  void offer_handle(const Nodes& handle);
  void offer_comb(Comb comb);
  // Moves its nodes, and goes on with new teeth for as long as they are better.
  void try_comb(Comb comb);
  void try_cut(NodeCut cut);
  [[nodiscard]] std::vector<Cut> finish(const Deadline& deadline) &&;

 private:
  void try_offers(const Deadline& deadline);
  void keep(Comb comb);
  void add_second_handles(const Deadline& deadline);

  const ShrunkPoint& point_;
  SetSearch search_;
  ToothGrower grower_;
  CutList cuts_;
  std::vector<Comb> offers_;
  std::unordered_map<std::uint64_t, std::size_t> offer_places_;  // By handle.
  std::vector<Comb> nearly_tight_;
  std::unordered_set<std::uint64_t> tried_;  // Handles and combs.
  std::unordered_set<std::uint64_t> kept_;
};

}  // namespace subtour
