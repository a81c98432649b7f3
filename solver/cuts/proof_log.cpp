#include "solver/cuts/proof_log.h"

#include <bit>
#include <cmath>
#include <utility>

#include "solver/cuts/cut_row.h"

namespace subtour {
namespace {

// Takes out the power of two that all have in common.
void shorten(GridDuals& duals) {
  std::uint64_t bits = 0;
  for (const std::int64_t value : duals.cities) bits |= static_cast<std::uint64_t>(value);
  for (const auto& [cut, value] : duals.cuts) bits |= static_cast<std::uint64_t>(value);
  const int zeros = bits == 0 ? 0 : std::countr_zero(bits);
  duals.exponent = bits == 0 ? 0 : duals.exponent + zeros;
  for (std::int64_t& value : duals.cities) value >>= zeros;
  for (auto& [cut, value] : duals.cuts) value >>= zeros;
}

// The cuts of many chapters in one table.
class JoinedTable {
 public:
  explicit JoinedTable(std::int32_t city_count) : city_count_(city_count) {}

  std::int32_t number_of(const Chapter& chapter, std::int32_t cut) {
    std::vector<std::int32_t>& known = numbers_[&chapter];
    known.resize(chapter.table.cuts.size(), -1);
    if (known[cut] < 0) known[cut] = add(chapter.table, cut);
    return known[cut];
  }
  [[nodiscard]] CutTable take() && { return std::move(builder_).take(); }

 private:
  // A branching and its duals must name one cut, whichever side of the set each chapter chose.
  std::int32_t add(const CutTable& table, std::int32_t cut) {
    const CutTable::Step& step = table.cuts[cut];
    if (!step.cuts.empty() || step.sets.size() != 1) return builder_.add(table, cut);
    Cut subtour{.terms = {{table.sets[step.sets[0].index], step.sets[0].factor}}};
    return builder_.add(normalised(std::move(subtour), city_count_));
  }

  std::int32_t city_count_;
  TableBuilder builder_;
  std::unordered_map<const Chapter*, std::vector<std::int32_t>> numbers_;
};

// What the chapters say of one node.
struct Records {
  std::vector<std::pair<const Chapter*, const Chapter::Bound*>> bounds;
  std::pair<const Chapter*, const Chapter::Branching*> branching;
};

std::unordered_map<search::NodeId, Records> records_of(const Chapters& chapters) {
  std::unordered_map<search::NodeId, Records> records;
  for (const auto& chapter : chapters) {
    for (const Chapter::Bound& bound : chapter->bounds)
      records[bound.node].bounds.emplace_back(chapter.get(), &bound);
    for (const Chapter::Branching& branching : chapter->branchings)
      records[branching.node].branching = {chapter.get(), &branching};
  }
  return records;
}

}  // namespace

std::int32_t ProofLog::number_of(const search::Row& row) {
  const auto known = numbers_.find(row.hash());
  if (known != numbers_.end()) return known->second;
  return numbers_.emplace(row.hash(), table_.add(cut_of(row))).first->second;
}

void ProofLog::note(search::NodeId node, const search::Evidence& evidence) {
  const auto steps = [&](double value) { return static_cast<std::int64_t>(value / evidence.step); };
  GridDuals duals{.is_ray = evidence.is_ray, .exponent = std::ilogb(evidence.step)};
  duals.cities.reserve(evidence.base_rows.size());
  for (const double value : evidence.base_rows) duals.cities.push_back(steps(value));
  for (const auto& [row, change] : evidence.corrections)
    duals.cities[index_of(row)] += steps(change);
  duals.cuts.reserve(evidence.rows.size());
  const std::lock_guard lock(mutex_);
  for (const auto& [row, value] : evidence.rows)
    duals.cuts.push_back({number_of(*row), steps(value)});
  shorten(duals);
  current_.bounds.push_back({node, evidence.bound, std::move(duals)});
}

void ProofLog::note(search::NodeId node, const search::Branching& branching,
                    std::array<search::NodeId, 2> children) {
  const std::lock_guard lock(mutex_);
  const Split split = branching.row ? Split{.cut = number_of(*branching.row)}
                                    : Split{.edge = ends_of(branching.column)};
  current_.branchings.push_back({node, split, children});
}

Chapters ProofLog::chapters() {
  const std::lock_guard lock(mutex_);
  if (current_.bounds.empty() && current_.branchings.empty()) return closed_;
  const auto chapter = std::make_shared<Chapter>();
  closed_.push_back(chapter);
  *chapter = std::exchange(current_, {});
  chapter->table = std::exchange(table_, {}).take();
  numbers_.clear();
  return closed_;
}

IdVector<CityId, std::int32_t> nodes_of(const Problem& problem) {
  IdVector<CityId, std::int32_t> nodes;
  for (const CityId city : problem.degrees.ids()) nodes.push_back(problem.node_of(city));
  return nodes;
}

ProofTree proof_tree(IdVector<CityId, std::int32_t> nodes, IdVector<CityId, double> tolls,
                     const Chapters& chapters, const std::function<bool(double)>& is_enough) {
  std::unordered_map<search::NodeId, Records> records = records_of(chapters);
  JoinedTable table(nodes.size());
  ProofTree tree{.nodes = std::move(nodes), .tolls = std::move(tolls)};
  for (std::vector waiting = {search::root_id}; !waiting.empty();) {
    auto [bounds, branched] = std::exchange(records[waiting.back()], {});
    waiting.pop_back();
    ProofTree::Branch& branch = tree.branches.emplace_back();
    for (const auto& [chapter, bound] : bounds) {
      for (auto& [cut, value] : branch.duals.emplace_back(bound->duals).cuts)
        cut = table.number_of(*chapter, cut);
      if (!is_enough(bound->bound)) continue;
      branched = {};
      break;
    }
    const auto [chapter, branching] = branched;
    if (branching == nullptr) continue;
    branch.split = branching->split;
    if (branch.split->cut != Split::no_cut)
      branch.split->cut = table.number_of(*chapter, branch.split->cut);
    waiting.insert(waiting.end(), {branching->children[1], branching->children[0]});
  }
  tree.table = std::move(table).take();
  return tree;
}

}  // namespace subtour
