#include "solver/independent_set/reduce/confinement.h"

#include <array>

namespace subtour::mis {
namespace {

constexpr std::int32_t most_satellites = 3;
// In arcs that are looked at.
constexpr std::int64_t least_confinement_work = 1000;
constexpr std::int64_t confinement_work_per_neighbour = 40;

struct Satellites {
  std::array<VertexId, most_satellites + 1> some{};
  std::int32_t count = 0;  // One more than the most stands for any more.
  std::int64_t weight = 0;
};

}  // namespace

bool Confinement::is_unconfined(VertexId v) {
  work_left_ = least_confinement_work + confinement_work_per_neighbour * graph_.degree(v);
  return refutes_with(v, /*is_certain=*/true, 0);
}

// The first `parent_count` of the ring touch a member that is certain.
bool Confinement::refutes_with(VertexId member, bool is_certain, std::size_t parent_count) {
  work_left_ -= graph_.degree(member);
  if (work_left_ < 0) return false;
  const std::size_t ring_size = ring_.size();
  is_member_[member] = 1;
  for (const VertexId u : graph_.neighbours(member)) {
    if (inner_weights_[u] == 0) ring_.push_back(u);
    inner_weights_[u] += graph_.weight(member);
  }
  const bool is_refuted = refutes(is_certain, is_certain ? ring_.size() : parent_count);
  for (const VertexId u : graph_.neighbours(member)) inner_weights_[u] -= graph_.weight(member);
  is_member_[member] = 0;
  ring_.resize(ring_size);
  return is_refuted;
}

bool Confinement::refutes(bool is_certain, std::size_t parent_count) {
  Satellites fewest{.count = most_satellites + 1};
  for (std::size_t at = 0; at < parent_count && --work_left_ >= 0; ++at) {
    const VertexId child = ring_[at];
    const std::int64_t surplus = graph_.weight(child) - inner_weights_[child];
    if (surplus < 0) continue;
    Satellites own;
    for (const VertexId u : graph_.neighbours(child)) {
      --work_left_;
      if (inner_weights_[u] > 0 || is_member_[u] != 0) continue;
      own.some[own.count++] = u;
      own.weight += graph_.weight(u);
      if (own.count > most_satellites) break;
    }
    if (own.count <= most_satellites && own.weight <= surplus) return true;
    if (own.count < fewest.count) fewest = own;
  }
  if (fewest.count > most_satellites) return false;
  for (const VertexId satellite : std::span(fewest.some).first(fewest.count)) {
    if (!refutes_with(satellite, is_certain && fewest.count == 1, parent_count)) return false;
  }
  return true;
}

}  // namespace subtour::mis
