// Usage: subtour_rounds FILE [OUT]
// Solves the subtour LP on one thread, and prints the bound and the seconds of the simplex methods
// as `subtour bound --json` does. OUT receives the sequence of LPs, for other solvers to repeat.
#include <fmt/format.h>

#include <cstdio>
#include <exception>
#include <fstream>
#include <optional>
#include <stdexcept>

#include "bench/rounds/recorder.h"
#include "core/parallel.h"
#include "io/read_instance.h"
#include "solver/bound/relaxation.h"

namespace subtour {
namespace {

// The listener is called while no stopwatch runs, so the statistics leave out the writing.
void solve(const Instance& instance, RoundRecorder* recorder) {
  if (instance.city_count < 3) throw std::runtime_error("needs three cities or more");
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics, [&](Phase phase) {
    const std::optional<Lp<double>>& lp = solver.lp();
    if (recorder == nullptr || !lp) return;
    recorder->end_solve(*lp);
    if (phase == Phase::primal || phase == Phase::dual) recorder->begin_solve(*lp);
  });
  const std::optional<double> bound = solver.solve(Relaxation::subtour);
  const std::optional<Lp<double>>& lp = solver.lp();
  if (!bound || !lp) throw std::runtime_error("the LP is infeasible");
  if (recorder != nullptr) recorder->end_solve(*lp);
  fmt::print("{{\"lower_bound\":{},\"seconds\":{{\"primal\":{},\"dual\":{}}}}}\n", *bound,
             statistics.seconds.primal, statistics.seconds.dual);
}

void run(const char* file, const char* out_path) {
  const LoadedInstance loaded = read_instance(file);
  std::ofstream out;
  if (out_path != nullptr) out.open(out_path);
  RoundRecorder recorder(out);
  with_threads(1, [&] { solve(loaded.instance, out.is_open() ? &recorder : nullptr); });
  if (out_path != nullptr && !out.flush()) {
    throw std::runtime_error(fmt::format("cannot write {}", out_path));
  }
}

}  // namespace
}  // namespace subtour

int main(int argc, char** argv) {
  if (argc != 2 && argc != 3) {
    std::fputs("Usage: subtour_rounds FILE [OUT]\n", stderr);
    return 2;
  }
  try {
    subtour::run(argv[1], argc == 3 ? argv[2] : nullptr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "subtour_rounds: %s\n", error.what());
    return 1;
  }
  return 0;
}
