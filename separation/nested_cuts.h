// What a separator returns: sets of a graph's points, any two disjoint or nested.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "separation/cut_source.h"

namespace subtour {

// The cuts in an order in which they can be inserted into the tree: inner ones first.
class NestedCuts {
 public:
  explicit NestedCuts(std::int32_t node_count = 0) : node_count_(node_count) {}

  [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(sources_.size()); }
  [[nodiscard]] bool empty() const { return sources_.empty(); }
  [[nodiscard]] CutSource source(std::int32_t cut) const { return sources_[cut]; }
  // A part below node_count() is that point; part node_count() + i is the earlier cut i.
  [[nodiscard]] std::span<const std::int32_t> parts(std::int32_t cut) const {
    return {parts_.data() + (cut == 0 ? 0 : ends_[cut - 1]), parts_.data() + ends_[cut]};
  }
  [[nodiscard]] std::int32_t node_count() const { return node_count_; }
  // All points of a cut. O(their number).
  [[nodiscard]] std::vector<std::int32_t> nodes(std::int32_t cut) const;

  void push_back(std::span<const std::int32_t> parts, CutSource source);

 private:
  std::int32_t node_count_;
  std::vector<std::int32_t> parts_;
  std::vector<std::int32_t> ends_;
  std::vector<CutSource> sources_;
};

// Collects nested sets in any order. An item is a point, or a set made earlier. A set without a
// source only groups its members, as when they are shrunk, and is no cut.
class CutForest {
 public:
  explicit CutForest(std::int32_t node_count)
      : node_count_(node_count), parents_(node_count, -1), sources_(node_count) {}

  [[nodiscard]] bool is_cut(std::int32_t item) const { return sources_[item].has_value(); }
  // The smallest set that holds an item, or -1.
  [[nodiscard]] std::int32_t parent(std::int32_t item) const { return parents_[item]; }

  // A new set inside `parent`, to be filled by move() with members of that.
  std::int32_t add_set(std::int32_t parent);
  void move(std::int32_t item, std::int32_t set) { parents_[item] = set; }
  void mark_as_cut(std::int32_t set, CutSource source);
  // Makes the union of two or more items a cut, unless their parents differ, when it might cross
  // another set. Returns the new set, or -1.
  std::int32_t add_cut(std::span<const std::int32_t> items, CutSource source);

  // Without an outside, a set is left out if it has all points or is the complement of another.
  [[nodiscard]] NestedCuts cuts(bool has_outside) const;

 private:
  std::int32_t node_count_;
  std::int32_t cut_count_ = 0;
  std::vector<std::int32_t> parents_;
  std::vector<std::optional<CutSource>> sources_;
};

}  // namespace subtour
