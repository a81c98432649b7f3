// Writes the LPs that the cutting loop solves, each as its difference from the one before.
//
// The LP of a solve has the cuts that were there at its start and the edges that were there at its
// end. It is therefore feasible even if the solve had to call for more edges. Each is one line of
// JSON, which bench/lp/steps.py defines.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <vector>

#include "core/ids.h"
#include "core/laminar_family.h"
#include "simplex/nested/lp.h"

namespace subtour {

class RoundRecorder {
 public:
  explicit RoundRecorder(std::ostream& out) : out_(out) {}

  void begin_solve(const Lp<double>& lp) { tree_ = lp.basis().tree(); }
  // Does nothing unless a solve has begun. Throws if an edge has left the LP or moved within it.
  void end_solve(const Lp<double>& lp);

 private:
  // Ids are used again, so a row is also known by a hash of its cities.
  struct Row {
    RowId id;
    std::uint64_t hash;
  };

  void write_step(const Lp<double>& lp, const LaminarFamily& tree);
  // Returns the positions that the rows had.
  std::vector<std::int32_t> drop_rows_not_in(const IdVector<RowId, std::uint64_t>& hashes);
  // Appends the new rows, and returns the position of every row in use.
  IdVector<RowId, std::int32_t> place_rows(const IdVector<RowId, std::uint64_t>& hashes);

  std::ostream& out_;
  std::optional<LaminarFamily> tree_;  // At the start of the solve that is under way.
  std::vector<Row> rows_;              // As the reader has them, in its order.
  std::vector<CityPair> edges_;        // The same for columns.
};

}  // namespace subtour
