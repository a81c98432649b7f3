// What is left of a search: the nodes that wait or are being solved. Any thread may use it.
//
// Invariant: every solution that is worth finding belongs to one of them. A node that is being
// solved stays here until its children replace it, so a copy taken at any time lacks none.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <vector>

#include "search/branching.h"
#include "search/node.h"

namespace subtour::search {

// A tree and its pool as a plain value, from which a search can go on.
struct Frontier {
  std::vector<Node> nodes = {Node()};
  std::shared_ptr<const LpState> reference = std::make_shared<const LpState>();
  double least_closed = infinity;  // The least bound of the nodes that are closed.
  bool has_given_up = false;       // Whether one of them was closed short of its proof.
  std::uint64_t visits = 0;
  PseudoCosts::Records history{};
  Pool::Content pool{};

  // Of all its nodes, closed ones included.
  [[nodiscard]] double bound() const;
  // That of a node's LP.
  [[nodiscard]] const LpState& reference_of(const Node& node) const;
};

[[nodiscard]] Needs needs_of(std::span<const Node> nodes);

class Tree {
 public:
  // Fills the pool, which must outlive it. Nodes whose estimates round up to the same multiple of
  // `step` count as equal, unless it is 0.
  Tree(Frontier frontier, Pool& pool, double step);

  [[nodiscard]] Frontier frontier() const;
  [[nodiscard]] std::vector<Node> nodes() const;
  [[nodiscard]] std::int32_t open_count() const;
  [[nodiscard]] double bound() const;

  // The best estimate first, and of equals the deepest. Requires that one waits.
  [[nodiscard]] Node take();
  // These three require a node that was taken, whose bound and LP may have changed since.
  void update(const Node& node);
  void close(const Node& node);
  void replace(const Node& node, std::span<const Node> children);
  // Requires that no node is being solved.
  void put_back_taken();

  // Call it before the root's children are packed.
  void set_reference(LpState state);
  [[nodiscard]] std::shared_ptr<const PackedLp> pack(const LpState& state, std::int32_t depth);
  [[nodiscard]] LpState unpack(const Node& node) const;

  [[nodiscard]] PseudoCosts& history() { return history_; }
  // From 1.
  std::uint64_t count_visit() { return ++visits_; }
  void give_up() { has_given_up_ = true; }
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

 private:
  [[nodiscard]] bool is_later(const Node& a, const Node& b) const;
  [[nodiscard]] std::shared_ptr<const LpState> reference() const;
  // These require the lock.
  [[nodiscard]] std::vector<Node> open_nodes() const;
  void enqueue(Node node);
  void remove_taken(NodeId id);

  Pool& pool_;
  double step_;
  PseudoCosts history_;
  std::atomic<std::uint64_t> visits_;
  std::atomic<bool> has_given_up_;

  mutable std::mutex mutex_;
  std::shared_ptr<const LpState> reference_;
  std::vector<Node> waiting_;  // A heap.
  std::vector<Node> taken_;
  std::multiset<double> bounds_;  // Of both.
  double least_closed_;
};

}  // namespace subtour::search
