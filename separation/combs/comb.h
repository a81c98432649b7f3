// A comb on the nodes of a shrunk point: a handle H and an odd number k of disjoint teeth, each
// with nodes on both sides of H. Its slack is x(delta(H)) - 1 + the sum of x(delta(tooth)) - 3.
#pragma once

#include <cstdint>
#include <unordered_set>
#include <utility>
#include <vector>

#include "separation/combs/shrunk_point.h"
#include "separation/cut.h"

namespace subtour {

// What a heuristic reports. Lesser violations would hardly move the bound.
inline constexpr double worthwhile_violation = 1e-3;

struct Comb {
  Nodes handle;
  std::vector<Nodes> teeth;
  double slack = 0.0;
};

// A plain cut on the nodes of a shrunk point. Unless it is a given one, it pairs two combs: its
// terms are their teeth and then their handles, and a tooth of both with the weight 1 is shared.
struct NodeCut {
  enum class Combs : std::uint8_t { first, second, both };
  struct Term {
    Nodes set;
    std::int32_t weight = 1;
    Combs combs = Combs::both;  // That it is a part of.
  };

  std::vector<Term> terms;
  double slack = 0.0;
  const Cut* given = nullptr;       // Its terms are these, in the same order.
  std::vector<Term> first_terms{};  // Empty until nodes are moved.
};

// Normalised cuts, none twice.
class CutList {
 public:
  explicit CutList(std::int32_t city_count) : city_count_(city_count) {}

  void add(Cut cut);
  // Leaves out a comb with one tooth, which is only the sum of two subtour cuts.
  void add(const Comb& comb, const ShrunkPoint& point);
  void add(const NodeCut& cut, const ShrunkPoint& point);
  [[nodiscard]] std::vector<Cut> take() && { return std::move(cuts_); }

 private:
  std::int32_t city_count_;
  std::vector<Cut> cuts_;
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace subtour
