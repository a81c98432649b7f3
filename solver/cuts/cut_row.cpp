#include "solver/cuts/cut_row.h"

#include <memory>
#include <tuple>
#include <utility>

namespace subtour {

CutRow::CutRow(Cut cut, double most)
    : Row({1.0 * cut.demand, most}, cut.hash(), static_cast<std::size_t>(cut.source)),
      cut_(std::move(cut)) {
  set_hashes_.reserve(cut_.terms.size());
  for (const CutTerm& term : cut_.terms) set_hashes_.push_back(term.set.hash());
}

bool CutRow::equals(const search::Row& other) const {
  const auto content = [](const Cut& cut) {
    return std::tie(cut.demand, cut.modulus, cut.terms, cut.residues);
  };
  return content(cut_) == content(cut_of(other));
}

search::RowRef row_for(Cut cut) { return std::make_shared<const CutRow>(std::move(cut)); }

std::vector<search::RowRef> rows_for(std::vector<Cut> cuts) {
  std::vector<search::RowRef> rows;
  rows.reserve(cuts.size());
  for (Cut& cut : cuts) rows.push_back(row_for(std::move(cut)));
  return rows;
}

}  // namespace subtour
