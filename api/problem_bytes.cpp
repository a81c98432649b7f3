// A Problem as bytes, which carry it to another process.
#include <cmath>
#include <string_view>
#include <utility>

#include "api/access.h"
#include "api/refusal.h"
#include "core/hash.h"
#include "io/roads/stops.h"
#include "solver/tour/state/archive.h"

namespace subtour::api {
namespace {

constexpr std::string_view problem_heading = "subtour-problem 1\n";
constexpr std::size_t checksum_size = 8;

std::uint64_t digest_of(std::string_view bytes) {
  std::uint64_t digest = bytes.size();
  for (; bytes.size() >= checksum_size; bytes.remove_prefix(checksum_size)) {
    std::uint64_t word = 0;
    ByteReader(bytes).word(word);
    digest = scramble(digest ^ word);
  }
  for (const char rest : bytes) digest = scramble(digest ^ static_cast<unsigned char>(rest));
  return digest;
}

void transfer_matrix(ByteWriter& archive, const Instance& instance) {
  for (const CityId city : IdRange<CityId>(instance.city_count)) {
    for (const double cost : instance.matrix.row(city))
      archive.word(std::isnan(cost) ? 0.0 : cost);  // The diagonal may hold anything.
  }
}

void transfer_matrix(ByteReader& archive, Instance& instance) {
  const auto size = static_cast<std::size_t>(instance.city_count);
  std::vector<double> costs(instance.directed ? size * size : size * (size - 1) / 2);
  for (double& cost : costs) archive.word(cost);
  instance.matrix = instance.directed
                        ? CostMatrix::directed(instance.city_count, std::move(costs))
                        : CostMatrix::symmetric(instance.city_count, std::move(costs));
}

template <class Archive>
void transfer_cities(Archive& archive, typename Archive::template Ref<Instance> instance,
                     typename Archive::template Ref<Numbering> numbering) {
  archive.text(instance.name);
  archive.number(instance.city_count);
  archive.number(instance.metric, static_cast<std::uint64_t>(subtour::Metric::edge_list) + 1);
  archive.number(instance.directed);
  archive.number(instance.dimensions);
  const auto ends = [&](auto& edge) {
    archive.number(edge.u, instance.city_count);
    archive.number(edge.v, instance.city_count);
  };
  archive.list(instance.points, [&](auto& point) {
    for (auto& coordinate : point) archive.word(coordinate);
  });
  if (instance.metric == subtour::Metric::matrix) transfer_matrix(archive, instance);
  archive.list(instance.edges, [&](auto& edge) {
    ends(edge);
    archive.word(edge.cost);
  });
  archive.list(instance.fixed_edges, ends);
  archive.list(instance.labels, [&](auto& label) { archive.text(label); });
  archive.list(numbering.listed, [&](auto& city) { archive.number(city); });
  archive.list(numbering.nodes, [&](auto& node) { archive.signed_number(node); });
}

void put_problem(ByteWriter& writer, const Problem& problem) {
  const auto& data = Access::data_of(problem);
  transfer_cities(writer, data->instance, data->numbering);
  writer.maybe(data->roads, [&](const Problem& roads) {
    put_problem(writer, roads);
    writer.list(data->ways->cities(), [&](CityId city) { writer.number(city); });
  });
}

Problem take_problem(ByteReader& reader) {
  Instance instance;
  Numbering numbering;
  transfer_cities(reader, instance, numbering);
  bool has_roads = false;
  reader.number(has_roads);
  if (!has_roads) return Access::make<Problem>(std::move(instance), std::move(numbering));
  const Problem roads = take_problem(reader);
  std::vector<CityId> stops;
  reader.list(stops, [&](CityId& city) { reader.number(city, roads.city_count()); });
  return Access::make<Problem>(
      std::move(instance), std::move(numbering), roads,
      std::make_shared<const roads::Stops>(instance_of(roads), std::move(stops)));
}

}  // namespace

std::string Problem::bytes() const {
  ByteWriter writer;
  writer.bytes = problem_heading;
  put_problem(writer, *this);
  writer.word(digest_of(writer.bytes));
  return std::move(writer.bytes);
}

Problem Problem::from_bytes(std::string_view bytes) {
  try {
    ByteReader::require(bytes.starts_with(problem_heading) &&
                        bytes.size() > problem_heading.size() + checksum_size);
    const std::string_view content = bytes.substr(0, bytes.size() - checksum_size);
    std::uint64_t checksum = 0;
    ByteReader(bytes.substr(content.size())).word(checksum);
    ByteReader::require(checksum == digest_of(content));
    ByteReader reader(content.substr(problem_heading.size()));
    return take_problem(reader);
  } catch (const BadState&) {
    throw InputError("the bytes of a problem are damaged, or come from a newer subtour");
  }
}

}  // namespace subtour::api
