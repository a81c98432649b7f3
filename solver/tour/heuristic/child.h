// A child of edge assembly crossover, after Nagata and Kobayashi: a tour that has exchanged the
// edges of some alternating cycles, and whose subtours, if it falls into any, are joined again.
//
// The k edges that go cut the array into k segments, so the subtours are found in O(k log k). The
// smallest is then joined to another by the lightest exchange of two edges for two candidates,
// until one tour is left. With split cities each city has one edge that may go, so this reverses
// nothing.
//
// A child is made in its parent's links. The array changes only if it is adopted.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/tour/heuristic/alternating_cycles.h"

namespace subtour {

// Scratch for one thread. A child is split, then joined, and then adopted or abandoned.
class Child {
 public:
  using Walk = std::span<const Stride>;

  // The link `gone` leaves the tour at `city`, and `come` takes its place there.
  struct Change {
    CityId city;
    LinkId gone;
    LinkId come;
  };

  // The links must outlive it.
  Child(const Links& links, std::int32_t city_count) : links_(links), is_inside_(city_count, 0) {}

  // Whether the tour has the even strides, and none of the odd ones.
  [[nodiscard]] static bool alternates(const Member& parent, Walk cycle);

  // Finds the subtours that exchanging these cycles would leave, and returns their number. Requires
  // cycles that alternate and share no link.
  std::int32_t split(const Member& parent, std::span<const Walk> cycles);
  // Calls visit(city, is_inside) for each city of the smallest of them, where is_inside(other) says
  // whether another is in it too.
  template <class Visit>
  void for_each_in_smallest(const Member& parent, const Visit& visit) {
    const std::int32_t subtour = smallest_subtour();
    const auto is_inside = [&](CityId city) { return is_inside_[parent.places[city]] != 0; };
    mark(subtour, 1);
    for (const Segment& segment : segments_) {
      if (segment.subtour != subtour) continue;
      for (std::int32_t at = 0; at < segment.size; ++at)
        visit(parent.city_at(segment.first + at), is_inside);
    }
    mark(subtour, 0);
  }
  // Makes the exchange of the same cycles, and joins the subtours. False if the joins would weigh
  // `allowance` or more.
  [[nodiscard]] bool join(Member& parent, std::span<const Walk> cycles, Weight allowance);
  // In order. Each link that goes or comes is listed at both its ends.
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }
  // Requires that joining has succeeded.
  void adopt(Member& parent);
  void abandon(Member& parent) const;

 private:
  // The `size` places from `first` on, round the end of the array if need be.
  struct Segment {
    std::int32_t first;
    std::int32_t size;
    std::int32_t subtour;
  };
  // An edge that goes, by the place after it.
  struct Break {
    std::int32_t place;
    std::int32_t stride;  // Whose city is at that place.
  };
  struct Join {
    Weight weight;
    std::array<Stride, 4> cycle;  // Starts in the subtour, and has its third city outside.
  };

  void exchange(Member& parent, Walk cycle);
  void label_subtours();
  [[nodiscard]] std::int32_t smallest_subtour() const;
  [[nodiscard]] std::optional<Join> lightest_join(const Member& parent, std::int32_t subtour,
                                                  Weight limit);
  void improve_join(const Member& parent, CityId city, Join& best) const;
  void mark(std::int32_t subtour, std::uint8_t value);
  [[nodiscard]] std::int32_t segment_at(std::int32_t place) const;
  void cut_segments(std::int32_t city_count);

  const Links& links_;
  std::vector<Change> changes_;
  std::vector<Break> breaks_;
  std::vector<Segment> segments_;    // In the order of their first places.
  std::vector<std::int32_t> mates_;  // By stride: the one at the other end of the edge that comes.
  std::vector<std::int32_t> tips_;   // By stride: twice its city's segment, plus 1 at the far end.
  std::vector<std::int32_t> sizes_;  // By subtour.
  std::vector<std::uint8_t> is_inside_;  // By place. All 0 between searches for a join.
  Cycle moved_;
};

}  // namespace subtour
