#include "solver/tour/heuristic/population.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "core/parallel.h"

namespace subtour {
namespace {

// The pairs of a batch do not see each other's changes to the entropy, so it is a small share.
constexpr std::int32_t batches_per_generation = 4;
constexpr std::int32_t fewest_pairs_per_batch = 4;
constexpr std::int32_t pairs_to_sample = 4;

}  // namespace

Population::Population(const SearchSpace& space, Cycle champion, std::uint64_t seed,
                       const Deadline& deadline)
    : links_(space, deadline),
      champion_(links_, std::move(champion)),
      random_(seed),
      crowding_{0.0, 0.0} {}

template <class Work>
auto Population::with_crossover(const Work& work) {
  std::unique_ptr<Crossover> crossover;
  {
    const std::scoped_lock lock(mutex_);
    if (!idle_crossovers_.empty()) {
      crossover = std::move(idle_crossovers_.back());
      idle_crossovers_.pop_back();
    }
  }
  if (!crossover) crossover = std::make_unique<Crossover>(links_, champion_.places.size());
  auto result = work(*crossover);
  const std::scoped_lock lock(mutex_);
  idle_crossovers_.push_back(std::move(crossover));
  return result;
}

const Member& Population::lightest() const {
  return *std::ranges::min_element(members_, {}, &Member::weight);
}

double Population::typical_gain() {
  AlternatingCycles cycles(champion_.places.size());
  std::vector<double> gains;
  for (std::int32_t at = 0; at < pairs_to_sample && at + 1 < size(); ++at) {
    cycles.find(links_, members_[at], members_[at + 1], random_);
    for (std::int32_t number = 0; number < cycles.size(); ++number) {
      const std::span<const Stride> cycle = cycles.cycle(number, 0);
      const auto gain = static_cast<double>(std::abs(gain_of(links_, cycle)));
      if (gain > 0.0) gains.push_back(2 * gain / count_of(cycle));
    }
  }
  if (gains.empty()) return 0.0;
  const auto median = gains.begin() + count_of(gains) / 2;
  std::ranges::nth_element(gains, median);
  return *median;
}

void Population::add(Cycle cycle, const Deadline& deadline) {
  const Member& member = members_.emplace_back(links_, std::move(cycle));
  for (std::int32_t f = count_of(crowding_); f <= size() + 1; ++f)
    crowding_.push_back(f * std::log(f) - (f - 1) * std::log(f - 1));
  for (const CityId city : member.links_at.ids()) {
    for (const LinkId link : member.links_at[city]) {
      if (city < links_.other_end(link, city)) links_.add_holders(link, 1);
    }
  }
  unpaired_.clear();
  challenge_with(member, deadline);
}

void Population::clear() {
  for (const LinkId link : IdRange<LinkId>(links_.size()))
    links_.add_holders(link, -links_.holders(link));
  members_.clear();
  unpaired_.clear();
}

std::optional<Tally> Population::breed(double temperature, const Deadline& deadline) {
  if (unpaired_.empty()) {
    unpaired_.resize(size());
    std::iota(unpaired_.begin(), unpaired_.end(), 0);
    random_.shuffle(unpaired_);
    unpaired_.resize(size() - size() % 2);
    tally_ = {};
  }
  const std::int32_t pairs =
      std::min(count_of(unpaired_) / 2,
               std::max(chunk_count(size() / 2, batches_per_generation), fewest_pairs_per_batch));
  const std::int32_t first = count_of(unpaired_) - 2 * pairs;
  const std::uint64_t seed = random_.next();
  std::vector<Crossover::Outcome> outcomes(pairs);
  for_each_task(pairs, [&](std::int32_t pair) {
    if (deadline.passed()) return;
    outcomes[pair] = with_crossover([&](Crossover& crossover) {
      return crossover.trade(members_[unpaired_[first + 2 * pair]],
                             members_[unpaired_[first + 2 * pair + 1]], {temperature, crowding_},
                             seed + pair, deadline);
    });
  });
  unpaired_.resize(first);
  for (const auto& [tally, changes] : outcomes) {
    tally_.adopted += tally.adopted;
    tally_.held_back += tally.held_back;
    for (const auto& [city, gone, come] : changes) {
      if (city < links_.other_end(gone, city)) links_.add_holders(gone, -1);
      if (city < links_.other_end(come, city)) links_.add_holders(come, 1);
    }
  }
  if (!unpaired_.empty()) return std::nullopt;
  const Member& leader = lightest();
  challenge_with(leader.weight < champion_.weight ? leader : members_[random_.below(size())],
                 deadline);
  return tally_;
}

void Population::take_gains(const Member& giver, const Deadline& deadline) {
  with_crossover([&](Crossover& crossover) {
    return crossover.take(champion_, giver, {0.0, crowding_}, random_.next(), deadline);
  });
}

void Population::challenge_with(const Member& member, const Deadline& deadline) {
  if (member.weight < champion_.weight) {
    const Member beaten = std::exchange(champion_, member);
    take_gains(beaten, deadline);
  } else {
    take_gains(member, deadline);
  }
}

void Population::challenge(Cycle cycle, const Deadline& deadline) {
  challenge_with(Member(links_, std::move(cycle)), deadline);
}

}  // namespace subtour
