#include "solver/tour/state/tour_state.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "core/rational.h"
#include "solver/pricing/best_duals.h"

namespace subtour {
namespace {

using search::Frontier;
using search::Node;
using search::NodeId;

// Besides those of its nodes, a part takes this share of a full pool along.
constexpr std::size_t recent_cuts_per_part = 8;

bool has_branched(const TourState& state) {
  if (!state.search) return false;
  const std::vector<Node>& nodes = state.search->frontier.nodes;
  return nodes.size() != 1 || nodes.front().depth > 0;
}

// Returns the numbers that the cuts of `other` have now.
std::unordered_map<search::CutId, search::CutId> add_cuts(search::Pool::Content& pool,
                                                          const search::Pool::Content& other) {
  std::unordered_map<std::uint64_t, std::size_t> places;
  for (search::PooledCut& known : pool.cuts) {
    places.emplace(known.cut->hash(), &known - pool.cuts.data());
    ++known.age;
  }
  std::unordered_map<search::CutId, search::CutId> numbers;
  for (const auto& [id, cut, age] : other.cuts) {
    const auto place = places.find(cut->hash());
    const bool is_known = place != places.end() && pool.cuts[place->second].cut->equals(*cut);
    search::PooledCut& own =
        is_known ? pool.cuts[place->second]
                 : pool.cuts.emplace_back(search::PooledCut{pool.next_id++, cut, age});
    own.age = std::min(own.age, age);
    numbers.emplace(id, own.id);
  }
  return numbers;
}

void add_nodes(Frontier& whole, const Frontier& part) {
  const auto numbers = add_cuts(whole.pool, part.pool);
  for (Node node : part.nodes) {
    std::vector<search::NamedRow> rows = search::unpack_rows(node.lp->rows);
    std::erase_if(rows, [&](const search::NamedRow& row) { return !numbers.contains(row.cut); });
    for (search::NamedRow& row : rows) row.cut = numbers.at(row.cut);
    node.lp = std::make_shared<const search::PackedLp>(
        search::PackedLp{node.lp->columns, search::pack_rows(std::move(rows))});
    whole.nodes.push_back(std::move(node));
  }
}

void take_work(SavedSearch& whole, const SavedSearch& part,
               const std::unordered_set<NodeId>& replaced) {
  Frontier& own = whole.frontier;
  std::erase_if(own.nodes, [&](const Node& node) { return replaced.contains(node.id); });
  add_nodes(own, part.frontier);
  const std::size_t most = most_pooled_cuts(whole.nodes.size());
  if (own.pool.cuts.size() > most)
    search::thin_out(own.pool.cuts, search::needs_of(own.nodes), most);
  own.least_closed = std::min(own.least_closed, part.frontier.least_closed);
  own.has_given_up = own.has_given_up || part.frontier.has_given_up;
  own.visits = std::max(own.visits, part.frontier.visits);
  for (const auto& [key, record] : part.frontier.history) {
    search::PseudoCosts::Record& known = own.history[key];
    if (record.count > known.count) known = record;
  }
  search::PseudoCosts::thin_out(own.history);
  whole.proof.insert(whole.proof.end(), part.proof.begin(), part.proof.end());
}

// A node whose bound the tour has reached is closed with no more proof than it has.
void close_beaten_nodes(TourState& state) {
  if (state.tour.empty() || !has_branched(state)) return;
  Frontier& frontier = state.search->frontier;
  const mpq_class best = state.length - state.search->offset;
  std::erase_if(frontier.nodes, [&](const Node& node) {
    if (!std::isfinite(node.bound) || !reaches(node.bound, best, state.step)) return false;
    frontier.least_closed = std::min(frontier.least_closed, node.bound);
    return true;
  });
}

}  // namespace

double TourState::bound_in_search() const {
  return std::min(search ? search->frontier.bound() : -infinity,
                  share ? share->other_bound : infinity);
}

double TourState::lower_bound() const {
  const double bound = bound_in_search();
  if (bound == -infinity) return subtour_bound;
  if (bound == infinity) return tour.empty() ? infinity : round_down(length);
  const mpq_class proved = rounded_up_to(search->offset + bound, step);
  return std::max(subtour_bound, round_down(tour.empty() ? proved : std::min(proved, length)));
}

std::vector<NodeId> TourState::open_nodes() const {
  if (is_settled) return {};
  if (!search) return {search::root_id};
  std::vector<Node> nodes = search->frontier.nodes;
  std::ranges::stable_sort(nodes, {}, &Node::estimate);
  std::vector<NodeId> ids(nodes.size());
  std::ranges::transform(nodes, ids.begin(), &Node::id);
  return ids;
}

TourState split(const TourState& whole, std::span<const NodeId> nodes) {
  TourState part = whole;
  TourState::Share& share = part.share.emplace(TourState::Share{{}, infinity});
  const std::unordered_set<NodeId> wanted(nodes.begin(), nodes.end());
  if (!has_branched(whole)) {
    if (wanted.contains(search::root_id)) share.nodes = {search::root_id};
    return part;
  }
  Frontier& frontier = part.search->frontier;
  share.other_bound = std::exchange(frontier.least_closed, infinity);
  std::erase_if(frontier.nodes, [&](const Node& node) {
    if (!wanted.contains(node.id)) share.other_bound = std::min(share.other_bound, node.bound);
    return !wanted.contains(node.id);
  });
  for (const Node& node : frontier.nodes) share.nodes.push_back(node.id);
  const std::size_t most = most_pooled_cuts(part.search->nodes.size());
  search::thin_out(frontier.pool.cuts, search::needs_of(frontier.nodes),
                   most / recent_cuts_per_part, most);
  frontier.has_given_up = false;
  part.search->proof.clear();
  return part;
}

void merge(TourState& whole, const TourState& part) {
  if (!part.tour.empty() && (whole.tour.empty() || part.length < whole.length)) {
    whole.tour = part.tour;
    whole.length = part.length;
    whole.fruitless_turns = 0;
  }
  whole.fruitless_turns = std::max(whole.fruitless_turns, part.fruitless_turns);
  whole.heuristic_turns = std::max(whole.heuristic_turns, part.heuristic_turns);
  if (part.subtour_bound >= whole.subtour_bound && !has_branched(whole)) {
    whole.subtour_bound = part.subtour_bound;
    whole.subtour_duals = part.subtour_duals;
  }
  const std::unordered_set<NodeId> given(part.share->nodes.begin(), part.share->nodes.end());
  const auto is_given = [&](NodeId id) { return given.contains(id); };
  if (!given.empty() && std::ranges::count_if(whole.open_nodes(), is_given) == std::ssize(given)) {
    if (has_branched(whole)) {
      take_work(*whole.search, renumbered(*part.search, whole.search->nodes), given);
    } else if (part.search) {
      whole.search = part.search;  // The part of the root has all that the whole had.
    }
    whole.is_settled = part.is_settled;
  }
  close_beaten_nodes(whole);
}

}  // namespace subtour
