#include <glpk.h>
#include <gtest/gtest.h>

#include <memory>
#include <string>

#include "io/write/lp_file.h"
#include "solver/bound/bound.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/layouts.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

using Model = std::unique_ptr<glp_prob, decltype(&glp_delete_prob)>;

Model read_back(const LpSolution& solution, LpFormat format, int mps_layout = GLP_MPS_FILE) {
  const ScratchFolder folder;
  const std::string path = folder.file("model", lp_file_text(solution, format, "a\nnamé"));
  Model model(glp_create_prob(), glp_delete_prob);
  glp_term_out(GLP_OFF);
  EXPECT_EQ(format == LpFormat::mps ? glp_read_mps(model.get(), mps_layout, nullptr, path.c_str())
                                    : glp_read_lp(model.get(), nullptr, path.c_str()),
            0);
  return model;
}

void expect_optimum(const Model& model, double bound) {
  EXPECT_EQ(glp_simplex(model.get(), nullptr), 0);
  EXPECT_EQ(glp_exact(model.get(), nullptr), 0);
  EXPECT_EQ(glp_get_status(model.get()), GLP_OPT);
  EXPECT_NEAR(glp_get_obj_val(model.get()), bound, 1e-8 * (1 + std::abs(bound)));
}

void expect_same_lp(const Instance& instance, bool open,
                    Relaxation relaxation = Relaxation::subtour) {
  const BoundResult result = solve_bound(
      instance,
      {.shape = {.open = open}, .relaxation = relaxation, .keep = Keep::all_columns, .threads = 1});
  if (result.status == Status::infeasible) return;
  const LpSolution& solution = result.solution.value();
  for (const LpFormat format : {LpFormat::mps, LpFormat::lp}) {
    const Model model = read_back(solution, format);
    expect_optimum(model, *result.lower_bound);
    for (int at = 0; at < count_of(solution.columns); ++at)
      ASSERT_EQ(glp_get_obj_coef(model.get(), at + 1), solution.columns[at].cost);
  }
}

TEST(LpFile, GlpkReadsTheSameCostsAndFindsTheBound) {
  for (int kind = 0; kind < instance_kind_count; ++kind)
    for (int seed = 0; seed < 4; ++seed) {
      SCOPED_TRACE(instance_kind_names[kind] + std::to_string(seed));
      expect_same_lp(random_instance(static_cast<InstanceKind>(kind), 20, seed), seed % 2 == 1);
    }
}

TEST(LpFile, HoldsBlossomsAndCombs) {
  for (int kind = 0; kind < instance_kind_count; ++kind)
    for (int seed = 0; seed < 4; ++seed) {
      SCOPED_TRACE(instance_kind_names[kind] + std::to_string(seed));
      expect_same_lp(random_instance(static_cast<InstanceKind>(kind), 40, seed), seed % 2 == 1,
                     seed < 2 ? Relaxation::blossom : Relaxation::comb);
    }
}

TEST(LpFile, DeepCutsGiveAnEdgeThreeEntries) {
  const BoundResult result = solve_bound(spiral(700), {.keep = Keep::all_columns, .threads = 1});
  const LpSolution& solution = result.solution.value();
  for (const LpFormat format : {LpFormat::mps, LpFormat::lp}) {
    const Model model = read_back(solution, format);
    EXPECT_EQ(glp_get_num_cols(model.get()), count_of(solution.columns) + count_of(solution.cuts));
    EXPECT_LE(glp_get_num_nz(model.get()), 3 * glp_get_num_cols(model.get()));
    EXPECT_EQ(glp_simplex(model.get(), nullptr), 0);
    EXPECT_NEAR(glp_get_obj_val(model.get()), result.lower_bound.value(), 1e-5);
  }
}

TEST(LpFile, OneOrTwoCitiesGiveAnLpToo) {
  Instance instance;
  for (const double x : {0.0, 7.0}) {
    instance.points.push_back({x, 0, 0});
    ++instance.city_count;
    for (const bool open : {false, true}) expect_same_lp(instance, open);
  }
}

TEST(LpFile, ShortCostsAreAlsoFixedMps) {
  for (const int size : {999, 1001}) {
    LpSolution ring{.city_count = size, .node_cuts = std::vector(size, LpSolution::no_cut)};
    for (int city = 0; city < size; ++city)
      ring.columns.push_back({city, (city + 1) % size, -99'999'999'999, 1, city == 0});
    EXPECT_EQ(glp_get_num_cols(read_back(ring, LpFormat::mps, GLP_MPS_DECK).get()), size);
  }
}

TEST(LpFile, TheEndingDecidesTheFormat) {
  EXPECT_EQ(lp_format_of("a.lp.MPS"), LpFormat::mps);
  EXPECT_EQ(lp_format_of("a.lp"), LpFormat::lp);
  EXPECT_EQ(lp_format_of("help"), std::nullopt);
}

}  // namespace
}  // namespace subtour
