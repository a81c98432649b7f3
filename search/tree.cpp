#include "search/tree.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace subtour::search {

namespace {

const LpState& reference_for(std::int32_t depth, const LpState& below_root) {
  static const LpState none;
  return depth == 0 ? none : below_root;
}

}  // namespace

double Frontier::bound() const {
  double least = least_closed;
  for (const Node& node : nodes) least = std::min(least, node.bound);
  return least;
}

const LpState& Frontier::reference_of(const Node& node) const {
  return reference_for(node.depth, *reference);
}

Needs needs_of(std::span<const Node> nodes) {
  Needs needs;
  for (const Node& node : nodes) {
    if (!node.lp) continue;
    for (const NamedRow& row : unpack_rows(node.lp->rows)) {
      Need& need = needs[row.cut];
      need = std::max(need, row.is_branching ? Need::branching : Need::cut);
    }
  }
  return needs;
}

Tree::Tree(Frontier frontier, Pool& pool, double step)
    : pool_(pool),
      step_(step),
      history_(std::move(frontier.history)),
      visits_(frontier.visits),
      has_given_up_(frontier.has_given_up),
      reference_(std::move(frontier.reference)),
      least_closed_(frontier.least_closed) {
  pool.assign(std::move(frontier.pool));
  for (Node& node : frontier.nodes) {
    bounds_.insert(node.bound);
    enqueue(std::move(node));
  }
}

// The nodes come first, so that all which they refer to is there.
Frontier Tree::frontier() const {
  std::unique_lock lock(mutex_);
  Frontier copy{.nodes = open_nodes(), .reference = reference_, .least_closed = least_closed_};
  lock.unlock();
  copy.has_given_up = has_given_up_;
  copy.visits = visits_;
  copy.history = history_.records();
  copy.pool = pool_.content();
  return copy;
}

std::vector<Node> Tree::nodes() const {
  const std::lock_guard lock(mutex_);
  return open_nodes();
}

std::vector<Node> Tree::open_nodes() const {
  std::vector<Node> all = taken_;
  all.insert(all.end(), waiting_.begin(), waiting_.end());
  return all;
}

std::int32_t Tree::open_count() const {
  const std::lock_guard lock(mutex_);
  return count_of(waiting_) + count_of(taken_);
}

double Tree::bound() const {
  const std::lock_guard lock(mutex_);
  return bounds_.empty() ? least_closed_ : std::min(least_closed_, *bounds_.begin());
}

bool Tree::is_later(const Node& a, const Node& b) const {
  constexpr double noise = 0.01;
  const auto key = [&](const Node& node) {
    return std::pair(step_ > 0.0 ? std::ceil(node.estimate / step_ - noise) : node.estimate,
                     -node.depth);
  };
  return key(a) > key(b);
}

void Tree::enqueue(Node node) {
  waiting_.push_back(std::move(node));
  std::ranges::push_heap(waiting_, [&](const Node& a, const Node& b) { return is_later(a, b); });
}

Node Tree::take() {
  const std::lock_guard lock(mutex_);
  taken_.push_back(waiting_.front());
  std::ranges::pop_heap(waiting_, [&](const Node& a, const Node& b) { return is_later(a, b); });
  waiting_.pop_back();
  return taken_.back();
}

void Tree::put_back_taken() {
  const std::lock_guard lock(mutex_);
  for (; !taken_.empty(); taken_.pop_back()) enqueue(taken_.back());
}

void Tree::remove_taken(NodeId id) {
  const auto node = std::ranges::find(taken_, id, &Node::id);
  bounds_.erase(bounds_.find(node->bound));
  taken_.erase(node);
}

void Tree::update(const Node& node) {
  const std::lock_guard lock(mutex_);
  Node& old = *std::ranges::find(taken_, node.id, &Node::id);
  bounds_.insert(node.bound);
  bounds_.erase(bounds_.find(old.bound));
  old = node;
}

void Tree::close(const Node& node) {
  const std::lock_guard lock(mutex_);
  least_closed_ = std::min(least_closed_, node.bound);
  remove_taken(node.id);
}

void Tree::replace(const Node& node, std::span<const Node> children) {
  const std::lock_guard lock(mutex_);
  // Memory can then run out only while the node is whole.
  if (waiting_.capacity() < waiting_.size() + children.size())
    waiting_.reserve(2 * (waiting_.size() + children.size()));
  std::multiset<double> bounds;
  for (const Node& child : children) bounds.insert(child.bound);
  bounds_.merge(bounds);
  for (const Node& child : children) enqueue(child);
  remove_taken(node.id);
}

void Tree::set_reference(LpState state) {
  auto reference = std::make_shared<const LpState>(as_reference(std::move(state)));
  const std::lock_guard lock(mutex_);
  reference_ = std::move(reference);
}

std::shared_ptr<const LpState> Tree::reference() const {
  const std::lock_guard lock(mutex_);
  return reference_;
}

std::shared_ptr<const PackedLp> Tree::pack(const LpState& state, std::int32_t depth) {
  return std::make_shared<const PackedLp>(
      search::pack(state, reference_for(depth, *reference()), pool_));
}

LpState Tree::unpack(const Node& node) const {
  return search::unpack(*node.lp, reference_for(node.depth, *reference()), pool_);
}

}  // namespace subtour::search
