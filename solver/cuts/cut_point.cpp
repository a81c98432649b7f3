#include "solver/cuts/cut_point.h"

#include <algorithm>

#include "separation/combs/combs.h"

namespace subtour {

Support SupportBuilder::finish(std::int32_t city_count) && {
  constexpr double highest_degree = 2.5;
  IdVector<CityId, double> degrees(city_count, 0.0);
  for (std::size_t at = 0; at < ends_.size(); ++at) {
    for (const CityId end : {ends_[at].u, ends_[at].v}) degrees[end] += values_[at];
  }
  for (std::size_t at = 0; at < ends_.size(); ++at) {
    const double degree = std::max(degrees[ends_[at].u], degrees[ends_[at].v]);
    if (degree > highest_degree) values_[at] *= 2.0 / degree;
  }
  return {.graph = Incidence(city_count, std::move(ends_)), .values = std::move(values_)};
}

Support support_of(const search::NodeLp& lp) {
  return support_of(lp, [&](VarId var) { return lp.lp().value(var); });
}

Support support_of(const search::SparsePoint& point, std::int32_t city_count) {
  SupportBuilder support;
  for (const auto& [key, value] : point) support.add(ends_of(key), value);
  return std::move(support).finish(city_count);
}

Support support_of(const Lp<double>& lp) {
  SupportBuilder support;
  for (const VarId var : lp.basis().var_ids()) {
    if (lp.value(var) > 0.0 && lp.basis().is_edge(var))
      support.add(lp.basis().ends(var), lp.value(var));
  }
  return std::move(support).finish(lp.basis().city_count());
}

std::vector<search::RowRef> CutPoint::violated_constraints() {
  return rows_for(find_subtours(support_));
}

auto CutPoint::slot_of(std::uint64_t hash) -> Weighed& {
  for (std::uint64_t place = hash;; ++place) {
    Weighed& slot = slots_[place & (slots_.size() - 1)];
    if (slot.hash == hash || slot.boundary < 0.0) return slot;
  }
}

double CutPoint::boundary(const CitySet& set, std::uint64_t hash) {
  if (2 * weighed_count_ >= slots_.size()) {
    const std::size_t size = std::max<std::size_t>(4 * slots_.size(), 1024);
    for (const Weighed& old : std::exchange(slots_, std::vector<Weighed>(size))) {
      if (old.boundary >= 0.0) slot_of(old.hash) = old;
    }
  }
  Weighed& slot = slot_of(hash);
  if (slot.boundary < 0.0) {
    slot = {hash, expander_.boundary(set, support_.values)};
    ++weighed_count_;
  }
  return slot.boundary;
}

double CutPoint::violation(const search::Row& row) {
  const Cut& cut = cut_of(row);
  double violation = cut.demand;
  for (std::size_t at = 0; at < cut.terms.size(); ++at) {
    violation -=
        cut.terms[at].weight * boundary(cut.terms[at].set, as_cut_row(row).set_hashes()[at]);
  }
  // Rounding only adds to the left side.
  return violation > 0.0 && cut.is_rounded() ? expander_.violation(cut, support_.values)
                                             : violation;
}

// Short rows count for more than their depth alone would say, since they keep the pivots cheap.
double CutPoint::merit(const search::Row& row) {
  const Cut& cut = cut_of(row);
  double violation = cut.demand;
  double squared_length = 1.0;
  for (const auto& [edge, weight] : expander_.row(cut)) {
    violation -= weight * support_.values[edge];
    squared_length += static_cast<double>(weight) * weight;
  }
  const double scale = cut.is_rounded() ? cut.modulus / 2.0 : 1.0;  // As if for a comb.
  return violation > tolerance::factored_violation ? violation * scale / squared_length : 0.0;
}

}  // namespace subtour
