// Given cuts, as starts for the local search.
#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "separation/combs/comb_refiner.h"
#include "separation/combs/combs.h"

namespace subtour {
namespace {

NodeCut node_cut(const Cut& cut, const ShrunkPoint& point, NodeMarks& marks) {
  NodeCut result{.slack = -static_cast<double>(cut.demand), .given = &cut};
  result.terms.reserve(cut.terms.size());
  for (const auto& [set, weight] : cut.terms) {
    result.terms.push_back({point.nodes_of(set), weight});
    result.slack += weight * boundary(point, result.terms.back().set, marks);
  }
  return result;
}

// Whether all other sets are disjoint teeth of this one.
bool is_handle(const NodeCut& cut, const NodeCut::Term& handle, NodeMarks& in_handle,
               NodeMarks& in_tooth) {
  in_handle.assign(handle.set);
  in_tooth.clear();
  for (const NodeCut::Term& tooth : cut.terms) {
    if (&tooth == &handle) continue;
    std::size_t inside = 0;
    for (const std::int32_t node : tooth.set) {
      if (in_tooth.contains(node)) return false;
      in_tooth.insert(node);
      inside += in_handle.contains(node) ? 1 : 0;
    }
    if (inside == 0 || inside == tooth.set.size()) return false;
  }
  return true;
}

// Empties the cut if it is a comb.
std::optional<Comb> take_comb(NodeCut& cut, NodeMarks& in_handle, NodeMarks& in_tooth) {
  const std::int32_t tooth_count = count_of(cut.terms) - 1;
  if (tooth_count < 3 || tooth_count % 2 == 0 || cut.given->demand != 3 * tooth_count + 1 ||
      std::ranges::any_of(cut.terms, [](const auto& term) { return term.weight != 1; })) {
    return std::nullopt;
  }
  for (std::int32_t at = tooth_count; at >= 0; --at) {
    if (!is_handle(cut, cut.terms[at], in_handle, in_tooth)) continue;
    Comb comb{.handle = std::move(cut.terms[at].set), .slack = cut.slack};
    cut.terms.erase(cut.terms.begin() + at);
    comb.teeth.reserve(tooth_count);
    for (NodeCut::Term& tooth : cut.terms) comb.teeth.push_back(std::move(tooth.set));
    return comb;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Cut> tighten_cuts(const ShrunkPoint& point, std::span<const Cut* const> cuts,
                              const Deadline& deadline) {
  CombRefiner refiner(point);
  NodeMarks marks(point.node_count());
  NodeMarks more_marks(point.node_count());
  const auto is_made_of_nodes = [&](const CutTerm& term) { return point.parts_no_node(term.set); };
  for (const Cut* given : cuts) {
    if (deadline.passed()) break;
    if (given->is_rounded() || given->terms.size() < 2 ||
        std::ranges::any_of(given->terms, [](const CutTerm& term) { return term.weight <= 0; })) {
      continue;
    }
    if (!std::ranges::all_of(given->terms, is_made_of_nodes)) continue;
    NodeCut cut = node_cut(*given, point, marks);
    if (std::optional<Comb> comb = take_comb(cut, marks, more_marks)) {
      refiner.try_comb(std::move(*comb));
    } else {
      refiner.try_cut(std::move(cut));
    }
  }
  return std::move(refiner).finish(deadline);
}

}  // namespace subtour
