#include "separation/combs/set_search.h"

#include <bit>

namespace subtour {
namespace {

constexpr std::size_t most_sets = 64;
// Gains that differ by less are equal.
constexpr double level = 1e-5;
// A pass ends after so many moves without a new best state, or so far below that state.
constexpr std::int32_t patience = 20;
constexpr double deepest_loss = 0.7;

}  // namespace

SetSearch::SetSearch(const ShrunkPoint& point) : point_(point), nodes_(point.node_count()) {}

bool SetSearch::improve(NodeCut& cut) {
  if (cut.terms.size() > most_sets) return false;
  teeth_ = 0;
  for (const NodeCut::Term& term : cut.terms) load(term.set, term.weight);
  const double gain = search();
  if (gain > 0.0) {
    if (cut.first_terms.empty()) cut.first_terms = cut.terms;
    for (std::int32_t at = 0; at < count_of(cut.terms); ++at) store(cut.terms[at].set, at);
    cut.slack -= gain;
  }
  clear();
  return gain > 0.0;
}

bool SetSearch::improve(Comb& comb) {
  if (comb.teeth.size() + 1 > most_sets) return false;
  teeth_ = ~Mask{1};
  load(comb.handle, 1);
  for (const Nodes& tooth : comb.teeth) load(tooth, 1);
  const double gain = search();
  if (gain > 0.0) {
    store(comb.handle, 0);
    for (std::int32_t at = 0; at < count_of(comb.teeth); ++at) store(comb.teeth[at], at + 1);
    comb.slack -= gain;
  }
  clear();
  return gain > 0.0;
}

void SetSearch::load(const Nodes& set, std::int32_t weight) {
  for (const std::int32_t node : set) {
    touch(node);
    nodes_[node].sets |= Mask{1} << weights_.size();
  }
  weights_.push_back(weight);
}

void SetSearch::store(Nodes& set, std::int32_t place) const {
  set.clear();
  for (const std::int32_t node : touched_) {
    if ((nodes_[node].sets & Mask{1} << place) != 0) set.push_back(node);
  }
}

void SetSearch::clear() {
  for (const std::int32_t node : touched_) nodes_[node] = {};
  touched_.clear();
  weights_.clear();
}

void SetSearch::touch(std::int32_t node) {
  if (nodes_[node].version++ == 0) touched_.push_back(node);
}

std::int32_t SetSearch::atom_of(Mask sets) {
  for (std::int32_t atom = 0; atom < count_of(atoms_); ++atom) {
    if (atoms_[atom].sets == sets) return atom;
  }
  atoms_.push_back({sets, 0, 0});
  return count_of(atoms_) - 1;
}

double SetSearch::search() {
  atoms_.assign(1, {0, point_.node_count() - count_of(touched_), 0});
  for (const std::int32_t node : touched_) {
    nodes_[node].atom = atom_of(nodes_[node].sets);
    ++atoms_[nodes_[node].atom].size;
  }
  for (Atom& atom : atoms_) {
    if (atom.size > 0 && (teeth_ == 0 || (atom.sets & teeth_) != 0)) atom.least_size = 1;
  }
  double total = 0.0;
  for (double gain = pass(); gain > 0.0; gain = pass()) total += gain;
  return total;
}

double SetSearch::pass() {
  for (std::int32_t at = 0, end = count_of(touched_); at < end; ++at) {
    if (nodes_[touched_[at]].sets == 0) continue;
    for (const auto& arc : point_.arcs(touched_[at])) touch(arc.head);
  }
  moves_.clear();
  for (const std::int32_t node : touched_) {
    nodes_[node].moved = 0;
    offer_moves(node);
  }
  made_.clear();
  double gain = 0.0;
  double best_gain = 0.0;
  std::int32_t best_count = 0;
  while (count_of(made_) < best_count + patience) {
    const std::optional<Move> move = best_move();
    if (!move || gain + move->gain < best_gain - deepest_loss) break;
    toggle(move->node, move->set);
    made_.push_back(*move);
    gain += move->gain;
    if (gain > best_gain + level) {
      best_gain = gain;
      best_count = count_of(made_);
    }
    nodes_[move->node].moved |= move->set;
    for (const auto& arc : point_.arcs(move->node)) {
      touch(arc.head);
      offer_moves(arc.head);
    }
  }
  for (; count_of(made_) > best_count; made_.pop_back())
    toggle(made_.back().node, made_.back().set);
  return best_gain;
}

// Of equal moves the newest, so that a run of level moves follows a path to its end.
auto SetSearch::best_move() -> std::optional<Move> {
  std::optional<Move> best;
  double least_gain = -deepest_loss;
  std::size_t kept = 0;
  for (const Move& move : moves_) {
    const Node& node = nodes_[move.node];
    if (move.version != node.version || (node.moved & move.set) != 0) continue;
    moves_[kept++] = move;
    if (move.gain < least_gain || atoms_[node.atom].size <= atoms_[node.atom].least_size) continue;
    const Mask teeth = (node.sets ^ move.set) & teeth_;
    if ((teeth & (teeth - 1)) != 0) continue;
    best = move;
    least_gain = move.gain - level;
  }
  moves_.resize(kept);
  return best;
}

void SetSearch::offer_moves(std::int32_t node) {
  const Node& own = nodes_[node];
  Mask crossed = 0;
  for (const auto& arc : point_.arcs(node)) crossed |= own.sets ^ nodes_[arc.head].sets;
  for (crossed &= ~own.moved; crossed != 0; crossed &= crossed - 1) {
    const std::int32_t place = std::countr_zero(crossed);
    const Mask set = Mask{1} << place;
    double gain = 0.0;
    for (const auto& [head, weight] : point_.arcs(node)) {
      gain += ((own.sets ^ nodes_[head].sets) & set) != 0 ? weight : -weight;
    }
    gain *= weights_[place];
    if (gain >= -deepest_loss) moves_.push_back({gain, node, own.version, set});
  }
}

void SetSearch::toggle(std::int32_t node, Mask set) {
  Node& own = nodes_[node];
  --atoms_[own.atom].size;
  own.sets ^= set;
  own.atom = atom_of(own.sets);
  ++atoms_[own.atom].size;
}

}  // namespace subtour
