#include "tests/support/glpk_lp.h"

#include <glpk.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "core/disjoint_sets.h"

namespace subtour {
namespace {

// A column for each edge or arc. GLPK counts from 1.
class GlpkLp {
 public:
  GlpkLp(const Instance& instance, std::int32_t capacity) {
    for (const CityId u : IdRange<CityId>(instance.city_count)) {
      for (const CityId v : IdRange<CityId>(instance.city_count)) {
        if (instance.directed ? u != v : u < v) add_column(instance, u, v, capacity);
      }
    }
  }

  // The sum over the edges for which meets(u, v) holds. `type` is GLP_FX or GLP_LO.
  template <class Meets>
  void add_row(int type, double right_side, const Meets& meets) {
    std::vector<int> columns = {0};
    for (int at = 0; at < count_of(pairs_); ++at) {
      if (meets(pairs_[at].u, pairs_[at].v)) columns.push_back(at + 1);
    }
    const std::vector<double> ones(columns.size(), 1.0);
    const int row = glp_add_rows(lp_.get(), 1);
    glp_set_row_bnds(lp_.get(), row, type, right_side, right_side);
    glp_set_mat_row(lp_.get(), row, count_of(columns) - 1, columns.data(), ones.data());
  }

  std::optional<double> solve() {
    if (fixes_forbidden_edge_) return std::nullopt;
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    // The rational method has the last word, as huge costs defeat the tolerances of the other.
    if (glp_simplex(lp_.get(), &settings) != 0 || glp_exact(lp_.get(), &settings) != 0)
      throw std::runtime_error("GLPK failed");
    if (glp_get_status(lp_.get()) == GLP_NOFEAS) return std::nullopt;
    // It rounds real costs to nearby fractions, so its own objective is less accurate than this.
    double objective = 0.0;
    for (int column = 1; column <= count_of(pairs_); ++column) {
      objective += glp_get_obj_coef(lp_.get(), column) * glp_get_col_prim(lp_.get(), column);
    }
    return objective;
  }

  // The edges of an optimum in whole numbers. Requires a feasible solve().
  std::optional<std::vector<CityPair>> solve_in_whole_numbers() {
    for (int column = 1; column <= count_of(pairs_); ++column)
      glp_set_col_kind(lp_.get(), column, GLP_IV);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    if (glp_intopt(lp_.get(), &settings) != 0) throw std::runtime_error("GLPK failed");
    if (glp_mip_status(lp_.get()) != GLP_OPT) return std::nullopt;
    std::vector<CityPair> edges;
    for (int at = 0; at < count_of(pairs_); ++at) {
      if (glp_mip_col_val(lp_.get(), at + 1) > 0.5) edges.push_back(pairs_[at]);
    }
    return edges;
  }

 private:
  void add_column(const Instance& instance, CityId u, CityId v, std::int32_t capacity) {
    const bool is_fixed =
        std::any_of(instance.fixed_edges.begin(), instance.fixed_edges.end(), [&](CityPair pair) {
          return pair == CityPair{u, v} || (!instance.directed && pair == CityPair{v, u});
        });
    pairs_.push_back({u, v});
    const int column = glp_add_cols(lp_.get(), 1);  // Fixed at 0 until it gets bounds.
    const double cost = cost_of(instance, u, v);
    if (cost == forbidden) {
      fixes_forbidden_edge_ = fixes_forbidden_edge_ || is_fixed;
      return;
    }
    const int lower = is_fixed ? 1 : 0;
    const int bounded = lower == capacity ? GLP_FX : GLP_DB;
    glp_set_col_bnds(lp_.get(), column, capacity == no_capacity ? GLP_LO : bounded, lower,
                     capacity);
    glp_set_obj_coef(lp_.get(), column, cost);
  }

  std::unique_ptr<glp_prob, void (*)(glp_prob*)> lp_{glp_create_prob(), glp_delete_prob};
  std::vector<CityPair> pairs_;
  bool fixes_forbidden_edge_ = false;
};

}  // namespace

std::optional<double> glpk_bound(const Instance& instance, Relaxation relaxation) {
  GlpkLp lp(instance, /*capacity=*/1);
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    if (instance.directed) {
      lp.add_row(GLP_FX, 1, [&](CityId u, CityId) { return u == city; });
      lp.add_row(GLP_FX, 1, [&](CityId, CityId v) { return v == city; });
    } else {
      lp.add_row(GLP_FX, 2, [&](CityId u, CityId v) { return u == city || v == city; });
    }
  }
  if (relaxation == Relaxation::two_factor) return lp.solve();
  // Given the degrees, a set and its complement ask the same, so no set holds the last city.
  for (std::uint32_t set = 1; set < 1U << (instance.city_count - 1); ++set) {
    const auto holds = [&](CityId city) { return (set >> index_of(city) & 1U) != 0; };
    lp.add_row(GLP_LO, instance.directed ? 1 : 2, [&](CityId u, CityId v) {
      return instance.directed ? holds(u) && !holds(v) : holds(u) != holds(v);
    });
  }
  return lp.solve();
}

std::optional<double> glpk_shortest_tour(const Instance& instance) {
  GlpkLp lp(instance, 1);
  for (const CityId city : IdRange<CityId>(instance.city_count))
    lp.add_row(GLP_FX, 2, [&](CityId u, CityId v) { return u == city || v == city; });
  while (lp.solve()) {
    const std::optional<std::vector<CityPair>> edges = lp.solve_in_whole_numbers();
    if (!edges) break;
    DisjointSets cycles(instance.city_count);
    std::vector<CityId> closers;
    double length = 0.0;
    for (const auto& [u, v] : *edges) {
      if (!cycles.join(index_of(u), index_of(v))) closers.push_back(u);
      length += cost_of(instance, u, v);
    }
    if (closers.size() == 1) return length;
    for (const CityId closer : closers) {
      const auto is_in = [&](CityId city) {
        return cycles.find(index_of(city)) == cycles.find(index_of(closer));
      };
      lp.add_row(GLP_LO, 2, [&](CityId u, CityId v) { return is_in(u) != is_in(v); });
    }
  }
  return std::nullopt;
}

std::optional<double> glpk_degree_bound(const Instance& instance, const Demands& demands) {
  GlpkLp lp(instance, demands.capacity);
  for (const CityId city : demands.degrees.ids()) {
    lp.add_row(GLP_FX, demands.degrees[city],
               [&](CityId u, CityId v) { return u == city || v == city; });
  }
  return lp.solve();
}

}  // namespace subtour
