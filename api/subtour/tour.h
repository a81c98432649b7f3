// Shortest tours.
#pragma once

#include <subtour/bound.h>
#include <subtour/problem.h>
#include <subtour/run.h>
#include <subtour/shape.h>
#include <subtour/state.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

enum class Method {
  dual,       // Branch-and-cut, which goes on to a proof.
  heuristic,  // A good tour and the Held-Karp bound. It ends by itself, and soon.
  primal,     // Also goes on to a proof, by pivots from a tour and cuts that are tight at it.
};

struct Tour {
  // With whole costs, `optimal` means that no tour is shorter. With real costs, none is shorter by
  // more than `optimality_tolerance` times the sum of the magnitudes of this tour's costs, once a
  // constant has been taken off each city. What cannot be proved so is `feasible`.
  Status status = Status::optimal;
  // In visiting order, with none twice. Empty if there is no tour, or none was found in time.
  std::vector<int> cities;
  std::optional<double> length;       // Empty just if `cities` is.
  std::optional<double> lower_bound;  // No tour costs less. Empty just if infeasible.
  // For people: why there is no tour or, if `feasible` and not empty, why the proof was given up.
  std::string reason;
  Shape shape{};
  bool has_whole_costs = false;  // Whether the solve found all costs of the problem to be whole.
  Statistics statistics{};       // Of this solve, without those that it resumed.
  // If asked for, whatever the status.
  std::optional<Certificate> certificate{};  // Of the tour and the bound, or that there is no tour.
  std::optional<SearchState> state{};
};

// What is not explained here is as in the `Options` of bound.h.
struct TourOptions {
  Method method = Method::dual;
  bool open_path = false;
  std::optional<int> first_city;
  std::optional<int> last_city;
  double gap = 0.0;        // From 0 to 1. Stop once length - lower_bound <= gap * |length|.
  std::vector<int> start;  // Empty, or a tour to start from. The result is no longer.
  std::uint64_t seed = 1;
  int threads = 0;  // 0: all cores. With 1 and no limit, the same call gives the same tour.
  std::optional<double> time_limit;
  const std::atomic<bool>* cancel = nullptr;
  // Called on any of the solve's threads, one call at a time. What it throws leaves the solve.
  std::function<void(const Progress&)> progress;
  bool track_bound = true;
  // Called in the same way with each tour that is the best so far, so that a solve which throws
  // loses none. It is `feasible` with the bound -infinity, and has not been through the verifier.
  std::function<void(Tour)> better_tour{};
  PivotRule pivot_rule = PivotRule::fast;
  bool certificate = false;  // Give `Tour::certificate`. Not for a part of a state.
  bool keep_state = false;   // Give `Tour::state`.
  // Go on from here, with any method, seed and threads. A part that ends short of a proof for the
  // whole is `feasible`, or `time_limit` if no tour is known.
  std::optional<SearchState> resume{};
  // Called with the state every `save_interval` seconds, on a thread of its own and perhaps during
  // the other calls. It implies `keep_state`. What it throws leaves the solve, some time later.
  std::function<void(const SearchState&)> save{};
  double save_interval = 60.0;
};

// Refuses what `solve_tour` would refuse for any problem, so that none need be read first.
void check_options(const TourOptions& options);

// Refuses a state that a solve of this problem and shape could not resume.
void check_state(const Problem& problem, const SearchState& state, const Shape& shape = {});

// The result has been through the verifier: its tour is valid, has that length, and is not below
// the bound. Otherwise it throws std::logic_error.
[[nodiscard]] Tour solve_tour(const Problem& problem, const TourOptions& options = {});

// Refuses what `listed_from` would refuse for any tour of this shape: a path has its own start.
void check_can_rotate(const Shape& shape);
// The same round trip, with this city first. A result that has no tour stays as it is.
[[nodiscard]] Tour listed_from(Tour tour, int city);

// 1e-9.
[[nodiscard]] double optimality_tolerance();

// (length - lower_bound) / |length|, or 0 if the length is no greater. Otherwise nothing at length
// 0, or without a length or a finite bound.
[[nodiscard]] std::optional<double> gap_of(std::optional<double> length,
                                           std::optional<double> lower_bound);

}  // namespace subtour::api
