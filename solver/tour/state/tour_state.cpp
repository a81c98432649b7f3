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

// The nodes of a part, with the numbers that their cuts have once these are in the pool.
std::vector<Node> nodes_for(search::Pool::Content& pool, const Frontier& part) {
  const auto numbers = add_cuts(pool, part.pool);
  std::vector<Node> nodes = part.nodes;
  for (Node& node : nodes) {
    std::vector<search::NamedRow> rows = search::unpack_rows(node.lp->rows);
    std::erase_if(rows, [&](const search::NamedRow& row) { return !numbers.contains(row.cut); });
    for (search::NamedRow& row : rows) row.cut = numbers.at(row.cut);
    node.lp = std::make_shared<const search::PackedLp>(
        search::PackedLp{node.lp->columns, search::pack_rows(std::move(rows))});
  }
  return nodes;
}

template <class Item>
void make_room(std::vector<Item>& items, std::size_t more) {
  if (items.size() + more > items.capacity()) items.reserve(2 * items.size() + more);
}

void limit_pool(SavedSearch& search) {
  Frontier& frontier = search.frontier;
  const std::size_t most = most_pooled_cuts(search.nodes.size());
  if (frontier.pool.cuts.size() <= most) return;
  std::vector<search::PooledCut> cuts = frontier.pool.cuts;
  search::thin_out(cuts, search::needs_of(frontier.nodes), most);
  frontier.pool.cuts = std::move(cuts);
}

// The nodes and the proof change in steps that cannot throw, so a lack of memory loses no node.
void take_work(SavedSearch& whole, const SavedSearch& part,
               const std::unordered_set<NodeId>& replaced) {
  Frontier& own = whole.frontier;
  const std::vector<Node> nodes = nodes_for(own.pool, part.frontier);
  make_room(own.nodes, nodes.size());
  make_room(whole.proof, part.proof.size());
  std::erase_if(own.nodes, [&](const Node& node) { return replaced.contains(node.id); });
  own.nodes.insert(own.nodes.end(), nodes.begin(), nodes.end());
  whole.proof.insert(whole.proof.end(), part.proof.begin(), part.proof.end());
  own.least_closed = std::min(own.least_closed, part.frontier.least_closed);
  own.has_given_up = own.has_given_up || part.frontier.has_given_up;
  own.visits = std::max(own.visits, part.frontier.visits);
  for (const auto& [key, record] : part.frontier.history) {
    search::PseudoCosts::Record& known = own.history[key];
    if (record.count > known.count) known = record;
  }
  search::PseudoCosts::thin_out(own.history);
  limit_pool(whole);
}

bool are_all_open(const TourState& whole, const std::unordered_set<NodeId>& nodes) {
  if (whole.is_settled || nodes.empty()) return false;
  if (!whole.search) return nodes.size() == 1 && nodes.contains(search::root_id);
  const auto is_meant = [&](const Node& node) { return nodes.contains(node.id); };
  return std::ranges::count_if(whole.search->frontier.nodes, is_meant) == std::ssize(nodes);
}

// All of a search but its nodes and its proof, which are what grows.
SavedSearch setting_of(const SavedSearch& search) {
  const Frontier& frontier = search.frontier;
  return {.nodes = search.nodes,
          .tolls = search.tolls,
          .typical_cost = search.typical_cost,
          .origin = search.origin,
          .offset = search.offset,
          .survivors = search.survivors,
          .frontier = {.nodes = {},
                       .reference = frontier.reference,
                       .visits = frontier.visits,
                       .history = frontier.history,
                       .pool = frontier.pool}};
}

// A node whose bound the tour has reached is closed with no more proof than it has.
void close_beaten_nodes(TourState& state) {
  if (state.tour.empty() || !has_branched(state)) return;
  Frontier& frontier = state.search->frontier;
  const mpq_class best = state.length - state.search->offset;
  std::vector<Node>& nodes = frontier.nodes;
  // Whatever reaches the tour, so does all that is greater. So most nodes need no fractions.
  double open_up_to = -infinity;
  double closed_from = infinity;
  for (const Node& node : nodes) {
    if (node.bound <= open_up_to || node.bound >= closed_from) continue;
    (reaches(node.bound, best, state.step) ? closed_from : open_up_to) = node.bound;
  }
  frontier.least_closed = std::min(frontier.least_closed, closed_from);
  std::erase_if(nodes, [&](const Node& node) {
    return std::isfinite(node.bound) && node.bound >= closed_from;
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
  TourState part{.fingerprint = whole.fingerprint,
                 .shape = whole.shape,
                 .tour = whole.tour,
                 .length = whole.length,
                 .step = whole.step,
                 .subtour_bound = whole.subtour_bound,
                 .subtour_duals = whole.subtour_duals,
                 .heuristic_turns = whole.heuristic_turns,
                 .fruitless_turns = whole.fruitless_turns,
                 .is_settled = whole.is_settled};
  TourState::Share& share = part.share.emplace(TourState::Share{{}, infinity});
  const std::unordered_set<NodeId> wanted(nodes.begin(), nodes.end());
  if (!has_branched(whole)) {
    part.search = whole.search;
    if (wanted.contains(search::root_id)) share.nodes = {search::root_id};
    return part;
  }
  Frontier& frontier = part.search.emplace(setting_of(*whole.search)).frontier;
  share.other_bound = whole.search->frontier.least_closed;
  for (const Node& node : whole.search->frontier.nodes) {
    if (wanted.contains(node.id)) {
      frontier.nodes.push_back(node);
      share.nodes.push_back(node.id);
    } else {
      share.other_bound = std::min(share.other_bound, node.bound);
    }
  }
  const std::size_t most = most_pooled_cuts(part.search->nodes.size());
  search::thin_out(frontier.pool.cuts, search::needs_of(frontier.nodes),
                   most / recent_cuts_per_part, most);
  return part;
}

void merge(TourState& whole, const TourState& part) {
  if (!part.tour.empty() && (whole.tour.empty() || part.length < whole.length)) {
    std::vector<CityId> tour = part.tour;
    whole.length = part.length;
    whole.tour = std::move(tour);
    whole.fruitless_turns = 0;
  } else if (part.length == whole.length) {  // Turns that failed on a longer tour say nothing.
    whole.fruitless_turns = std::max(whole.fruitless_turns, part.fruitless_turns);
  }
  whole.heuristic_turns = std::max(whole.heuristic_turns, part.heuristic_turns);
  if (part.subtour_bound >= whole.subtour_bound && !has_branched(whole)) {
    whole.subtour_bound = part.subtour_bound;
    whole.subtour_duals = part.subtour_duals;
  }
  const std::unordered_set<NodeId> given(part.share->nodes.begin(), part.share->nodes.end());
  if (are_all_open(whole, given)) {
    if (has_branched(whole)) {
      take_work(*whole.search, renumbered(*part.search, whole.search->nodes), given);
    } else if (part.search) {
      whole.search = SavedSearch(*part.search);  // The root's part has all that the whole had.
    }
    whole.is_settled = part.is_settled;
  }
  close_beaten_nodes(whole);
}

}  // namespace subtour
