// The teeth of weight below 1 that some bodies make with their neighbours as roots.
//
// A tooth with root i and body S weighs degree(i) + x(delta(S)) - x(i : S) - 3. Beyond its weight,
// all that matters is how it splits the arcs at its root, so each split keeps only its best tooth.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "separation/combs/shrunk_point.h"

namespace subtour {

// A bit for each of the first 64 edges at a node.
using ArcSet = std::uint64_t;

struct Tooth {
  std::int32_t root = 0;
  std::int32_t first = 0;  // Where the collection keeps its body.
  std::int32_t size = 0;   // In nodes.
  // One side of the split: a single arc if it can be, and otherwise the side without the first arc.
  ArcSet arcs = 0;
  bool is_reversed = false;  // If `arcs` are those that do not lead into the body.
  double weight = 0.0;

  // The lower the better. Of teeth that differ only by noise, the small one wins.
  [[nodiscard]] double rank() const { return weight + 1e-6 * size; }
};

// The point must outlive it.
class ToothCollection {
 public:
  struct Arc {
    std::int32_t head;
    std::int32_t edge;  // Its place in the point's edges.
    ArcSet bit;         // At the tail. 0 if that has too many arcs.
    ArcSet bit_at_head;
  };

  explicit ToothCollection(const ShrunkPoint& point);

  [[nodiscard]] std::span<const Arc> arcs(std::int32_t node) const { return arcs_[node]; }
  [[nodiscard]] std::span<const Tooth> at(std::int32_t root) const { return teeth_[root]; }
  [[nodiscard]] std::span<const std::int32_t> body(const Tooth& tooth) const {
    return std::span(members_).subspan(tooth.first, tooth.size);
  }

  // Tries as a body each prefix of `nodes` that has `least_size` or more. O(arcs at the nodes),
  // plus O(neighbours) for each prefix with a small boundary.
  void try_prefixes(std::span<const std::int32_t> nodes, std::int32_t least_size);

 private:
  // Of a node next to the body.
  struct Contact {
    double value;
    ArcSet arcs;
  };

  // Returns the change of the body's boundary.
  double join(std::int32_t node);
  bool try_roots(std::int32_t size, double body_boundary);
  bool keep(Tooth tooth);

  const ShrunkPoint& point_;
  Buckets<Arc> arcs_;
  std::vector<ArcSet> all_arcs_;
  std::vector<std::vector<Tooth>> teeth_;
  Nodes members_;
  NodeMarks is_member_;
  NodeMarks is_near_;
  Nodes near_;
  std::vector<Contact> contacts_;
};

}  // namespace subtour
