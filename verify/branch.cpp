#include "verify/branch.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "core/disjoint_sets.h"
#include "verify/doubtful_edges.h"
#include "verify/dual_sums.h"
#include "verify/sum_of_doubles.h"

namespace subtour::verify {
namespace {

constexpr std::size_t most_listed_per_city = 100;
constexpr std::size_t edges_per_batch = 1 << 20;

struct TooMany : std::exception {};

// The greatest double that is not above a + b. Knuth's two-sum gives the exact rounding error.
double sum_down(double a, double b) {
  const double sum = a + b;
  const double b_seen = sum - a;
  return (a - (sum - b_seen)) + (b - b_seen) < 0.0 ? std::nextafter(sum, -HUGE_VAL) : sum;
}

// Whether cost < sum * 2^exponent, exactly.
bool is_below(double cost, std::int64_t sum, std::int32_t exponent) {
  const double steps = std::clamp(std::floor(std::ldexp(cost, -exponent)), -0x1p62, 0x1p62);
  return static_cast<std::int64_t>(cost < 0.0 ? std::min(steps, -1.0) : steps) < sum;
}

// Whether cost - sum * 2^exponent > room, exactly. Floating point decides the clear cases.
bool is_beyond(double cost, std::int64_t sum, std::int32_t exponent, const mpq_class& room,
               double rough_room) {
  const double charge = std::ldexp(static_cast<double>(sum), exponent);
  const double excess = cost - charge - rough_room;
  const double error = 0x1p-48 * (std::abs(cost) + std::abs(charge) + rough_room) + DBL_MIN;
  return std::abs(excess) > error ? excess > 0.0 : cost - scaled(sum, exponent) > room;
}

}  // namespace

Branch::Branch(const Setting& setting) : setting_(&setting) {
  SumOfDoubles constant;
  for (const double toll : setting.tree.tolls) constant.add(2.0 * toll);
  for (const auto& [u, v] : setting.graph.fixed_edges()) {
    const CityPair ends = net_edge(u, v, 0.0).ends;
    constant.add(setting.graph.cost(u, v));
    constant.add(-setting.tree.tolls[ends.u]);
    constant.add(-setting.tree.tolls[ends.v]);
    required_.push_back({ends, 0.0});
    decided_.insert(ends);
  }
  constant_ = constant.value();
}

NetEdge Branch::net_edge(std::int32_t u, std::int32_t v, double cost) const {
  const auto [low, high] = std::minmax(setting_->cities[u], setting_->cities[v]);
  const IdVector<CityId, double>& tolls = setting_->tree.tolls;
  return {{low, high}, sum_down(cost, sum_down(-tolls[low], -tolls[high]))};
}

void Branch::for_each_of(std::span<const NetEdge> edges, const GridDuals& duals,
                         const Visit& visit) const {
  std::vector<CityPair> ends(edges.size());
  std::ranges::transform(edges, ends.begin(), &NetEdge::ends);
  const std::vector<std::int64_t> sums =
      dual_sums(duals, setting_->tree.table, setting_->cuts, ends);
  for (std::size_t at = 0; at < edges.size(); ++at) visit(edges[at], sums[at]);
}

// It may skip those whose reduced cost is at least the limit, if there is one.
void Branch::for_each_free_edge(const GridDuals& duals, const std::optional<mpq_class>& limit,
                                const Visit& visit) const {
  if (free_) {
    for_each_of(*free_, duals, visit);
    return;
  }
  const auto& [graph, tree, claim, cuts, cities] = *setting_;
  const std::vector<std::int64_t> shares = greatest_shares(duals, tree.table, cuts);
  std::vector<Certificate::Node> nodes;
  nodes.reserve(cities.size());
  for (const CityId city : cities) {
    const mpq_class share =
        scaled(shares[index_of(city)], duals.exponent) + (duals.is_ray ? 0.0 : tree.tolls[city]);
    // Under a ray of ones, every edge is in doubt.
    nodes.push_back({limit ? mpq_class(share + *limit / 2) : mpq_class(1), Certificate::no_cut});
  }
  std::vector<NetEdge> batch;
  for_each_doubtful_edge(graph, Duals(nodes, {}), duals.is_ray || !limit,
                         [&](std::int32_t u, std::int32_t v, double cost) {
                           const NetEdge edge = net_edge(u, v, cost);
                           if (!decided_.contains(edge.ends)) batch.push_back(edge);
                           if (batch.size() == edges_per_batch)
                             for_each_of(std::exchange(batch, {}), duals, visit);
                         });
  for_each_of(batch, duals, visit);
}

// Nothing if it is infinite.
std::optional<mpq_class> Branch::bound_by(const GridDuals& duals) const {
  check_sizes(duals, setting_->cuts, setting_->graph.size());
  Wide steps = 0;
  for (const std::int64_t dual : duals.cities) steps += 2 * Wide{dual};
  for (const auto& [cut, dual] : duals.cuts) {
    const Limits limits = limits_.contains(cut) ? limits_.at(cut) : Limits();
    require(dual >= 0 || limits.is_tight, "has a negative dual for a cut that need not be tight");
    steps += Wide{dual} * (setting_->cuts[cut].demand + (limits.is_slack ? 2 : 0));
  }
  SumOfDoubles costs;
  const auto use = [&](const NetEdge& edge, std::int64_t sum) {
    if (!duals.is_ray) costs.add(edge.cost);
    steps -= sum;
  };
  for_each_of(required_, duals, use);
  for_each_free_edge(duals, 0, [&](const NetEdge& edge, std::int64_t sum) {
    if (is_below(duals.is_ray ? 0.0 : edge.cost, sum, duals.exponent)) use(edge, sum);
  });
  if (!duals.is_ray) return constant_ + costs.value() + scaled(steps, duals.exponent);
  require(steps > 0, "has a ray that proves nothing");
  return std::nullopt;
}

void Branch::apply(const GridDuals& duals) {
  if (is_closed_) return;
  const Claim& claim = setting_->claim;
  const std::optional<mpq_class> bound = bound_by(duals);
  is_closed_ = !bound || claim.follows_from(*bound);
  if (is_closed_) return;
  narrow(duals,
         claim.bound ? std::optional<mpq_class>(*claim.bound - claim.step - *bound) : std::nullopt);
}

// A tour that goes against a reduced cost is longer than the bound by that much. For a negative one
// that holds only if the bound has counted it, so those come from the very pass that it made.
void Branch::narrow(const GridDuals& duals, const std::optional<mpq_class>& room) {
  const double rough_room = room ? room->get_d() : 0.0;
  const auto is_decisive = [&](double cost, std::int64_t sum) {
    return room && is_beyond(cost, sum, duals.exponent, *room, rough_room);
  };
  std::vector<NetEdge> needed;
  std::vector<NetEdge> left;
  const auto keep = [&](const NetEdge& edge, std::int64_t sum) {
    if (!is_decisive(edge.cost, sum)) left.push_back(edge);
    if (left.size() > most_listed_per_city * setting_->cities.size()) throw TooMany();
  };
  for_each_free_edge(duals, 0, [&](const NetEdge& edge, std::int64_t sum) {
    if (is_decisive(-edge.cost, -sum)) {
      needed.push_back(edge);
    } else if (free_) {
      keep(edge, sum);
    }
  });
  required_.insert(required_.end(), needed.begin(), needed.end());
  if (!free_) {
    for (const NetEdge& edge : needed) decided_.insert(edge.ends);
    try {
      for_each_free_edge(
          duals, room ? std::optional<mpq_class>(*room + setting_->claim.step) : room, keep);
    } catch (const TooMany&) {
      return;
    }
  }
  free_ = std::move(left);
  decided_.clear();
}

void Branch::take_side(const Split& split, bool is_second) {
  const auto& [graph, tree, claim, cuts, cities] = *setting_;
  if (split.cut != Split::no_cut) {
    require(split.cut >= 0 && split.cut < count_of(cuts) && cuts[split.cut].modulus == 1,
            "splits on a cut that is rounded, or does not exist");
    Limits& limits = limits_[split.cut];
    (is_second ? limits.is_slack : limits.is_tight) = true;
    is_closed_ = limits.is_slack && limits.is_tight;
    return;
  }
  const CityPair ends = split.edge;
  require(CityId{0} <= ends.u && ends.u < ends.v && ends.v < CityId{graph.size()},
          "splits on an edge that does not join two cities, the smaller first");
  if (std::ranges::find(required_, ends, &NetEdge::ends) != required_.end()) {
    is_closed_ = !is_second;
    return;
  }
  const double cost = graph.cost(tree.nodes[ends.u], tree.nodes[ends.v]);
  const auto is_it = [&](const NetEdge& edge) { return edge.ends == ends; };
  const bool was_free =
      free_ ? std::erase_if(*free_, is_it) > 0 : decided_.insert(ends).second && cost != forbidden;
  is_closed_ = is_second && !was_free;
  if (is_second && was_free)
    required_.push_back(net_edge(tree.nodes[ends.u], tree.nodes[ends.v], cost));
}

void Branch::try_required_edges() {
  const auto& [graph, tree, claim, cuts, cities] = *setting_;
  if (is_closed_ || count_of(required_) < graph.size()) return;
  IdVector<CityId, std::int32_t> degrees(graph.size(), 0);
  DisjointSets parts(graph.size());
  std::int32_t cycles = 0;
  SumOfDoubles length;
  for (const auto& [ends, cost] : required_) {
    is_closed_ = ++degrees[ends.u] > 2 || ++degrees[ends.v] > 2 || is_closed_;
    cycles += parts.join(index_of(ends.u), index_of(ends.v)) ? 0 : 1;
    length.add(graph.cost(tree.nodes[ends.u], tree.nodes[ends.v]));
  }
  is_closed_ = is_closed_ || cycles > 1 || claim.follows_from(length.value());
}

}  // namespace subtour::verify
