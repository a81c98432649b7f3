// Local search on the sets of an inequality  sum of weight * x(delta(set)) >= demand.
//
// An *atom* is a cell of the sets' Venn diagram that has a node. With positive weights the
// coefficients are a metric, so a tour costs no less than its shortcut through one node of each
// atom. The inequality therefore stays valid under any move that leaves a node in each of its first
// atoms. A comb needs only those within its teeth.
//
// A move takes one node into or out of one set. As in Fiduccia and Mattheyses's method, the best
// move is made even if it loses, none is taken back, and the search returns to the best state seen.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "separation/combs/comb.h"

namespace subtour {

class SetSearch {
 public:
  explicit SetSearch(const ShrunkPoint& point);

  // Whether the slack fell. Cuts of more than 64 sets are left alone.
  bool improve(NodeCut& cut);
  bool improve(Comb& comb);

 private:
  using Mask = std::uint64_t;  // A bit for each set.
  struct Node {
    Mask sets = 0;
    Mask moved = 0;
    std::int32_t atom = 0;
    std::int32_t version = 0;  // Of its moves; 0 if it is not in `touched_`.
  };
  struct Atom {
    Mask sets;
    std::int32_t size;
    std::int32_t least_size;
  };
  struct Move {
    double gain;
    std::int32_t node;
    std::int32_t version;
    Mask set;
  };

  void load(const Nodes& set, std::int32_t weight);
  void store(Nodes& set, std::int32_t place) const;
  double search();
  double pass();
  std::optional<Move> best_move();
  void offer_moves(std::int32_t node);
  void toggle(std::int32_t node, Mask set);
  void touch(std::int32_t node);
  std::int32_t atom_of(Mask sets);
  void clear();

  const ShrunkPoint& point_;
  std::vector<Node> nodes_;
  Nodes touched_;
  std::vector<std::int32_t> weights_;
  Mask teeth_ = 0;  // Sets that must stay disjoint. None unless the cut is a comb.
  std::vector<Atom> atoms_;
  std::vector<Move> moves_;  // The newest last.
  std::vector<Move> made_;
};

}  // namespace subtour
