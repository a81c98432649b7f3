// The basis as a directed graph: an arc leads from each row to the other rows that its variable
// meets. Column r of the basis matrix B is that of the variable which row r owns. So a solve with B
// passes values along the arcs, and a solve with its transpose passes them against the arcs.
#pragma once

#include <cstdint>

#include "core/ids.h"
#include "simplex/nested/basis.h"

namespace subtour {

enum class Sense : std::uint8_t { along_arcs, against_arcs };

template <class Number>
struct RowEntry {
  RowId row;
  Number value;
};

template <class Visit>
inline void for_each_successor(const Basis& basis, Sense sense, RowId row, const Visit& visit) {
  if (sense == Sense::along_arcs) {
    for (const RowId next : basis.column(basis.owned_by(row))) {
      if (next != row) visit(next);
    }
  } else {
    for (const VarId edge : basis.basic_edges(row)) {
      if (const RowId next = basis.owner(edge); next != row) visit(next);
    }
  }
}

}  // namespace subtour
