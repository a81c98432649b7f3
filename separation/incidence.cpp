#include "separation/incidence.h"

#include <algorithm>
#include <utility>

namespace subtour {
namespace {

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
    : graph_(graph), marks_(graph.city_count(), 0), places_(graph.edges().size(), -1) {}

template <class Visit>
void CutExpander::for_each_leaving(const CitySet& set, const Visit& visit) {
  mark(set, 1, marks_);
  set.for_each([&](CityId city) {
    for (const auto& [head, edge] : graph_.at(city)) {
      if (marks_[head] == 0) visit(edge);
    }
  });
  mark(set, 0, marks_);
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
    for_each_leaving(term.set, [&](std::int32_t edge) { add(edge, term.weight); });
  }
  if (cut.is_rounded()) round(cut);
  for (const Entry& entry : entries_) places_[entry.edge] = -1;
  std::erase_if(entries_, [](const Entry& entry) { return entry.weight == 0; });
  return entries_;
}

void CutExpander::round(const Cut& cut) {
  for (const auto& [set, residue] : cut.residues) mark(set, residue, marks_);
  for (const CutTerm& term : cut.residues) {
    term.set.for_each([&](CityId city) {
      for (const auto& [head, edge] : graph_.at(city)) {
        if (marks_[head] + term.weight != cut.modulus) add(edge, 0);
      }
    });
  }
  for (auto& [edge, weight] : entries_) {
    const auto [u, v] = graph_.edges()[edge];
    weight = raised(weight, marks_[u] + marks_[v], cut.modulus);
  }
  for (const CutTerm& term : cut.residues) mark(term.set, 0, marks_);
}

double CutExpander::boundary(const CitySet& set, std::span<const double> values) {
  double sum = 0.0;
  for_each_leaving(set, [&](std::int32_t edge) { sum += values[edge]; });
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
