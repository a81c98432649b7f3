#include "separation/combs/comb_pairs.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

namespace subtour {
namespace {

// Sharing can save no more than the excess of the two teeth, so tighter ones lead to no partner.
constexpr double least_excess = 0.01;
// At each node, only the tightest combs wait for partners.
constexpr std::int32_t most_partners = 20;

class CombPairer {
 public:
  CombPairer(const ShrunkPoint& point, std::span<const Comb> combs)
      : point_(point),
        combs_(combs),
        excesses_(combs.size()),
        loose_at_(point.node_count()),
        last_met_(combs.size(), -1),
        marks_(point.node_count()),
        first_(point.node_count()),
        second_(point.node_count()) {}

  // Requires the combs in their order.
  std::optional<NodeCut> best_pair(std::int32_t comb, double slack_limit) {
    for (const Nodes& tooth : combs_[comb].teeth) {
      excesses_[comb].push_back(boundary(point_, tooth, marks_) - 2.0);
    }
    const Nodes partners = meet(comb);
    if (partners.empty()) return std::nullopt;
    first_.show(combs_[comb]);
    std::int32_t best = -1;
    std::vector<Share> best_shares;
    for (const std::int32_t partner : partners) {
      const double slack = share_teeth(comb, partner);
      if (shares_.empty() || slack >= slack_limit) continue;
      slack_limit = slack;
      best = partner;
      best_shares = shares_;
    }
    if (best < 0) return std::nullopt;
    return joined(combs_[comb], combs_[best], best_shares, slack_limit);
  }

 private:
  struct Share {
    std::int32_t first;  // A tooth of each comb.
    std::int32_t second;
  };

  // Where each node lies in a comb.
  class View {
   public:
    explicit View(std::int32_t node_count)
        : in_handle_(node_count), in_tooth_(node_count), teeth_(node_count) {}

    void show(const Comb& comb) {
      in_handle_.assign(comb.handle);
      in_tooth_.clear();
      for (std::int32_t tooth = 0; tooth < count_of(comb.teeth); ++tooth) {
        for (const std::int32_t node : comb.teeth[tooth]) {
          in_tooth_.insert(node);
          teeth_[node] = tooth;
        }
      }
    }
    [[nodiscard]] bool in_handle(std::int32_t node) const { return in_handle_.contains(node); }
    [[nodiscard]] std::int32_t tooth(std::int32_t node) const {
      return in_tooth_.contains(node) ? teeth_[node] : -1;
    }
    // The one tooth that a set meets, or -1.
    [[nodiscard]] std::int32_t only_tooth(const Nodes& set) const {
      std::int32_t met = -1;
      for (const std::int32_t node : set) {
        if (tooth(node) < 0) continue;
        if (met >= 0 && tooth(node) != met) return -1;
        met = tooth(node);
      }
      return met;
    }

   private:
    NodeMarks in_handle_;
    NodeMarks in_tooth_;
    Nodes teeth_;
  };

  // Lists a comb at the nodes of its loose teeth, and returns earlier ones that are listed there.
  Nodes meet(std::int32_t comb) {
    Nodes partners;
    for (std::int32_t tooth = 0; tooth < count_of(combs_[comb].teeth); ++tooth) {
      if (excesses_[comb][tooth] < least_excess) continue;
      for (const std::int32_t node : combs_[comb].teeth[tooth]) {
        for (const std::int32_t other : loose_at_[node]) {
          if (std::exchange(last_met_[other], comb) != comb) partners.push_back(other);
        }
        if (count_of(loose_at_[node]) < most_partners) loose_at_[node].push_back(comb);
      }
    }
    return partners;
  }

  // Fills `shares_`, and returns the slack of the pair.
  double share_teeth(std::int32_t comb, std::int32_t partner) {
    const Comb& first = combs_[comb];
    const Comb& second = combs_[partner];
    second_.show(second);
    shares_.clear();
    double slack = first.slack + second.slack;
    for (std::int32_t tooth = 0; tooth < count_of(second.teeth); ++tooth) {
      const std::int32_t own = first_.only_tooth(second.teeth[tooth]);
      if (own < 0) continue;
      const double excess = excesses_[comb][own] + excesses_[partner][tooth];
      if (excess < least_excess || second_.only_tooth(first.teeth[own]) != tooth) continue;
      united_ = second.teeth[tooth];
      for (const std::int32_t node : first.teeth[own]) {
        if (second_.tooth(node) < 0) united_.push_back(node);
      }
      std::uint32_t cells = 0;
      for (const std::int32_t node : united_) {
        cells |= (first_.in_handle(node) ? 2U : 1U) << (second_.in_handle(node) ? 2U : 0U);
      }
      if (std::popcount(cells) < 3) continue;
      const double saving = excess + 2.0 - boundary(point_, united_, marks_);
      if (saving < worthwhile_violation) continue;
      slack -= saving;
      shares_.push_back({own, tooth});
    }
    return slack;
  }

  NodeCut joined(const Comb& first, const Comb& second, std::span<const Share> shares,
                 double slack) {
    using Combs = NodeCut::Combs;
    NodeCut cut{.slack = slack};
    for (const Nodes& tooth : first.teeth) cut.terms.push_back({tooth, 1, Combs::first});
    for (std::int32_t tooth = 0; tooth < count_of(second.teeth); ++tooth) {
      const auto share = std::ranges::find(shares, tooth, &Share::second);
      if (share == shares.end()) {
        cut.terms.push_back({second.teeth[tooth], 1, Combs::second});
        continue;
      }
      cut.terms[share->first].combs = Combs::both;
      for (const std::int32_t node : second.teeth[tooth]) {
        if (first_.tooth(node) < 0) cut.terms[share->first].set.push_back(node);
      }
    }
    cut.terms.push_back({first.handle, 1, Combs::first});
    cut.terms.push_back({second.handle, 1, Combs::second});
    return cut;
  }

  const ShrunkPoint& point_;
  std::span<const Comb> combs_;
  std::vector<std::vector<double>> excesses_;  // Of each tooth.
  std::vector<Nodes> loose_at_;                // Combs.
  Nodes last_met_;
  NodeMarks marks_;
  View first_;
  View second_;
  Nodes united_;
  std::vector<Share> shares_;
};

}  // namespace

std::vector<NodeCut> paired_combs(const ShrunkPoint& point, std::span<const Comb> combs,
                                  double slack_limit, const Deadline& deadline) {
  CombPairer pairer(point, combs);
  std::vector<NodeCut> cuts;
  for (std::int32_t comb = 0; comb < count_of(combs) && !deadline.passed(); ++comb) {
    if (auto cut = pairer.best_pair(comb, slack_limit)) cuts.push_back(std::move(*cut));
  }
  return cuts;
}

}  // namespace subtour
