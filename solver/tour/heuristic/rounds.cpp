#include "solver/tour/heuristic/rounds.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "solver/tour/heuristic/chained_search.h"

namespace subtour {
namespace {

// Beyond these, moves shift so many cities that it pays to search district by district.
constexpr std::int32_t most_cities_to_kick_whole = 4000;
constexpr std::int32_t most_cities_to_descend_whole = 16384;
constexpr std::int32_t longest_stretch = 8192;
constexpr std::int32_t cities_per_seam_district = 16384;
constexpr double kicks_per_city_and_round = 0.1;

// Where part number `part` starts, if the items are shared out evenly.
std::int32_t start_of(std::int32_t part, std::int32_t parts, std::int32_t items) {
  return static_cast<std::int32_t>(std::int64_t{items} * part / parts);
}

// True of points, which are in the order of a k-d tree.
bool has_local_numbers(const Candidates& candidates, std::int32_t city_count) {
  std::int64_t far = 0;
  for (std::int32_t city = 0; city < city_count; ++city) {
    for (const Candidate& candidate : candidates[city]) {
      if (std::abs(index_of(candidate.head) - city) > cities_per_seam_district / 4) ++far;
    }
  }
  return 4 * far < count_of(candidates.all());
}

Cycle search_whole(const SearchSpace& space, const Candidates& candidates, const Cycle& cycle,
                   const Effort& effort) {
  District district(space, candidates, cycle, places_in(cycle), run_of(0, count_of(cycle)));
  SearchPlan plan{.kicks = effort.kicks,
                  .seed = effort.seed,
                  .enough = space.weights.of_tour(effort.enough, space.problem.fixed_edges),
                  .deadline = effort.deadline};
  for (const CityId city : IdRange<CityId>(district.size())) plan.centres.push_back(city);
  return district.expand(cycle, search_district(district, plan));
}

class Round {
 public:
  Round(const SearchSpace& space, const Candidates& candidates, Cycle& cycle, const Effort& effort,
        bool is_first)
      : space_(space),
        candidates_(candidates),
        cycle_(cycle),
        size_(count_of(cycle)),
        effort_(effort),
        is_first_(is_first),
        is_seam_(size_, 0) {}

  void search_stretches() {
    std::rotate(cycle_.begin(), cycle_.begin() + static_cast<std::int32_t>(effort_.seed % size_),
                cycle_.end());
    const Places places = places_in(cycle_);
    const std::int32_t count = 2 * chunk_count(size_, 2 * longest_stretch);
    for_each_task(count, [&](std::int32_t task) {
      if (effort_.deadline.passed()) return;
      const std::int32_t first = start_of(task, count, size_);
      District district(space_, candidates_, cycle_, places,
                        run_of(first, start_of(task + 1, count, size_)));
      std::vector<CityId> centres;
      for (const CityId city : IdRange<CityId>(district.size())) {
        const CityId original = district.original(city);
        if (district.candidates(city).size() == candidates_[index_of(original)].size()) {
          centres.push_back(city);
        } else {
          is_seam_[original] = 1;
        }
      }
      Cycle tour = search(district, std::move(centres), task);
      // The pinned edge from the last city to the first must close the array again.
      std::rotate(tour.begin(), std::ranges::find(tour, CityId{0}), tour.end());
      if (index_of(tour.back()) != district.size() - 1) std::reverse(tour.begin() + 1, tour.end());
      for (std::int32_t at = 0; at < district.size(); ++at)
        cycle_[first + at] = district.original(tour[at]);
    });
  }

  void search_seams(std::int32_t count) {
    const auto shift = static_cast<std::int32_t>(scramble(effort_.seed) % size_);
    for (std::int32_t part = 0; part < count && !effort_.deadline.passed(); ++part) {
      const Places places = places_in(cycle_);
      std::vector<std::int32_t> members =
          run_of(start_of(part, count, size_), start_of(part + 1, count, size_));
      for (std::int32_t& member : members) member = places[CityId{(member + shift) % size_}];
      std::ranges::sort(members);
      District district(space_, candidates_, cycle_, places, std::move(members));
      std::vector<CityId> centres;
      for (const CityId city : IdRange<CityId>(district.size())) {
        if (is_seam_[district.original(city)] != 0) centres.push_back(city);
      }
      cycle_ = district.expand(cycle_, search(district, std::move(centres), -1 - part));
    }
  }

 private:
  [[nodiscard]] Cycle search(District& district, std::vector<CityId> centres,
                             std::int32_t task) const {
    const double share = static_cast<double>(centres.size()) / size_;
    return search_district(district,
                           {.centres = std::move(centres),
                            .descends_first = is_first_,
                            .kicks = std::llround(share * static_cast<double>(effort_.kicks)),
                            .seed = effort_.seed + task,
                            .deadline = effort_.deadline});
  }

  const SearchSpace& space_;
  const Candidates& candidates_;
  Cycle& cycle_;
  std::int32_t size_;
  Effort effort_;
  bool is_first_;
  IdVector<CityId, std::uint8_t> is_seam_;
};

}  // namespace

Cycle search_in_rounds(const SearchSpace& space, const Candidates& candidates, Cycle cycle,
                       const Effort& effort) {
  const std::int32_t size = count_of(cycle);
  if (size <= (effort.kicks > 0 ? most_cities_to_kick_whole : most_cities_to_descend_whole))
    return search_whole(space, candidates, cycle, effort);
  const std::int32_t seam_districts =
      has_local_numbers(candidates, size) ? chunk_count(size, cities_per_seam_district) : 1;
  const auto per_round = static_cast<std::int64_t>(kicks_per_city_and_round * size);
  // The first round has no kicks, which are wasted on a tour that plain search can still improve.
  Effort part{.seed = effort.seed, .deadline = effort.deadline};
  for (std::int64_t left = effort.kicks; !effort.deadline.passed();
       part.kicks = std::min(left, per_round)) {
    part.seed = scramble(part.seed);
    Round round(space, candidates, cycle, part, part.kicks == 0);
    round.search_stretches();
    round.search_seams(seam_districts);
    left -= part.kicks;
    if (left <= 0) break;
    if (effort.enough > -infinity && length_of(space.problem, cycle) <= effort.enough) break;
  }
  return cycle;
}

}  // namespace subtour
