// Rows or columns, in a doubly linked list for each length.
#pragma once

#include <cstdint>
#include <vector>

namespace subtour {

class LengthLists {
 public:
  static constexpr std::int32_t none = -1;

  LengthLists(std::int32_t items, std::int32_t longest)
      : heads_(longest + 1, none), links_(items, {none, none, none}) {}

  [[nodiscard]] std::int32_t first(std::int32_t length) const { return heads_[length]; }
  [[nodiscard]] std::int32_t next(std::int32_t item) const { return links_[item].next; }

  // With `none` it leaves the lists.
  void file(std::int32_t item, std::int32_t length) {
    Link& link = links_[item];
    if (link.length == length) return;
    if (link.length != none) {
      (link.previous == none ? heads_[link.length] : links_[link.previous].next) = link.next;
      if (link.next != none) links_[link.next].previous = link.previous;
    }
    link = {none, length == none ? none : heads_[length], length};
    if (link.next != none) links_[link.next].previous = item;
    if (length != none) heads_[length] = item;
  }

 private:
  struct Link {
    std::int32_t previous;
    std::int32_t next;
    std::int32_t length;
  };

  std::vector<std::int32_t> heads_;
  std::vector<Link> links_;
};

}  // namespace subtour
