#include "simplex/nested/knots.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace subtour {

Knots::Knots(const Basis& basis) : numbers_(basis.row_limit(), -1) {
  constexpr std::int32_t unseen = -1;
  constexpr std::int32_t closed = std::numeric_limits<std::int32_t>::max();
  struct Visit {
    std::span<const RowId> successors;  // Those not yet looked at.
    std::int32_t place;                 // Of its row in `open`.
    std::int32_t low;                   // The lowest place that it is known to reach.
  };
  IdVector<RowId, std::int32_t> places(basis.row_limit(), unseen);
  std::vector<RowId> open;
  std::vector<Visit> path;
  const auto enter = [&](RowId row) {
    places[row] = count_of(open);
    open.push_back(row);
    path.push_back({basis.column(basis.owned_by(row)), places[row], places[row]});
  };

  rows_.reserve(basis.row_limit());
  for (const RowId root : basis.row_ids()) {
    if (places[root] == unseen && basis.tree().in_use(root)) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (!visit.successors.empty()) {
        const RowId next = visit.successors.front();
        visit.successors = visit.successors.subspan(1);
        if (places[next] == unseen) {
          enter(next);
        } else {
          visit.low = std::min(visit.low, places[next]);
        }
        continue;
      }
      const Visit done = visit;
      path.pop_back();
      if (done.low < done.place) {
        path.back().low = std::min(path.back().low, done.low);
        continue;
      }
      for (const RowId row : std::span(open).subspan(done.place)) {
        places[row] = closed;
        numbers_[row] = count();
        rows_.push_back(row);
      }
      std::sort(rows_.begin() + starts_.back(), rows_.end(), [&](RowId a, RowId b) {
        return std::pair(basis.column(basis.owned_by(a))[0], a) <
               std::pair(basis.column(basis.owned_by(b))[0], b);
      });
      open.resize(done.place);
      starts_.push_back(count_of(rows_));
    }
  }
}

}  // namespace subtour
