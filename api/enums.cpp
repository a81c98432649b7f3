#include "api/enums.h"

#include <array>
#include <stdexcept>

#include "api/access.h"
#include "api/refusal.h"
#include "io/read_instance.h"

namespace subtour::api {
namespace {

template <class Public, class Internal>
struct Entry {
  Public value;
  Internal internal;
  const char* name = "";  // If front ends know it by a word.
};

template <class Public, class Internal, std::size_t size>
struct Table {
  const char* noun;
  std::array<Entry<Public, Internal>, size> entries;

  [[nodiscard]] const Entry<Public, Internal>& at(Public value) const {
    for (const auto& entry : entries) {
      if (entry.value == value) return entry;
    }
    reject("unknown {} {}", noun, static_cast<int>(value));
  }
  [[nodiscard]] Public value_of(Internal internal) const {
    for (const auto& entry : entries) {
      if (entry.internal == internal) return entry.value;
    }
    throw std::logic_error(fmt::format("{} {} is not public", noun, static_cast<int>(internal)));
  }
  [[nodiscard]] Names<Public> names() const {
    Names<Public> names;
    names.reserve(size);
    for (const auto& entry : entries) names.emplace_back(entry.name, entry.value);
    return names;
  }
};

constexpr Table<Direction, bool, 2> directions{
    "direction", {{{Direction::undirected, false}, {Direction::directed, true}}}};

constexpr Table<Format, subtour::Format, 4> formats{
    "format",
    {{{Format::tsplib, subtour::Format::tsplib, "tsplib"},
      {Format::points, subtour::Format::points, "points"},
      {Format::matrix, subtour::Format::matrix, "matrix"},
      {Format::edges, subtour::Format::edges, "edges"}}}};

constexpr Table<Keep, subtour::Keep, 4> keeps{
    "value of keep",
    {{{Keep::edges, subtour::Keep::final_support},
      {Keep::nothing, subtour::Keep::nothing},
      {Keep::solution, subtour::Keep::support},
      {Keep::linear_program, subtour::Keep::all_columns}}}};

constexpr Table<LpFormat, subtour::LpFormat, 2> lp_formats{
    "format", {{{LpFormat::mps, subtour::LpFormat::mps}, {LpFormat::lp, subtour::LpFormat::lp}}}};

constexpr Table<Method, TourMethod, 3> methods{
    "method",
    {{{Method::dual, TourMethod::dual, "dual"},
      {Method::primal, TourMethod::primal, "primal"},
      {Method::heuristic, TourMethod::heuristic, "heuristic"}}}};

// Their names are those of the files, which io/ knows.
constexpr Table<Metric, subtour::Metric, 11> metrics{
    "metric",
    {{{Metric::euclidean, subtour::Metric::euclidean},
      {Metric::manhattan, subtour::Metric::manhattan},
      {Metric::maximum, subtour::Metric::maximum},
      {Metric::haversine, subtour::Metric::haversine},
      {Metric::rounded_euclidean, subtour::Metric::rounded_euclidean},
      {Metric::rounded_manhattan, subtour::Metric::rounded_manhattan},
      {Metric::rounded_maximum, subtour::Metric::rounded_maximum},
      {Metric::ceiling, subtour::Metric::ceiling},
      {Metric::att, subtour::Metric::att},
      {Metric::geo, subtour::Metric::geo},
      {Metric::geom, subtour::Metric::geom}}}};

constexpr Table<PivotRule, subtour::PivotRule, 2> pivot_rules{
    "pivot rule",
    {{{PivotRule::fast, subtour::PivotRule::fast, "fast"},
      {PivotRule::lexicographic, subtour::PivotRule::lexicographic, "lexicographic"}}}};

constexpr Table<RandomKind, subtour::RandomKind, 3> random_kinds{
    "kind",
    {{{RandomKind::uniform, subtour::RandomKind::uniform, "uniform"},
      {RandomKind::clustered, subtour::RandomKind::clustered, "clustered"},
      {RandomKind::matrix, subtour::RandomKind::matrix, "matrix"}}}};

constexpr Table<Relaxation, subtour::Relaxation, 6> relaxations{
    "relaxation",
    {{{Relaxation::subtour, subtour::Relaxation::subtour, "subtour"},
      {Relaxation::two_factor, subtour::Relaxation::two_factor, "two-factor"},
      {Relaxation::treetope, subtour::Relaxation::treetope, "treetope"},
      {Relaxation::treetope_x, subtour::Relaxation::treetope_x, "treetope-x"},
      {Relaxation::blossom, subtour::Relaxation::blossom, "blossom"},
      {Relaxation::comb, subtour::Relaxation::comb, "comb"}}}};

constexpr Table<Separator, subtour::Separator, 3> separators{
    "separator",
    {{{Separator::automatic, subtour::Separator::automatic, "auto"},
      {Separator::decomposition, subtour::Separator::decomposition, "decomposition"},
      {Separator::mincut, subtour::Separator::mincut, "mincut"}}}};

constexpr Table<Status, subtour::Status, 5> statuses{
    "status",
    {{{Status::optimal, subtour::Status::optimal, "optimal"},
      {Status::feasible, subtour::Status::feasible, "feasible"},
      {Status::infeasible, subtour::Status::infeasible, "infeasible"},
      {Status::time_limit, subtour::Status::time_limit, "time-limit"},
      {Status::cancelled, subtour::Status::interrupted, "interrupted"}}}};

}  // namespace

subtour::Format internal(Format format) { return formats.at(format).internal; }
subtour::Keep internal(Keep keep) { return keeps.at(keep).internal; }
subtour::LpFormat internal(LpFormat format) { return lp_formats.at(format).internal; }
TourMethod internal(Method method) { return methods.at(method).internal; }
subtour::Metric internal(Metric metric) { return metrics.at(metric).internal; }
subtour::PivotRule internal(PivotRule rule) { return pivot_rules.at(rule).internal; }
subtour::RandomKind internal(RandomKind kind) { return random_kinds.at(kind).internal; }
subtour::Relaxation internal(Relaxation relaxation) { return relaxations.at(relaxation).internal; }
subtour::Separator internal(Separator separator) { return separators.at(separator).internal; }
bool is_directed(Direction direction) { return directions.at(direction).internal; }

LpFormat public_format(subtour::LpFormat format) { return lp_formats.value_of(format); }
Metric public_metric(subtour::Metric metric) { return metrics.value_of(metric); }
Status public_status(subtour::Status status) { return statuses.value_of(status); }

Names<Format> format_names() { return formats.names(); }
Names<Method> method_names() { return methods.names(); }
Names<PivotRule> pivot_rule_names() { return pivot_rules.names(); }
Names<RandomKind> random_kind_names() { return random_kinds.names(); }
Names<Relaxation> relaxation_names() { return relaxations.names(); }
Names<Separator> separator_names() { return separators.names(); }

std::string name_of(Method method) { return methods.at(method).name; }
std::string name_of(Relaxation relaxation) { return relaxations.at(relaxation).name; }
std::string name_of(Status status) { return statuses.at(status).name; }

std::optional<Metric> metric_named(std::string_view name) {
  const std::optional<subtour::Metric> metric = subtour::metric_named(name);
  return metric ? std::optional(public_metric(*metric)) : std::nullopt;
}

std::string metric_name(const Problem& problem) {
  const Instance& instance = instance_of(problem);
  return std::string(subtour::metric_name(instance.metric, instance.dimensions));
}

}  // namespace subtour::api
