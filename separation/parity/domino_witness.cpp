#include "separation/parity/domino_witness.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>

#include "core/buckets.h"
#include "separation/combs/comb.h"
#include "separation/combs/light_odd_cuts.h"

namespace subtour {
namespace {

constexpr double weight_limit = 1.0 - worthwhile_violation / 2.0;
// An edge that is lighter than this does not hold a part together.
constexpr double negligible_weight = 1e-6;

// The first vertices are the nodes of the point.
struct Witness {
  std::int32_t vertex_count = 0;
  std::vector<ParityEdge> edges;
  std::vector<const Tooth*> teeth;  // What each edge stands for when it is odd.
};

// Those with several arcs, chosen best first, and then put largest first. Teeth below 1/2 never
// cross unless a subtour cut is violated.
std::vector<const Tooth*> nested_teeth(std::span<const Tooth> teeth) {
  std::vector<const Tooth*> offered;
  for (const Tooth& tooth : teeth) {
    if (!std::has_single_bit(tooth.arcs)) offered.push_back(&tooth);
  }
  std::ranges::sort(offered, {},
                    [](const Tooth* tooth) { return std::pair(tooth->rank(), tooth->arcs); });
  std::vector<const Tooth*> nested;
  for (const Tooth* tooth : offered) {
    const auto crosses = [&](const Tooth* other) {
      const ArcSet shared = tooth->arcs & other->arcs;
      return shared != 0 && shared != tooth->arcs && shared != other->arcs;
    };
    if (std::ranges::none_of(nested, crosses)) nested.push_back(tooth);
  }
  std::ranges::sort(nested, std::greater(), &Tooth::arcs);
  return nested;
}

void add_tree(std::int32_t root, const ToothCollection& teeth, Witness& witness) {
  const auto arcs = teeth.arcs(root);
  const auto end_of = [&](ArcSet among) -> std::int32_t& {
    const ToothCollection::Arc& arc = arcs[std::countr_zero(among)];
    ParityEdge& edge = witness.edges[arc.edge];
    return root < arc.head ? edge.u : edge.v;
  };
  for (const Tooth* tooth : nested_teeth(teeth.at(root))) {
    const std::int32_t vertex = witness.vertex_count++;
    witness.edges.push_back({end_of(tooth->arcs), vertex, tooth->weight, true});
    witness.teeth.push_back(tooth);
    for (ArcSet rest = tooth->arcs; rest != 0; rest &= rest - 1) end_of(rest) = vertex;
  }
  for (const Tooth& tooth : teeth.at(root)) {
    if (!std::has_single_bit(tooth.arcs)) continue;
    const Tooth*& best = witness.teeth[arcs[std::countr_zero(tooth.arcs)].edge];
    if (best == nullptr || tooth.rank() < best->rank()) best = &tooth;
  }
}

Witness witness_of(const ShrunkPoint& point, const ToothCollection& teeth) {
  Witness witness{.vertex_count = point.node_count()};
  for (const auto& [u, v, value] : point.edges()) {
    witness.edges.push_back({std::min(u, v), std::max(u, v), std::max(value, 0.0), false});
  }
  witness.teeth.assign(witness.edges.size(), nullptr);
  for (std::int32_t root = 0; root < point.node_count(); ++root) add_tree(root, teeth, witness);
  for (std::int32_t at = 0; at < count_of(point.edges()); ++at) {
    const Tooth* tooth = witness.teeth[at];
    if (tooth == nullptr) continue;
    ParityEdge& edge = witness.edges[at];
    edge.is_odd = tooth->weight < edge.weight - negligible_weight;
    edge.flip_cost = std::abs(tooth->weight - edge.weight);
    edge.weight = std::min(edge.weight, tooth->weight);
  }
  return witness;
}

class PartSearch {
 public:
  PartSearch(const Witness& witness, std::int32_t node_count)
      : witness_(witness),
        node_count_(node_count),
        arcs_(witness.vertex_count,
              [&](const auto& put) {
                for (std::int32_t at = 0; at < count_of(witness.edges); ++at) {
                  put(witness.edges[at].u, Arc{witness.edges[at].v, at});
                  put(witness.edges[at].v, Arc{witness.edges[at].u, at});
                }
              }),
        marks_(witness.vertex_count),
        places_(witness.vertex_count) {}

  // The vertices nearest to the seed, up to about `size` of them.
  Nodes part_around(std::int32_t seed, std::int32_t size) {
    Nodes part{seed};
    marks_.assign(part);
    for (std::int32_t at = 0; at < count_of(part) && count_of(part) < size; ++at) {
      for (const auto& [head, id] : arcs_[part[at]]) {
        const ParityEdge& edge = witness_.edges[id];
        if (marks_.contains(head)) continue;
        if (edge.weight < negligible_weight && edge.flip_cost >= weight_limit) continue;
        marks_.insert(head);
        part.push_back(head);
      }
    }
    return part;
  }

  void search(const Nodes& part, const Deadline& deadline, std::vector<DominoCut>& cuts) {
    const std::int32_t outside = count_of(part);
    marks_.assign(part);
    for (std::int32_t at = 0; at < outside; ++at) places_[part[at]] = at;
    std::vector<ParityEdge> edges;
    std::vector<std::int32_t> ids;
    for (std::int32_t at = 0; at < outside; ++at) {
      for (const auto& [head, id] : arcs_[part[at]]) {
        ParityEdge edge = witness_.edges[id];
        edge.u = at;
        edge.v = marks_.contains(head) ? places_[head] : outside;
        if (edge.v < at) continue;
        edges.push_back(edge);
        ids.push_back(id);
      }
    }
    for (const OddCut& odd : find_light_odd_cuts(outside + 1, edges, weight_limit, deadline)) {
      cuts.push_back(read(inner_side(part, odd.side), odd.flipped < 0 ? -1 : ids[odd.flipped]));
    }
  }

 private:
  struct Arc {
    std::int32_t head;
    std::int32_t edge;
  };

  // The vertices on the side of a part's cut that is away from the rest of the witness.
  static Nodes inner_side(const Nodes& part, const Nodes& places) {
    std::vector<bool> is_listed(part.size() + 1, false);
    for (const std::int32_t place : places) is_listed[place] = true;
    Nodes side;
    for (std::int32_t at = 0; at < count_of(part); ++at) {
      if (is_listed[at] != is_listed.back()) side.push_back(part[at]);
    }
    return side;
  }

  DominoCut read(const Nodes& side, std::int32_t flipped) {
    marks_.assign(side);
    DominoCut cut;
    for (const std::int32_t vertex : side) {
      if (vertex < node_count_) cut.handle.push_back(vertex);
      for (const auto& [head, id] : arcs_[vertex]) {
        if (marks_.contains(head) || witness_.edges[id].is_odd == (id == flipped)) continue;
        const Tooth* tooth = witness_.teeth[id];
        cut.teeth.push_back(tooth);
        if (tooth->is_reversed) cut.handle.push_back(tooth->root);
      }
    }
    cut.handle = odd_ones(std::move(cut.handle));
    return cut;
  }

  const Witness& witness_;
  std::int32_t node_count_;
  Buckets<Arc> arcs_;
  NodeMarks marks_;
  std::vector<std::int32_t> places_;  // In the part that is being searched.
};

// Where two teeth that are edges meet, their common node changes sides and both go. That adds no
// weight. `holders` has a null for each node, before and after.
void drop_meeting_edges(const ToothCollection& teeth, std::vector<const Tooth*>& holders,
                        DominoCut& cut) {
  const auto hold_ends = [&](const Tooth& tooth, const Tooth* holder) {
    holders[tooth.root] = holders[teeth.body(tooth).front()] = holder;
  };
  std::vector<const Tooth*> kept;
  for (const Tooth* tooth : cut.teeth) {
    if (tooth->size > 1) continue;
    const std::int32_t end =
        holders[tooth->root] != nullptr ? tooth->root : teeth.body(*tooth).front();
    if (holders[end] == nullptr) {
      hold_ends(*tooth, tooth);
    } else {
      hold_ends(*holders[end], nullptr);
      cut.handle.push_back(end);
    }
  }
  for (const Tooth* tooth : cut.teeth) {
    if (tooth->size == 1 && holders[tooth->root] != tooth) continue;
    if (tooth->size == 1) hold_ends(*tooth, nullptr);
    kept.push_back(tooth);
  }
  cut.teeth = std::move(kept);
  cut.handle = odd_ones(std::move(cut.handle));
}

}  // namespace

std::vector<DominoCut> find_witnessed_cuts(const ShrunkPoint& point, const ToothCollection& teeth,
                                           const Deadline& deadline) {
  constexpr std::int32_t least_part_size = 400;
  const Witness witness = witness_of(point, teeth);
  const std::int32_t part_size =
      std::max(least_part_size, static_cast<std::int32_t>(4.0 * std::sqrt(point.city_count())));
  PartSearch search(witness, point.node_count());
  NodeMarks is_covered(witness.vertex_count);
  std::vector<DominoCut> cuts;
  for (std::int32_t seed = 0; seed < point.node_count(); ++seed) {
    if (is_covered.contains(seed)) continue;
    const Nodes part = search.part_around(seed, part_size);
    if (part.size() == 1) continue;
    if (deadline.passed()) break;
    for (const std::int32_t vertex : part) is_covered.insert(vertex);
    search.search(part, deadline, cuts);
  }
  std::vector<const Tooth*> holders(point.node_count(), nullptr);
  for (DominoCut& cut : cuts) drop_meeting_edges(teeth, holders, cut);
  // With one tooth, the inequality follows from subtour cuts.
  std::erase_if(
      cuts, [](const DominoCut& cut) { return cut.teeth.size() < 3 || cut.teeth.size() % 2 == 0; });
  return cuts;
}

Nodes odd_ones(Nodes nodes) {
  std::ranges::sort(nodes);
  Nodes odd;
  for (const std::int32_t node : nodes) {
    if (!odd.empty() && odd.back() == node) {
      odd.pop_back();
    } else {
      odd.push_back(node);
    }
  }
  return odd;
}

}  // namespace subtour
