// A proof of the Held-Karp bound: a point of the subtour polytope, and duals of the same value.
//
// It speaks of the nodes of an undirected graph, counted from 0 here, in which a tour is a cycle
// through all nodes:
//  - For an open path, one more city comes last. Going to it or from it costs 0, and a given end
//    is a fixed edge from it (`from`) or to it (`to`).
//  - Then each city is a node. But if the instance is directed, or there are just two cities by
//    now, city i has an entrance 2i and an exit 2i + 1, joined by a fixed edge of cost 0. The only
//    other edges are then the arcs, each from an exit to the entrance of another city.
// An instance of one city has no nodes, and the bound 0.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "core/instance.h"

namespace subtour {

struct Certificate {
  static constexpr std::int32_t no_cut = -1;

  struct Node {
    mpq_class dual;    // Of its degree equation.
    std::int32_t cut;  // The smallest that holds it, or `no_cut`.
  };

  // The nodes that name it, or a cut inside it. Neither empty nor all.
  struct Cut {
    mpq_class dual;
    std::int32_t parent;  // The smallest cut around it, which comes earlier; or `no_cut`.
  };

  // One with a value above 0.
  struct SupportEdge {
    std::int32_t u;  // Below v.
    std::int32_t v;
    mpq_class value;
  };

  std::uint64_t fingerprint = 0;  // Of the instance; see core/fingerprint.h.
  TourShape shape;
  mpq_class bound;
  std::vector<Node> nodes;
  std::vector<Cut> cuts;
  std::vector<SupportEdge> edges;  // In the order of (u, v).
};

}  // namespace subtour
