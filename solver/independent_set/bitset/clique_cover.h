// Which vertices a search must branch on, if it is to gain more than some weight: its *room*.
//
// Cover vertices by cliques with weights, so that those at a vertex add up to at least its own. An
// independent set meets a clique once, so what is covered gains at most their sum. Cliques are made
// until the room is spent (Tomita; San Segundo). Each vertex that is left then gets two more
// chances:
//
//   recolouring   it joins a clique, whose one member that it does not touch moves to another;
//   a conflict    if it is taken, some cliques are down to one member, which is taken too, and so
//                 on, until one is empty. No set meets the vertex and all of those cliques, so the
//                 least of their weights is saved, and taken off each (Li and Quan's MaxSAT bound).
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "solver/independent_set/bitset/bit_set.h"

namespace subtour::mis {

template <int words>
class CliqueCover {
 public:
  using Set = BitSet<words>;

  // The graph must outlive it.
  explicit CliqueCover(const BitGraph<words>& graph) : graph_(graph) {}

  // The other candidates hold no independent set that outweighs the room.
  [[nodiscard]] Set branching_vertices(const Set& candidates, std::int64_t room) {
    Set rest = cover(candidates, room);
    if (count_ == 0) return rest;
    Set(rest).for_each([&](int v) {
      while (unpaid_[v] > 0 && (recolour(v) || pay_by_conflict(v))) {
      }
      if (unpaid_[v] <= 0) rest.remove(v);
    });
    return rest;
  }
  // Roughly, of all calls. With weights, one call can take very many.
  [[nodiscard]] std::int64_t steps() const { return steps_; }

 private:
  using Index = std::int16_t;
  static constexpr int capacity = Set::capacity + 1;
  static constexpr int none = -1;

  struct Membership {
    int clique;
    int next;  // Of the same vertex.
  };
  // How far the consequences of taking a vertex have been followed.
  struct Propagation {
    Set alive;
    std::array<Index, capacity> sizes;  // Of the cliques, in members that are alive.
  };

  // Returns the vertices that are not paid in full.
  Set cover(Set rest, std::int64_t room) {
    rest.for_each([&](int v) {
      unpaid_[v] = graph_.weights[v];
      first_membership_[v] = none;
    });
    memberships_.clear();
    covered_ = movable_ = {};
    for (count_ = 0; room > 0 && !rest.empty(); ++count_) {
      members_[count_] = {};
      sizes_[count_] = 0;
      Set joiners = graph_.neighbours[rest.front()];
      std::int64_t weight = room;
      for (int v = rest.first(); v != none; v = (joiners & rest).first()) {
        enlist(v, count_);
        joiners = joiners & graph_.neighbours[v];
        weight = std::min(weight, unpaid_[v]);
      }
      members_[count_].for_each([&](int v) {
        if ((unpaid_[v] -= weight) == 0) rest.remove(v);
      });
      joiners_[count_] = joiners;
      movable_ = movable_ | joiners;
      weights_[count_] = weight;
      room -= weight;
    }
    return rest;
  }

  void enlist(int v, int clique) {
    members_[clique].add(v);
    ++sizes_[clique];
    covered_.add(v);
    memberships_.push_back({clique, first_membership_[v]});
    first_membership_[v] = static_cast<int>(memberships_.size()) - 1;
  }

  bool recolour(int v) {
    steps_ += words * count_ / 2;
    for (int clique = 0; clique < count_; ++clique) {
      if (weights_[clique] == 0) continue;
      const Set strangers = members_[clique] - graph_.neighbours[v];
      if (!(strangers - movable_).empty() || strangers.has_several()) continue;
      const int stranger = strangers.first();
      if (stranger == v || (stranger != none && !move_out(stranger, clique))) continue;
      enlist(v, clique);
      joiners_[clique] = joiners_[clique] & graph_.neighbours[v];
      unpaid_[v] -= weights_[clique];
      return true;
    }
    return false;
  }

  bool move_out(int v, int from) {
    for (int to = 0; to < count_; ++to) {
      if (weights_[to] < weights_[from] || !joiners_[to].has(v)) continue;
      members_[from].remove(v);
      --sizes_[from];
      members_[to].add(v);
      ++sizes_[to];
      joiners_[to] = joiners_[to] & graph_.neighbours[v];
      int at = first_membership_[v];
      while (memberships_[at].clique != from) at = memberships_[at].next;
      memberships_[at].clique = to;
      return true;
    }
    return false;
  }

  bool pay_by_conflict(int v) {
    steps_ += 2 * count_;
    state_.alive = covered_;
    std::memcpy(state_.sizes.data(), sizes_.data(), count_ * sizeof(Index));
    unit_count_ = 0;
    for (int clique = 0; clique < count_; ++clique) {
      if (sizes_[clique] == 1 && weights_[clique] > 0) units_[unit_count_++] = clique;
    }
    conflict_.clear();
    if (const int empty = propagate(v, none, state_); empty != none) {
      explain(empty, state_);
    } else if (!find_failed_pair()) {
      return false;
    }
    std::ranges::sort(conflict_);
    conflict_.erase(std::unique(conflict_.begin(), conflict_.end()), conflict_.end());
    std::int64_t saved = unpaid_[v];
    for (const int clique : conflict_) saved = std::min(saved, weights_[clique]);
    for (const int clique : conflict_) weights_[clique] -= saved;
    unpaid_[v] -= saved;
    return true;
  }

  // A clique that is down to two members, each of which leads to an empty one.
  bool find_failed_pair() {
    for (int clique = 0; clique < count_; ++clique) {
      if (state_.sizes[clique] != 2 || weights_[clique] == 0) continue;
      conflict_.clear();
      Set pair = members_[clique] & state_.alive;
      for (int v = pair.first(); v != none; v = pair.first()) {
        trial_.alive = state_.alive;
        std::memcpy(trial_.sizes.data(), state_.sizes.data(), count_ * sizeof(Index));
        unit_count_ = 0;
        const int empty = propagate(v, clique, trial_);
        if (empty == none) break;
        explain(empty, trial_);
        pair.remove(v);
      }
      if (pair.empty()) return true;
    }
    return false;
  }

  // Takes the vertex for the sake of a clique, and then the last member of each that waits. Returns
  // a clique that has become empty, or none.
  int propagate(int v, int reason, Propagation& state) {
    for (int next = 0;; v = (members_[reason] & state.alive).front()) {
      const Set lost = graph_.neighbours[v] & state.alive;
      state.alive = state.alive - lost;
      int empty = none;
      steps_ += words;
      lost.for_each([&](int u) {
        reasons_[u] = reason;
        for (int at = first_membership_[u]; at != none; at = memberships_[at].next) {
          const int clique = memberships_[at].clique;
          ++steps_;
          if (--state.sizes[clique] > 1 || weights_[clique] == 0) continue;
          if (state.sizes[clique] == 0) empty = clique;
          if (state.sizes[clique] == 1) units_[unit_count_++] = clique;
        }
      });
      if (empty != none || next == unit_count_) return empty;
      reason = units_[next++];
    }
  }

  // Adds the clique to the conflict, with those that cost it its members, and so on.
  void explain(int empty, const Propagation& state) {
    BitSet<words + 1> is_listed;
    is_listed.add(empty);
    conflict_.push_back(empty);
    for (std::size_t at = conflict_.size() - 1; at < conflict_.size(); ++at) {
      (members_[conflict_[at]] - state.alive).for_each([&](int u) {
        if (reasons_[u] == none || is_listed.has(reasons_[u])) return;
        is_listed.add(reasons_[u]);
        conflict_.push_back(reasons_[u]);
      });
    }
  }

  const BitGraph<words>& graph_;
  // By vertex.
  std::array<std::int64_t, capacity> unpaid_;
  std::array<int, capacity> first_membership_;
  std::array<int, capacity> reasons_;  // The clique whose last member pushed it out.
  std::vector<Membership> memberships_;
  Set covered_;  // In some clique.
  Set movable_;  // Among the joiners of one.
  // By clique. Each but the last pays some vertex in full, so there is room for them.
  int count_ = 0;
  std::array<Set, capacity> members_;
  std::array<Set, capacity> joiners_;  // Some vertices that touch all its members.
  std::array<Index, capacity> sizes_;
  std::array<std::int64_t, capacity> weights_;

  Propagation state_;
  Propagation trial_;
  std::array<int, capacity> units_;  // Cliques with one member alive.
  int unit_count_ = 0;
  std::vector<int> conflict_;
  std::int64_t steps_ = 0;
};

}  // namespace subtour::mis
