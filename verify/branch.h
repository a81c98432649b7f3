// The tours of one branch of a proof's tree, and what duals prove about them.
//
// Invariant: a tour of the branch either meets the claim, or uses all required edges, no others but
// the free ones, and meets the cuts within their limits.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "core/tour_proof.h"
#include "verify/claim.h"
#include "verify/node_graph.h"
#include "verify/rules.h"

namespace subtour::verify {

// What all branches share.
struct Setting {
  const NodeGraph& graph;
  const ProofTree& tree;
  const Claim& claim;
  std::vector<Inequality> cuts;
  std::vector<CityId> cities;  // That each node is.
};

// With its cost less the tolls of its ends, rounded down.
struct NetEdge {
  CityPair ends;  // The lower first.
  double cost;
};

class Branch {
 public:
  // The root. The setting must outlive it, and its fixed edges must not be forbidden.
  explicit Branch(const Setting& setting);

  // Whether the claim is proved for its tours.
  [[nodiscard]] bool is_closed() const { return is_closed_; }
  // These throw Rejection. The first closes the branch, or else takes from it the edges that no
  // tour which fails the claim can use, and requires those that none can do without.
  void apply(const GridDuals& duals);
  // Requires that it is not closed.
  void take_side(const Split& split, bool is_second);
  // Closes it if the required edges leave no tour but one that meets the claim.
  void try_required_edges();

 private:
  // Of a cut's left side, as splits have set them.
  struct Limits {
    bool is_tight = false;
    bool is_slack = false;
  };
  using Visit = std::function<void(const NetEdge&, std::int64_t dual_sum)>;

  [[nodiscard]] NetEdge net_edge(std::int32_t u, std::int32_t v, double cost) const;
  [[nodiscard]] std::optional<mpq_class> bound_by(const GridDuals& duals) const;
  void narrow(const GridDuals& duals, const std::optional<mpq_class>& room);
  void for_each_free_edge(const GridDuals& duals, const std::optional<mpq_class>& limit,
                          const Visit& visit) const;
  void for_each_of(std::span<const NetEdge> edges, const GridDuals& duals,
                   const Visit& visit) const;

  const Setting* setting_;
  bool is_closed_ = false;
  mpq_class constant_;  // A tour's length less the net costs of its edges, at least.
  std::vector<NetEdge> required_;
  std::optional<std::vector<NetEdge>> free_;  // If not listed, all are free but the next.
  std::set<CityPair> decided_;
  std::map<std::int32_t, Limits> limits_;
};

}  // namespace subtour::verify
