// Sets of cities, any two of which are disjoint or nested.
//
// With the cities as leaves they form a tree. A set is stored as a node of that tree and never as
// a list of cities, so that n nested sets take O(n) memory. The set of all cities is the root,
// which has no id of its own: `no_row` stands for it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"

namespace subtour {

class LaminarFamily {
 public:
  explicit LaminarFamily(std::int32_t city_count)
      : city_count_(city_count), nodes_(city_count, {.parent = no_row, .size = 1}) {}

  [[nodiscard]] std::int32_t city_count() const { return city_count_; }
  [[nodiscard]] std::int32_t cut_count() const {
    return id_limit() - city_count_ - count_of(free_ids_);
  }
  // All ids in use are below this.
  [[nodiscard]] std::int32_t id_limit() const { return nodes_.size(); }
  [[nodiscard]] bool is_city(RowId node) const { return index_of(node) < city_count_; }
  [[nodiscard]] bool in_use(RowId node) const { return nodes_[node].size > 0; }
  // The smallest set that strictly contains `node`.
  [[nodiscard]] RowId parent(RowId node) const { return nodes_[node].parent; }
  // The number of cities in `node`.
  [[nodiscard]] std::int32_t size(RowId node) const { return nodes_[node].size; }

  // The sets, by id.
  [[nodiscard]] std::vector<RowId> cuts() const;
  // The sets in depth-first order: each is followed at once by those inside it.
  [[nodiscard]] std::vector<RowId> cuts_in_preorder() const;

  // Two nodes with the same parent.
  struct Siblings {
    RowId u;
    RowId v;
  };

  // Climbs from two different cities to the children of their lowest common ancestor, and calls
  // visit(set) for each set that holds just one of them.
  template <class Visit>
  Siblings climb(CityId u, CityId v, const Visit& visit) const {
    Siblings at{row_of(u), row_of(v)};
    while (parent(at.u) != parent(at.v)) {
      const bool u_is_lower = size_of_parent(at.u) <= size_of_parent(at.v);
      RowId& lower = u_is_lower ? at.u : at.v;
      lower = parent(lower);
      visit(lower);
    }
    return at;
  }

  // Adds the union of two or more nodes with the same parent. O(their number).
  RowId insert(std::span<const RowId> siblings);
  // Their ids will be used again. One pass over the tree, however many go.
  void erase(std::span<const RowId> cuts);

 private:
  RowId take_id();

  struct Node {
    RowId parent;
    std::int32_t size;  // 0 marks a free id.
  };

  [[nodiscard]] std::int32_t size_of_parent(RowId node) const {
    return parent(node) == no_row ? city_count_ + 1 : size(parent(node));
  }

  std::int32_t city_count_;
  IdVector<RowId, Node> nodes_;
  std::vector<RowId> free_ids_;
};

// The sets of a family numbered from 0 in depth-first order, as files list them.
class CutNumbers {
 public:
  // The family must outlive the numbers.
  explicit CutNumbers(const LaminarFamily& family)
      : family_(family), cuts_(family.cuts_in_preorder()), numbers_(family.id_limit()) {
    for (std::int32_t number = 0; number < count_of(cuts_); ++number)
      numbers_[cuts_[number]] = number;
  }

  [[nodiscard]] const std::vector<RowId>& cuts() const { return cuts_; }
  // The number of the smallest set around a node, or -1.
  [[nodiscard]] std::int32_t around(RowId node) const {
    return family_.parent(node) == no_row ? -1 : numbers_[family_.parent(node)];
  }

 private:
  const LaminarFamily& family_;
  std::vector<RowId> cuts_;
  IdVector<RowId, std::int32_t> numbers_;
};

}  // namespace subtour
