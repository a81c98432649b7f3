// Tours that trade alternating cycles, and so grow shorter and more alike.
//
// If f(e) of the N members have the edge e, their entropy is
//
//   H = the sum over all e of f(e) / N * ln(N / f(e)),
//
// which is 0 once they are all the same. As in Nagata and Kobayashi's "A powerful genetic algorithm
// using edge assembly crossover for the traveling salesman problem", a child is judged by what it
// gains for the entropy that it loses. But where they keep the best child of a pair, here every
// child is adopted that gains, and has
//
//   gain > temperature * N * (the entropy lost),
//
// and each cycle is tried on the parent that it helps. So one comparison of two tours improves both
// all over the map, and the number of generations does not grow with the number of cities.
//
// The champion stands apart. It takes whatever gains from each new member, and from one member
// after each generation, and is replaced by any that has become lighter.
//
// Invariant: no tour ever gains weight. Between batches, the links' holders count the members.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "core/deadline.h"
#include "solver/tour/heuristic/crossover.h"

namespace subtour {

class Population {
 public:
  // With no members. The space must outlive it. At the deadline it throws Stopped.
  Population(const SearchSpace& space, Cycle champion, std::uint64_t seed,
             const Deadline& deadline = {});

  [[nodiscard]] std::int32_t size() const { return count_of(members_); }
  [[nodiscard]] const Member& member(std::int32_t at) const { return members_[at]; }
  // Of the members, of which there must be one.
  [[nodiscard]] const Member& lightest() const;
  [[nodiscard]] const Member& champion() const { return champion_; }
  [[nodiscard]] const Links& links() const { return links_; }
  // The size of a typical gain, for each edge that is exchanged. Requires two members.
  [[nodiscard]] double typical_gain();

  // These two start a new generation.
  void add(Cycle cycle, const Deadline& deadline = {});
  void clear();
  // The lighter of this and the champion takes what it can from the other, and is the champion.
  void challenge(Cycle cycle, const Deadline& deadline);
  // Crosses the next batch of pairs, on all threads. Each member is in one pair of a generation,
  // whose tally comes with its last batch. Requires two members.
  [[nodiscard]] std::optional<Tally> breed(double temperature, const Deadline& deadline);

 private:
  // Each thread needs a Crossover, and they are kept for the next.
  template <class Work>
  auto with_crossover(const Work& work);
  void take_gains(const Member& giver, const Deadline& deadline);
  void challenge_with(const Member& member, const Deadline& deadline);

  Links links_;
  Member champion_;
  std::vector<Member> members_;
  RandomStream random_;
  // At f: f ln f - (f - 1) ln(f - 1). Over all holders of all edges, it adds up to a constant less
  // N * H.
  std::vector<double> crowding_;
  std::vector<std::int32_t> unpaired_;  // The members that this generation has yet to cross.
  Tally tally_;
  std::mutex mutex_;  // For the next.
  std::vector<std::unique_ptr<Crossover>> idle_crossovers_;
};

}  // namespace subtour
