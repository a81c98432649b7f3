#include "search/journal.h"

#include "search/prices.h"

namespace subtour::search {
namespace {

Evidence evidence_of(const NodeLp& lp, const Prices& prices) {
  const Duals& duals = prices.duals();
  const auto base = duals.multipliers.begin();
  Evidence evidence{.bound = prices.bound(),
                    .is_ray = duals.is_ray,
                    .step = duals.step,
                    .base_rows = {base, base + count_of(lp.context().model.base_rows())},
                    .corrections = prices.corrections()};
  for (const NodeLp::Row& row : lp.rows()) {
    if (duals[row.id] != 0.0) evidence.rows.emplace_back(row.row, duals[row.id]);
  }
  return evidence;
}

}  // namespace

void NodeBound::offer(const NodeLp& lp, const Prices& prices) {
  if (prices.bound() <= value_) return;
  if (journal_ != nullptr) unsettled_ = evidence_of(lp, prices);
  value_ = prices.bound();
}

void NodeBound::rely_on(const NodeLp& lp, const Prices& prices) {
  if (prices.bound() == -infinity) return;
  if (journal_ != nullptr) journal_->note(node_, evidence_of(lp, prices));
  if (prices.bound() < value_) return;
  unsettled_.reset();
  value_ = prices.bound();
}

double NodeBound::settle() {
  if (unsettled_) journal_->note(node_, *unsettled_);
  unsettled_.reset();
  return value_;
}

}  // namespace subtour::search
