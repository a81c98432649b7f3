#include "separation/table_builder.h"

#include "core/hash.h"

namespace subtour {
namespace {

std::uint64_t hash_of(const CutTable::Step& step) {
  std::uint64_t key = scramble(static_cast<std::uint64_t>(step.rule));
  for (const auto* list : {&step.cuts, &step.sets}) {
    for (const auto& [index, factor] : *list) key = scramble(key + index) + factor;
    key = scramble(key);
  }
  return key;
}

template <class Item, class Given>
std::int32_t find_or_add(std::vector<Item>& items,
                         std::unordered_multimap<std::uint64_t, std::int32_t>& index,
                         std::uint64_t hash, Given&& item) {
  for (auto [known, last] = index.equal_range(hash); known != last; ++known) {
    if (items[known->second] == item) return known->second;
  }
  items.push_back(std::forward<Given>(item));
  return index.emplace(hash, count_of(items) - 1)->second;
}

}  // namespace

std::int32_t TableBuilder::add(const CitySet& set) {
  return find_or_add(table_.sets, sets_, set.hash(), set);
}

std::int32_t TableBuilder::add(CutTable::Step step) {
  const std::uint64_t hash = hash_of(step);
  return find_or_add(table_.cuts, steps_, hash, std::move(step));
}

std::int32_t TableBuilder::add(const Cut& cut) { return add(*derivation_of(cut)); }

std::int32_t TableBuilder::add(const Derivation& derivation) {
  CutTable::Step step{
      .rule = derivation.rule, .modulus = derivation.modulus, .witnesses = derivation.witnesses};
  step.cuts.reserve(derivation.cuts.size());
  step.sets.reserve(derivation.sets.size());
  for (const auto& [cut, factor] : derivation.cuts) step.cuts.push_back({add(*cut), factor});
  for (const auto& [set, weight] : derivation.sets) step.sets.push_back({add(set), weight});
  return add(std::move(step));
}

std::int32_t TableBuilder::add(const CutTable& other, std::int32_t cut) {
  CutTable::Step step = other.cuts[cut];
  for (CutTable::Multiple& premise : step.cuts) premise.index = add(other, premise.index);
  for (CutTable::Multiple& set : step.sets) set.index = add(other.sets[set.index]);
  return add(std::move(step));
}

}  // namespace subtour
