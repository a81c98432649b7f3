#include "separation/incidence.h"

#include <algorithm>
#include <type_traits>
#include <utility>

namespace subtour {
namespace {

using ZeroHalfModulus = std::integral_constant<std::int32_t, 4>;

void mark(const CitySet& set, std::int32_t value, IdVector<CityId, std::int32_t>& marks) {
  for (const auto& [first, last] : set.runs())
    std::fill(marks.begin() + first, marks.begin() + last, value);
}

}  // namespace

Incidence::Incidence(std::int32_t city_count, std::vector<CityPair> edges)
    : city_count_(city_count), edges_(std::move(edges)), arcs_(city_count, [&](const auto& put) {
        for (std::int32_t edge = 0; edge < count_of(edges_); ++edge) {
          put(index_of(edges_[edge].u), Arc{edges_[edge].v, edge});
          put(index_of(edges_[edge].v), Arc{edges_[edge].u, edge});
        }
      }) {}

CutExpander::CutExpander(const Incidence& graph)
    : graph_(graph),
      marks_(graph.city_count(), 0),
      places_(graph.edges().size(), -1),
      edges_(2 * graph.edges().size()) {}

// Valid until the next call. Every arc is written and only the count depends on the test, and a run
// is one loop. That spares two branches for each city which are hard to predict.
template <class Test>
std::span<const std::int32_t> CutExpander::edges_at(const CitySet& set, const Test& takes_head) {
  std::int32_t* next = edges_.data();
  for (const CitySet::Run run : set.runs()) {
    for (const auto [head, edge] : graph_.at(run)) {
      const bool is_taken = takes_head(head);
      *next = edge;
      next += is_taken ? 1 : 0;
    }
  }
  return {edges_.data(), next};
}

std::span<const std::int32_t> CutExpander::leaving(const CitySet& set) {
  mark(set, 1, marks_);
  const auto edges = edges_at(set, [&](CityId head) { return marks_[head] == 0; });
  mark(set, 0, marks_);
  return edges;
}

inline void CutExpander::add(std::int32_t edge, std::int32_t weight) {
  if (places_[edge] < 0) {
    places_[edge] = count_of(entries_);
    entries_.push_back({edge, 0});
  }
  entries_[places_[edge]].weight += weight;
}

auto CutExpander::row(const Cut& cut) -> std::span<const Entry> {
  entries_.clear();
  for (const CutTerm& term : cut.terms) {
    for (const std::int32_t edge : leaving(term.set)) add(edge, term.weight);
  }
  if (cut.is_rounded()) round(cut);
  for (const Entry& entry : entries_) places_[entry.edge] = -1;
  std::erase_if(entries_, [](const Entry& entry) { return entry.weight == 0; });
  return entries_;
}

void CutExpander::round(const Cut& cut) {
  for (const auto& [set, residue] : cut.residues) mark(set, residue, marks_);
  for (const CutTerm& term : cut.residues) {
    const std::int32_t opposite = cut.modulus - term.weight;
    const auto leaves_residue = [&](CityId head) { return marks_[head] != opposite; };
    for (const std::int32_t edge : edges_at(term.set, leaves_residue)) add(edge, 0);
  }
  const auto raise_all = [&](auto modulus) {
    for (auto& [edge, weight] : entries_) {
      const auto [u, v] = graph_.edges()[edge];
      weight = raised(weight, marks_[u] + marks_[v], modulus);
    }
  };
  // A constant spares the divisions.
  if (cut.modulus == ZeroHalfModulus()) {
    raise_all(ZeroHalfModulus());
  } else {
    raise_all(cut.modulus);
  }
  for (const CutTerm& term : cut.residues) mark(term.set, 0, marks_);
}

double CutExpander::boundary(const CitySet& set, std::span<const double> values) {
  double sum = 0.0;
  for (const std::int32_t edge : leaving(set)) sum += values[edge];
  return sum;
}

double CutExpander::violation(const Cut& cut, std::span<const double> values) {
  double missing = cut.demand;
  if (cut.is_rounded()) {
    for (const auto& [edge, weight] : row(cut)) missing -= weight * values[edge];
  } else {
    for (const auto& [set, weight] : cut.terms) missing -= weight * boundary(set, values);
  }
  return missing;
}

}  // namespace subtour
