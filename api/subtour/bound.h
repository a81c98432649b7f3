// Lower bounds on the cost of a tour.
#pragma once

#include <subtour/problem.h>
#include <subtour/run.h>

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

enum class Relaxation {
  subtour,  // All subtour cuts: the Held-Karp bound.
  // Ever weaker.
  treetope_x,  // The cuts of `treetope`, then those of heaviest spanning trees of the solution.
  treetope,    // The cuts of a cheapest spanning tree.
  two_factor,  // Degrees alone.
  // Ever stronger than `subtour`.
  blossom,  // Also all blossom inequalities.
  comb,     // Also the combs that are found, which need not be all.
};

// How violated subtour cuts are found. The bound does not depend on it.
enum class Separator { automatic, decomposition, mincut };

// What a `Bound` holds of the LP.
enum class Keep {
  edges,           // `Bound::edges`, if optimal.
  nothing,         // Which saves time and memory.
  solution,        // `Bound::solution`. After a stop: the last point that met all degrees, if any.
  linear_program,  // `Bound::solution` with the whole final LP, if optimal.
};

struct Options {
  Relaxation relaxation = Relaxation::subtour;
  bool open_path = false;         // Visit every city, but do not return.
  std::optional<int> first_city;  // The ends of an open path, which are free unless given.
  std::optional<int> last_city;
  // Finish in exact arithmetic, and give `Bound::exact`. Not with `blossom` or `comb`.
  bool exact = false;
  int threads = 0;                   // 0: all cores. The result does not depend on it.
  std::optional<double> time_limit;  // In seconds from the call.
  // Setting it to true, from any thread, ends the solve soon. It must outlive the solve.
  const std::atomic<bool>* cancel = nullptr;
  // Called on the calling thread as each phase starts. What it throws leaves the solve.
  std::function<void(const Progress&)> progress;
  // With `progress`: spend up to a tenth more time on keeping the bound that it gets fresh.
  bool track_bound = true;
  // Give `Bound::certificate`. With `subtour` it implies `exact`. With `blossom` and `comb` it
  // proves the bound to be valid, whatever the status. The weaker relaxations have none.
  bool certificate = false;
  Keep keep = Keep::edges;
  Separator separator = Separator::automatic;
  PivotRule pivot_rule = PivotRule::fast;
};

struct SolutionEdge {
  int from = 0;
  int to = 0;
  double cost = 0.0;
  double value = 0.0;  // In (0, 1].
};

// A point of the LP with its cuts, for write.h. Like a Problem, it is cheap to copy and never
// empty.
class Solution {
 public:
  Solution(const Solution&) = default;
  Solution& operator=(const Solution&) = default;

  [[nodiscard]] std::vector<SolutionEdge> edges() const;

 private:
  struct Data;
  friend struct Access;
  explicit Solution(Data data);

  std::shared_ptr<const Data> data_;
};

// A proof, for verify.h and write.h. The same holds for it.
class Certificate {
 public:
  Certificate(const Certificate&) = default;
  Certificate& operator=(const Certificate&) = default;

 private:
  struct Data;
  friend struct Access;
  explicit Certificate(Data data);

  std::shared_ptr<const Data> data_;
};

struct Bound {
  Status status = Status::optimal;    // Of the relaxation.
  std::optional<double> lower_bound;  // No tour costs less. Empty just if infeasible.
  std::string exact;                  // Such as "14" or "29/2", if asked for and optimal.
  std::string reason;                 // If infeasible: why, for people. It counts cities from 1.
  std::vector<SolutionEdge> edges;    // The fractional solution, if optimal. See `Keep`.
  std::optional<Solution> solution{};
  std::optional<Certificate> certificate{};  // If asked for; for `subtour`, only if optimal.
  Statistics statistics{};
};

// Refuses what `solve_bound` would refuse for any problem, so that none need be read first.
void check_options(const Options& options);

[[nodiscard]] Bound solve_bound(const Problem& problem, const Options& options = {});

}  // namespace subtour::api
