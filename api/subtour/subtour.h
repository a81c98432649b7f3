// Shortest travelling-salesman tours, and the Held-Karp lower bound on their cost. Needs C++17.
//
//   namespace api = subtour::api;
//   const auto problem = api::Problem::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}});
//   const api::Bound bound = api::solve_bound(problem);  // *bound.lower_bound is 14.
//   const api::Tour tour = api::solve_tour(problem);     // tour.cities is 0, 1, 2, 3.
//
// Cities count from 0. Bad arguments throw std::invalid_argument, which names the cause. The
// library has no global state and prints nothing, and any number of solves may run at once.
//
// Later versions only add to this header: functions, enumerators, and members with defaults at the
// end of a struct.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

// The cost of an edge that may not be used. Any other cost is at most 1e15 in magnitude.
inline constexpr double no_edge = std::numeric_limits<double>::infinity();

enum class Metric {
  euclidean,
  manhattan,
  maximum,
  haversine,  // x is the latitude and y the longitude, in degrees; z is 0. Costs are kilometres.
  rounded_euclidean,  // To the nearest whole number, as TSPLIB's EUC_2D and EUC_3D.
};

enum class Direction { undirected, directed };

struct Point {
  double x = 0.0;
  double y = 0.0;
  double z = 0.0;
};

// The order of the ends matters only in a directed problem, here and below.
struct Edge {
  int from = 0;
  int to = 0;
  double cost = 0.0;
};

// An edge that every tour must use.
struct FixedEdge {
  int from = 0;
  int to = 0;
};

// Cities and costs. It never changes, so copies are cheap and threads may share it.
class Problem {
 public:
  [[nodiscard]] static Problem from_points(const std::vector<Point>& points,
                                           Metric metric = Metric::euclidean,
                                           const std::vector<FixedEdge>& fixed = {});
  // Going from i to j costs costs[i * city_count + j]. The diagonal is ignored. An undirected
  // matrix must be symmetric.
  [[nodiscard]] static Problem from_matrix(int city_count, std::vector<double> costs,
                                           Direction direction,
                                           const std::vector<FixedEdge>& fixed = {});
  // Only these edges may be used. None may be a loop, or be listed twice.
  [[nodiscard]] static Problem from_edges(int city_count, const std::vector<Edge>& edges,
                                          Direction direction,
                                          const std::vector<FixedEdge>& fixed = {});

  // Moving copies too, so no Problem is ever empty.
  Problem(const Problem&) = default;
  Problem& operator=(const Problem&) = default;

  [[nodiscard]] int city_count() const;

 private:
  struct Data;
  friend struct ProblemAccess;
  explicit Problem(Data data);

  std::shared_ptr<const Data> data_;
};

// From the strongest bound to the weakest.
enum class Relaxation {
  subtour,     // All subtour cuts: the Held-Karp bound.
  treetope_x,  // The cuts of `treetope`, then those of heaviest spanning trees of the solution.
  treetope,    // The cuts of a cheapest spanning tree.
  two_factor,  // Degrees alone.
};

struct Progress {
  std::string phase;  // A word to show. The set of words may change.
  int round = 0;
  double lower_bound = 0.0;        // The best so far, and valid.
  std::optional<double> length{};  // Of the best tour so far, in `solve_tour`.
};

struct Options {
  Relaxation relaxation = Relaxation::subtour;
  bool open_path = false;         // Visit every city, but do not return.
  std::optional<int> first_city;  // The ends of an open path, which are free unless given.
  std::optional<int> last_city;
  bool exact = false;                // Finish in exact arithmetic, and give `Bound::exact`.
  int threads = 0;                   // 0: all cores. The result does not depend on it.
  std::optional<double> time_limit;  // In seconds from the call.
  // Setting it to true, from any thread, ends the solve soon. It must outlive the solve.
  const std::atomic<bool>* cancel = nullptr;
  // Called on the calling thread as each phase starts. What it throws leaves the solve.
  std::function<void(const Progress&)> progress;
};

// Only a tour can be `feasible`: it is not proved shortest, though nothing cut the solve short.
enum class Status { optimal, infeasible, time_limit, cancelled, feasible };

struct SolutionEdge {
  int from = 0;
  int to = 0;
  double cost = 0.0;
  double value = 0.0;  // In (0, 1].
};

struct Bound {
  Status status = Status::optimal;    // Of the relaxation.
  std::optional<double> lower_bound;  // No tour costs less. Empty just if infeasible.
  std::string exact;                  // Such as "14" or "29/2", if asked for and optimal.
  std::string reason;                 // If infeasible: why, for people. It counts cities from 1.
  std::vector<SolutionEdge> edges;    // The fractional solution, if optimal.
};

[[nodiscard]] Bound solve_bound(const Problem& problem, const Options& options = {});

enum class Method {
  dual,       // Branch-and-cut, which goes on to a proof.
  heuristic,  // A good tour and the Held-Karp bound. It ends by itself, and soon.
  primal,     // Also goes on to a proof, by pivots from a tour and cuts that are tight at it.
};

// What is not explained here is as in `Options`.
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
};

struct Tour {
  // Unless all costs are whole numbers, `optimal` is to within 1e-9 of the sum of their magnitudes.
  Status status = Status::optimal;
  // In visiting order, with none twice. Empty if there is no tour, or none was found in time.
  std::vector<int> cities;
  std::optional<double> length;       // Empty just if `cities` is.
  std::optional<double> lower_bound;  // No tour costs less. Empty just if infeasible.
  std::string reason;                 // As in `Bound`.
};

[[nodiscard]] Tour solve_tour(const Problem& problem, const TourOptions& options = {});

}  // namespace subtour::api
