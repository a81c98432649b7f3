// Near ties, which floating point cannot settle, against an independent exact solver.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "solver/bound/bound.h"
#include "tests/support/random_instances.h"
#include "verify/verify.h"

extern "C" {
#include <qsopt_ex/QSopt_ex.h>
}

namespace subtour {
namespace {

enum class Tie : std::uint8_t { last_bit, huge_and_close, tiny_beside_huge };

double draw_cost(Tie tie, RandomDraws& random) {
  const std::int32_t level = random.between(1, 3);
  const std::int32_t step = random.between(0, 2);
  if (tie == Tie::huge_and_close) return level * 1e12 + step;
  if (tie == Tie::tiny_beside_huge) return (level == 1 ? 1.0 : 1e12) + step;
  const double cost = 0.1 * level;
  return step == 0 ? cost : std::nextafter(cost, step == 1 ? 0.0 : 1.0);
}

Instance near_tie(Tie tie, int seed) {
  RandomDraws random(seed);
  const std::int32_t size = 6 + seed % 5;
  std::vector<double> costs(size * (size - 1) / 2);
  for (double& cost : costs) cost = draw_cost(tie, random);
  return {.city_count = size,
          .metric = Metric::matrix,
          .matrix = CostMatrix::symmetric(size, std::move(costs))};
}

// While it runs, QSopt_ex replaces GMP's allocator, so no number may pass in or out of this scope.
class QsoptScope {
 public:
  QsoptScope() {
    QSlog_set_handler([](const char* /*message*/, void* /*data*/) {}, nullptr);
    QSexactStart();
  }
  QsoptScope(const QsoptScope&) = delete;
  QsoptScope& operator=(const QsoptScope&) = delete;
  ~QsoptScope() { QSexactClear(); }
};

// The cities of the cut are the bits of `set`.
void add_cut(mpq_QSprob lp, const std::vector<CityPair>& edges, unsigned set, char sense) {
  mpq_class one = 1;
  const mpq_class two = 2;
  const int row = mpq_QSget_rowcount(lp);
  EXPECT_EQ(mpq_QSnew_row(lp, two.get_mpq_t(), sense, nullptr), 0);
  for (std::int32_t column = 0; column < count_of(edges); ++column) {
    const auto [u, v] = edges[column];
    if ((((set >> index_of(u)) ^ (set >> index_of(v))) & 1U) == 0) continue;
    EXPECT_EQ(mpq_QSchange_coef(lp, row, column, one.get_mpq_t()), 0);
  }
}

// The optimum with all cuts written out.
std::string optimum_by_qsopt(const Instance& instance) {
  const QsoptScope scope;
  mpq_QSprob lp = mpq_QScreate_prob("subtour", QS_MIN);
  const mpq_class zero = 0;
  const mpq_class one = 1;
  std::vector<CityPair> edges;
  for (const CityId v : IdRange<CityId>(instance.city_count)) {
    for (const CityId u : IdRange<CityId>(index_of(v))) {
      edges.push_back({u, v});
      const mpq_class cost(cost_of(instance, u, v));
      EXPECT_EQ(mpq_QSnew_col(lp, cost.get_mpq_t(), zero.get_mpq_t(), one.get_mpq_t(), nullptr), 0);
    }
  }
  for (std::int32_t city = 0; city < instance.city_count; ++city)
    add_cut(lp, edges, 1U << city, 'E');
  for (unsigned set = 1; set < 1U << (instance.city_count - 1); ++set) add_cut(lp, edges, set, 'G');
  int status = 0;
  EXPECT_EQ(QSexact_solver(lp, nullptr, nullptr, nullptr, DUAL_SIMPLEX, &status), 0);
  EXPECT_EQ(status, QS_LP_OPTIMAL);
  mpq_class optimum;
  EXPECT_EQ(mpq_QSget_objval(lp, reinterpret_cast<mpq_t*>(optimum.get_mpq_t())), 0);
  mpq_QSfree_prob(lp);
  return optimum.get_str();
}

// Returns the number of exact pivots.
std::int64_t check_near_tie(const Instance& instance) {
  const std::string expected = optimum_by_qsopt(instance);
  const BoundResult result = solve_bound(instance, {.certificate = true});
  EXPECT_EQ(result.exact.value().get_str(), expected);
  const Verdict verdict = verify_certificate(instance, result.certificate.value());
  EXPECT_TRUE(verdict.valid) << verdict.reason;

  const mpq_class optimum(expected);
  const double bound = solve_bound(instance, {}).lower_bound.value();
  EXPECT_LE(mpq_class(bound), optimum);
  EXPECT_NEAR(bound, optimum.get_d(), 1e-9 * optimum.get_d());
  return result.exact_pivots;
}

TEST(ExactBound, SettlesNearTiesAsQsoptDoesAndTheDefaultIsJustBelow) {
  std::int64_t exact_pivots = 0;
  for (const Tie tie : {Tie::last_bit, Tie::huge_and_close, Tie::tiny_beside_huge}) {
    for (int seed = 0; seed < seeds_to_try(40); ++seed) {
      SCOPED_TRACE(testing::Message() << "tie " << static_cast<int>(tie) << ", seed " << seed);
      exact_pivots += check_near_tie(near_tie(tie, seed));
    }
  }
  EXPECT_GT(exact_pivots, 0);
}

}  // namespace
}  // namespace subtour
