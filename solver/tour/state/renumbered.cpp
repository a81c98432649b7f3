// The numbers of the cities come from a k-d tree, whose ties another build may break otherwise.
#include <algorithm>
#include <utility>

#include "solver/cuts/cut_row.h"
#include "solver/tour/state/pooled_table.h"
#include "solver/tour/state/tour_state.h"

namespace subtour {
namespace {

class Renumbering {
 public:
  Renumbering(const IdVector<CityId, std::int32_t>& from,
              const IdVector<CityId, std::int32_t>& to) {
    std::vector<CityId> cities(to.size());
    for (const CityId city : to.ids()) cities[to[city]] = city;
    for (const std::int32_t node : from) numbers_.push_back(cities[node]);
  }

  void apply(CityPair& pair) const { pair = {numbers_[pair.u], numbers_[pair.v]}; }

  template <class Values>
  void reorder(Values& values) const {
    const Values old = values;
    for (const CityId city : numbers_.ids())
      values.begin()[index_of(numbers_[city])] = old.begin()[index_of(city)];
  }

  void apply(CutTable& table) const {
    for (CitySet& set : table.sets) {
      std::vector<CityId> cities = set.cities();
      for (CityId& city : cities) city = numbers_[city];
      set = CitySet(std::move(cities));
    }
    for (CutTable::Step& step : table.cuts) {
      for (CityPair& witness : step.witnesses) apply(witness);
    }
  }

  void apply(search::LpState& state) const {
    for (search::Column& column : state.columns) {
      const auto [u, v] = ends_of(column.key);
      column.key = key_of(numbers_[u], numbers_[v]);
    }
    if (!state.base_rows.empty()) reorder(state.base_rows);
  }

  void apply(search::Frontier& frontier) const {
    const search::Frontier old{.reference = frontier.reference};
    search::LpState reference = *old.reference;
    apply(reference);
    frontier.reference =
        std::make_shared<const search::LpState>(as_reference(std::move(reference)));
    for (search::Node& node : frontier.nodes) {
      if (!node.lp) continue;
      search::LpState state = search::unpack_columns(node.lp->columns, old.reference_of(node));
      apply(state);
      node.lp = std::make_shared<const search::PackedLp>(
          search::PackedLp{pack_columns(state, frontier.reference_of(node)), node.lp->rows});
    }
    PooledTable pool = table_of(frontier.pool.cuts);
    apply(pool.table);
    frontier.pool.cuts = pooled_cuts_of(pool, numbers_.size());
    frontier.history.clear();  // Its keys are digests of the old numbers.
  }

  void apply(Chapter& chapter) const {
    apply(chapter.table);
    for (Chapter::Bound& bound : chapter.bounds) reorder(bound.duals.cities);
    for (Chapter::Branching& branching : chapter.branchings) apply(branching.split.edge);
  }

 private:
  IdVector<CityId, CityId> numbers_;
};

}  // namespace

SavedSearch renumbered(SavedSearch search, const IdVector<CityId, std::int32_t>& nodes) {
  if (std::ranges::equal(search.nodes, nodes)) return search;
  const Renumbering numbers(std::exchange(search.nodes, nodes), nodes);
  numbers.reorder(search.tolls);
  if (search.survivors) {
    std::vector<CityPair> edges = *search.survivors;
    for (CityPair& edge : edges) numbers.apply(edge);
    search.survivors = std::make_shared<const std::vector<CityPair>>(std::move(edges));
  }
  numbers.apply(search.frontier);
  for (std::shared_ptr<const Chapter>& chapter : search.proof) {
    Chapter copy = *chapter;
    numbers.apply(copy);
    chapter = std::make_shared<const Chapter>(std::move(copy));
  }
  return search;
}

}  // namespace subtour
