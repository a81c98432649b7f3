// How a run ended, and what it spent.
#pragma once

#include <array>
#include <cstdint>

#include "core/phase_seconds.h"
#include "core/pivot_counts.h"
#include "search/statistics.h"
#include "separation/cut_source.h"

namespace subtour {

// `feasible` is for a tour that is not proved shortest, though nothing cut the run short.
enum class Status : std::uint8_t { optimal, time_limit, interrupted, infeasible, feasible };

struct Statistics {
  PivotCounts pivots;
  std::int32_t rounds = 0;  // Batches of cuts added.
  std::int32_t tight_cuts = 0;
  std::int64_t nodes = 0;                             // Of a search.
  std::array<std::int64_t, cut_source_count> cuts{};  // Rows added, by CutSource.
  PhaseSeconds seconds;
};

// Adds what a search spends to the statistics of a run, however the search ends.
class SearchTally {
 public:
  explicit SearchTally(Statistics& total) : total_(total) {}
  SearchTally(const SearchTally&) = delete;
  SearchTally& operator=(const SearchTally&) = delete;
  ~SearchTally() { settle(); }

  [[nodiscard]] search::Statistics& spent() { return spent_; }
  // Brings the run's statistics up to date.
  void settle() {
    total_.pivots += spent_.pivots;
    total_.rounds += spent_.rounds;
    total_.nodes += spent_.nodes;
    for (std::size_t source = 0; source < spent_.cuts.size(); ++source)
      total_.cuts[source] += spent_.cuts[source];
    total_.seconds += spent_.seconds;
    spent_ = {};
  }

 private:
  Statistics& total_;
  search::Statistics spent_;
};

}  // namespace subtour
