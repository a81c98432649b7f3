#include "separation/parity/parity_rows.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/hash.h"

namespace subtour {
namespace {

// For the root of the number of cities in a set. It keeps the cuts short.
constexpr double weight_of_size = 0.002;
constexpr double most_slack_of_cut = 0.3;
constexpr double least_saving = 1e-7;

// The slack is negative at a point that violates the row.
double weight_of(double slack, double size) { return std::max(slack, 0.0) + weight_of_size * size; }

}  // namespace

ParityRows::ParityRows(const Support& point, const FractionalForest& forest)
    : point_(point),
      parity_(forest.chord_count),
      in_set_(point.graph.city_count()),
      is_one_(parity_ + 1, 0) {
  label_edges(forest);
  for (std::int32_t edge = 0; edge < count_of(point.values); ++edge) {
    if (!is_fractional(point.values[edge])) continue;
    const auto [u, v] = point.graph.edges()[edge];
    clear_set();
    extend_set(u);
    extend_set(v);
    add_set();
    if (Row* const row = place_for(false, weight_of(point.values[edge], 1.0)))
      *row = {.slack = point.values[edge], .place = u, .edge = edge};
  }
}

// The degree equations of a subtree cancel the edge above it, and add the other edges that leave.
void ParityRows::label_edges(const FractionalForest& forest) {
  const auto& places = forest.places;
  std::vector<std::pair<std::int32_t, std::int32_t>> labels;
  IdVector<CityId, std::int32_t> ones_below(places.size(), 0);
  for (const FractionalForest::Tree& tree : forest.trees) {
    for (std::int32_t chord = tree.first_chord; const std::int32_t edge : tree.chords) {
      labels.emplace_back(edge, chord);
      for (auto [u, v] = point_.graph.edges()[edge]; u != v; u = places[u].up.head) {
        if (places[u].depth < places[v].depth) std::swap(u, v);
        labels.emplace_back(places[u].up.edge, chord);
      }
      ++chord;
    }
    for (std::size_t at = tree.cities.size() - 1; at > 0; --at) {
      const CityId city = tree.cities[at];
      ones_below[city] += 2 - places[city].fractional_degree;
      ones_below[places[city].up.head] += ones_below[city];
      if (ones_below[city] % 2 != 0) labels.emplace_back(places[city].up.edge, parity_);
    }
  }
  for (std::int32_t edge = 0; edge < count_of(point_.values); ++edge) {
    if (point_.values[edge] >= nearly_one) labels.emplace_back(edge, parity_);
  }

  labels_.fill(count_of(point_.values), [&](const auto& put) {
    for (const auto& [edge, coordinate] : labels) put(edge, coordinate);
  });
  digests_.assign(point_.values.size(), 0);
  for (const auto& [edge, coordinate] : labels) digests_[edge] ^= scramble(coordinate);
}

void ParityRows::clear_set() {
  odd_edges_.clear();
  digest_ = 0;
  set_.clear();
  in_set_.clear();
  within_ = 0.0;
}

void ParityRows::extend_set(CityId city) {
  for (const auto& [head, edge] : point_.graph.at(city)) {
    if (!in_set_.contains(index_of(head))) continue;
    odd_edges_.push_back(edge);
    digest_ ^= digests_[edge];
    within_ += point_.values[edge];
  }
  set_.push_back(city);
  in_set_.insert(index_of(city));
}

void ParityRows::add_set() {
  const std::int32_t size = count_of(set_);
  const std::int32_t smaller_side = std::min(size, point_.graph.city_count() - size);
  const double slack = size - 1 - within_;
  if (smaller_side < 2 || 2.0 + 2.0 * slack > widest_parity_set) return;
  if (Row* const row = place_for(size % 2 == 0, weight_of(slack, std::sqrt(smaller_side))))
    *row = {.slack = slack, .place = set_.front(), .set = set_};
}

void ParityRows::add(const CitySet& set) {
  clear_set();
  set.for_each([&](CityId city) { extend_set(city); });
  add_set();
}

void ParityRows::add_prefixes(const ShrunkPoint& shrunk, std::span<const std::int32_t> nodes) {
  clear_set();
  for (const std::int32_t node : nodes) {
    for (const CityId city : shrunk.cities(node)) extend_set(city);
    add_set();
  }
}

void ParityRows::add(const Cut& cut) {
  if (cut.terms.size() < 2) return;
  clear_set();
  std::int64_t right_side = -cut.demand / 2;
  double size = 0.0;
  for (const CutTerm& term : cut.terms) {
    for_each_within(point_.graph, term.set, in_set_, [&](std::int32_t edge) {
      within_ += term.weight * point_.values[edge];
      if (term.weight % 2 == 0) return;
      odd_edges_.push_back(edge);
      digest_ ^= digests_[edge];
    });
    right_side += std::int64_t{term.weight} * term.set.size();
    size += std::sqrt(term.set.size());
  }
  const double slack = static_cast<double>(right_side) - within_;
  if (slack > most_slack_of_cut) return;
  const CityId place{cut.terms.front().set.runs().front().first};
  if (Row* const row = place_for(right_side % 2 != 0, weight_of(slack, size)))
    *row = {.slack = slack, .place = place, .cut = &cut};
}

auto ParityRows::place_for(bool has_odd_right_side, double weight) -> Row* {
  const std::uint64_t digest = digest_ ^ (has_odd_right_side ? scramble(parity_) : 0);
  if (digest == 0) return nullptr;
  const auto [known, is_new] = by_digest_.try_emplace(digest, count_of(system_.rows));
  if (!is_new) {
    double& least = system_.vectors[known->second].weight;
    if (weight >= least - least_saving) return nullptr;
    least = weight;
    return &system_.rows[known->second];
  }

  for (const std::int32_t edge : odd_edges_) {
    for (const std::int32_t coordinate : labels_[edge]) is_one_[coordinate] ^= 1U;
  }
  const bool changes_parity = std::exchange(is_one_[parity_], 0) != 0;
  ParityVector vector{.is_odd = has_odd_right_side != changes_parity, .weight = weight};
  for (const std::int32_t edge : odd_edges_) {
    for (const std::int32_t coordinate : labels_[edge]) {
      if (std::exchange(is_one_[coordinate], 0) != 0) vector.ones.push_back(coordinate);
    }
  }
  system_.vectors.push_back(std::move(vector));
  return &system_.rows.emplace_back();
}

auto ParityRows::take() && -> System {
  std::vector<std::int32_t> order(system_.rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::int32_t at) { return system_.rows[at].place; });
  System sorted;
  for (const std::int32_t at : order) {
    sorted.rows.push_back(std::move(system_.rows[at]));
    sorted.vectors.push_back(std::move(system_.vectors[at]));
  }
  return sorted;
}

}  // namespace subtour
