// Branch-and-cut for a heaviest independent set: the client of search/.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "search/search.h"
#include "solver/independent_set/search/node_fixing.h"
#include "solver/independent_set/search/set_model.h"

namespace subtour::mis {

struct SetSearchOptions {
  std::uint64_t seed = 0;
  bool uses_heuristics = true;  // Without them, sets come from the LP alone.
  bool branches_early = false;  // After one round, whatever that has gained.
  PartSolver part_solver{};
};

class SetSearch final : public search::Client {
 public:
  // Requires positive weights. The graph and the incumbent must outlive it.
  SetSearch(const WeightedGraph& graph, Incumbent& incumbent, const Cliques& cliques,
            std::span<const double> duals, SetSearchOptions options);

  // Goes on for about so many pivots. At the deadline it throws Stopped.
  search::Failure run(std::int64_t pivots, const Deadline& deadline,
                      search::Statistics& statistics);
  [[nodiscard]] std::int32_t open_count() const { return tree_.open_count(); }
  [[nodiscard]] std::int64_t solved_components() const { return solved_components_; }

  [[nodiscard]] search::LpState root() override;
  [[nodiscard]] search::Levels levels() const override;
  [[nodiscard]] bool is_satisfied() const override { return incumbent_.is_proved(); }
  void raise_bound(double bound) override;
  void look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                          std::uint64_t seed) override;
  bool take_forced_solution(const search::NodeLp& lp) override;
  [[nodiscard]] search::CutPlan plan(bool is_root, double gap) const override;
  [[nodiscard]] search::NodeHook hook(bool is_root, std::uint64_t seed) override;
  [[nodiscard]] std::vector<search::Candidate> row_candidates(
      const search::NodeLp& lp) const override;

 private:
  [[nodiscard]] std::vector<search::RowRef> separate(const search::NodeLp& lp, std::int32_t prime,
                                                     std::uint64_t seed) const;
  void offer_if_independent(VertexMarks set);

  const WeightedGraph& graph_;
  Incumbent& incumbent_;
  SetSearchOptions options_;
  bool has_all_cliques_;
  SetModel model_;
  search::Context context_;
  search::Tree tree_;
  std::atomic<std::int64_t> solved_components_ = 0;
};

}  // namespace subtour::mis
