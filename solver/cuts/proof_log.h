// The proof of a search for tours, as far as it has come.
//
// It grows in *chapters*, which never change once they are closed and refer to nothing but the
// nodes of the search. So proofs from several runs or machines are joined by listing their
// chapters.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "core/tour_proof.h"
#include "search/journal.h"
#include "separation/table_builder.h"
#include "solver/pricing/problem.h"

namespace subtour {

struct Chapter {
  struct Bound {
    search::NodeId node;
    double bound;
    GridDuals duals;
  };
  struct Branching {
    search::NodeId node;
    Split split;
    std::array<search::NodeId, 2> children;
  };

  CutTable table;
  std::vector<Bound> bounds;
  std::vector<Branching> branchings;
};

using Chapters = std::vector<std::shared_ptr<const Chapter>>;

class ProofLog final : public search::Journal {
 public:
  explicit ProofLog(Chapters earlier = {}) : closed_(std::move(earlier)) {}

  void note(search::NodeId node, const search::Evidence& evidence) override;
  void note(search::NodeId node, const search::Branching& branching,
            std::array<search::NodeId, 2> children) override;
  // All so far. It closes the current one.
  [[nodiscard]] Chapters chapters();

 private:
  [[nodiscard]] std::int32_t number_of(const search::Row& row);

  std::mutex mutex_;
  Chapters closed_;
  Chapter current_;
  TableBuilder table_;
  std::unordered_map<std::uint64_t, std::int32_t> numbers_;  // By the hash of a row.
};

// The node of a certificate that each city of the problem is.
[[nodiscard]] IdVector<CityId, std::int32_t> nodes_of(const Problem& problem);

// The tree down to the first bound on each way that is enough, and only the cuts which that needs.
[[nodiscard]] ProofTree proof_tree(IdVector<CityId, std::int32_t> nodes,
                                   IdVector<CityId, double> tolls, const Chapters& chapters,
                                   const std::function<bool(double)>& is_enough);

}  // namespace subtour
