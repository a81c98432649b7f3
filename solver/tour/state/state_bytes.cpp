#include "solver/tour/state/state_bytes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "core/hash.h"
#include "solver/cuts/cut_row.h"
#include "solver/tour/state/archive.h"
#include "solver/tour/state/pooled_table.h"

namespace subtour {
namespace {

constexpr std::string_view first_line = "subtour-checkpoint\n";
constexpr std::uint64_t format_version = 1;
constexpr std::size_t word_size = 8;
constexpr std::uint64_t most_factor = 1 << 16;

std::uint64_t checksum_of(std::string_view bytes) {
  std::uint64_t sum = bytes.size();
  for (std::size_t first = 0; first < bytes.size(); first += word_size) {
    std::uint64_t word = 0;
    for (unsigned shift = 0; const char byte : bytes.substr(first, word_size))
      word |= std::uint64_t{static_cast<unsigned char>(byte)} << 8 * shift++;
    sum = scramble(sum ^ word);
  }
  return sum;
}

// Whether a step has the parts that cuts_of looks at.
bool has_parts_of_rule(const CutTable::Step& step, const CutTable& table) {
  const auto is_comb = [&](CutTable::Multiple cut) {
    return table.cuts[cut.index].rule == CutRule::comb;
  };
  if (step.rule == CutRule::pair)
    return step.cuts.size() == 2 && std::ranges::all_of(step.cuts, is_comb);
  if (step.rule == CutRule::comb) return !step.sets.empty();
  return step.rule == CutRule::sum || (step.cuts.size() == 1 && step.modulus > 0);
}

// The format: each function writes a value, or reads it.
template <class Archive>
class Format {
  template <class T>
  using Ref = typename Archive::template Ref<T>;

 public:
  explicit Format(Archive& archive) : io_(archive) {}

  void transfer(Ref<TourState> state) {
    io_.word(state.fingerprint);
    io_.number(state.shape.open);
    for (auto* end : {&state.shape.from, &state.shape.to})
      io_.maybe(*end, [&](auto& city) { io_.number(city); });
    io_.list(state.tour, [&](auto& city) { io_.number(city); });
    io_.fraction(state.length);
    finite(state.step);
    io_.word(state.subtour_bound);
    io_.maybe(state.subtour_duals, [&](auto& duals) {
      io_.require(std::isfinite(state.subtour_bound));
      io_.list(duals.nodes, [&](auto& node) {
        io_.fraction(node.dual);
        io_.signed_number(node.cut);
      });
      io_.list(duals.cuts, [&](auto& cut) {
        io_.fraction(cut.dual);
        io_.signed_number(cut.parent);
      });
    });
    io_.number(state.heuristic_turns);
    io_.number(state.fruitless_turns);
    io_.number(state.is_settled);
    io_.maybe(state.search, [&](auto& search) { transfer(search); });
    io_.maybe(state.share, [&](auto& share) {
      io_.list(share.nodes, [&](auto& id) { io_.word(id); });
      io_.word(share.other_bound);
      const auto is_root = [](search::NodeId id) { return id == search::root_id; };
      io_.require(state.search || std::ranges::all_of(share.nodes, is_root));
    });
  }

 private:
  void finite(Ref<double> value) {
    io_.word(value);
    io_.require(std::isfinite(value));
  }

  void transfer(Ref<SavedSearch> search) {
    io_.list(search.nodes, [&](auto& node) { io_.number(node); });
    city_count_ = search.nodes.size();
    std::vector<bool> is_seen(city_count_);
    for (const std::int32_t node : search.nodes) {
      io_.require(node < city_count_ && !is_seen[node]);
      is_seen[node] = true;
    }
    io_.list(search.tolls, [&](auto& toll) { finite(toll); });
    io_.require(search.tolls.size() == city_count_);
    finite(search.typical_cost);
    finite(search.origin);
    io_.fraction(search.offset);
    io_.maybe(search.survivors,
              [&](auto& edges) { io_.list(edges, [&](auto& edge) { transfer(edge); }); });
    transfer(search.frontier);
    io_.list(search.proof, [&](auto& held) {
      io_.maybe(held, [&](auto& chapter) { transfer(chapter); });
      io_.require(held != nullptr);
    });
  }

  void transfer(Ref<CityPair> pair) {
    io_.number(pair.u, city_count_);
    io_.number(pair.v, city_count_);
  }

  void transfer(Ref<search::Frontier> frontier) {
    search::PackedLp reference;
    if constexpr (!Archive::reads) reference.columns = pack_columns(*frontier.reference, {});
    io_.text(reference.columns);
    if constexpr (Archive::reads) {
      frontier.reference =
          std::make_shared<const search::LpState>(search::unpack_columns(reference.columns, {}));
    }
    io_.list(frontier.nodes, [&](auto& node) {
      transfer(node);
      if (Archive::reads && node.lp) check(*node.lp, frontier.reference_of(node));
    });
    io_.word(frontier.least_closed);
    io_.number(frontier.has_given_up);
    io_.number(frontier.visits);
    transfer(frontier.history);
    transfer(frontier.pool);
  }

  void check(const search::PackedLp& packed, const search::LpState& reference) {
    std::ignore = search::unpack_rows(packed.rows);
    const search::LpState lp = search::unpack_columns(packed.columns, reference);
    io_.require(count_of(lp.base_rows) == city_count_ && !lp.columns.empty());
    for (const search::Column& column : lp.columns) {
      const auto [u, v] = ends_of(column.key);
      io_.require(CityId{0} <= u && u < v && v < CityId{city_count_});
      io_.require(0 <= column.lower && column.lower <= column.upper && column.upper <= 1);
    }
  }

  void transfer(Ref<search::Node> node) {
    io_.word(node.id);
    io_.word(node.bound);
    io_.word(node.estimate);
    io_.number(node.depth);
    io_.maybe(node.lp, [&](auto& lp) {
      io_.text(lp.columns);
      io_.text(lp.rows);
    });
    io_.require(node.lp || node.depth == 0);
  }

  void transfer(Ref<search::PseudoCosts::Records> history) {
    std::vector<std::pair<std::uint64_t, search::PseudoCosts::Record>> records(history.begin(),
                                                                               history.end());
    std::ranges::sort(records, {}, [](const auto& record) { return record.first; });
    io_.list(records, [&](auto& record) {
      io_.word(record.first);
      for (auto& gain : record.second.gains) io_.word(gain);
      io_.number(record.second.count);
    });
    if constexpr (Archive::reads) history.insert(records.begin(), records.end());
  }

  void transfer(Ref<search::Pool::Content> content) {
    PooledTable pool = table_of(content.cuts);
    transfer(pool.table);
    io_.number(content.next_id);
    io_.list(pool.entries, [&](auto& entry) {
      io_.number(entry.id, content.next_id);
      io_.number(entry.cut, pool.table.cuts.size());
      io_.number(entry.source, cut_source_count);
      io_.number(entry.age);
    });
    if constexpr (Archive::reads) content.cuts = pooled_cuts_of(pool, city_count_);
  }

  // Each run as the gap before it and its length.
  void transfer(Ref<CitySet> set) {
    const std::vector<CitySet::Run> runs(set.runs().begin(), set.runs().end());
    std::int32_t count = count_of(runs);
    io_.number(count, city_count_);
    for (std::int32_t at = 0, end = 0; at < count; ++at) {
      std::int32_t gap = Archive::reads ? 0 : runs[at].first - end;
      std::int32_t more = Archive::reads ? 0 : runs[at].last - runs[at].first - 1;
      io_.number(gap, city_count_ - end);
      io_.number(more, city_count_ - end - gap);
      if constexpr (Archive::reads) set.append({end + gap, end + gap + more + 1});
      end += gap + more + 1;
    }
  }

  void transfer(Ref<CutTable> table) {
    io_.list(table.sets, [&](auto& set) { transfer(set); });
    io_.list(table.cuts, [&](auto& step) {
      const auto multiples = [&](auto& list, std::size_t limit) {
        io_.list(list, [&](auto& multiple) {
          io_.number(multiple.index, limit);
          io_.number(multiple.factor, most_factor);
        });
      };
      io_.number(step.rule, cut_rule_names.size());
      multiples(step.cuts, &step - table.cuts.data());
      multiples(step.sets, table.sets.size());
      io_.number(step.modulus, most_factor);
      io_.list(step.witnesses, [&](auto& witness) { transfer(witness); });
      io_.require(has_parts_of_rule(step, table));
    });
  }

  void transfer(Ref<Chapter> chapter) {
    transfer(chapter.table);
    const std::int32_t cut_count = count_of(chapter.table.cuts);
    io_.list(chapter.bounds, [&](auto& bound) {
      io_.word(bound.node);
      io_.word(bound.bound);
      io_.number(bound.duals.is_ray);
      io_.signed_number(bound.duals.exponent);
      io_.list(bound.duals.cities, [&](auto& value) { io_.signed_number(value); });
      io_.require(count_of(bound.duals.cities) == city_count_);
      io_.list(bound.duals.cuts, [&](auto& dual) {
        io_.number(dual.cut, cut_count);
        io_.signed_number(dual.value);
      });
    });
    io_.list(chapter.branchings, [&](auto& branching) {
      io_.word(branching.node);
      transfer(branching.split.edge);
      io_.signed_number(branching.split.cut);
      io_.require(branching.split.cut >= Split::no_cut && branching.split.cut < cut_count);
      for (auto& child : branching.children) io_.word(child);
    });
  }

  Archive& io_;
  std::int32_t city_count_ = 0;
};

}  // namespace

std::string bytes_of(const TourState& state) {
  ByteWriter writer;
  writer.bytes = first_line;
  writer.number(format_version);
  Format(writer).transfer(state);
  writer.word(checksum_of(writer.bytes));
  return std::move(writer.bytes);
}

TourState state_of_bytes(std::string_view bytes) {
  if (bytes.empty()) throw BadState("is empty, and so no checkpoint");
  if (!bytes.starts_with(first_line)) throw BadState("is not a checkpoint");
  ByteReader::require(bytes.size() > first_line.size() + word_size);
  const std::string_view content = bytes.substr(0, bytes.size() - word_size);
  ByteReader reader(content.substr(first_line.size()));
  std::uint64_t version = 0;
  reader.number(version);
  if (version > format_version) {
    throw BadState(fmt::format(
        "is a checkpoint of format version {}, which needs a newer subtour; this one reads up to "
        "version {}",
        version, format_version));
  }
  std::uint64_t checksum = 0;
  ByteReader(bytes.substr(content.size())).word(checksum);
  ByteReader::require(checksum == checksum_of(content));
  TourState state;
  try {
    Format(reader).transfer(state);
  } catch (const std::out_of_range&) {
    ByteReader::require(false);
  }
  ByteReader::require(reader.is_at_end());
  return state;
}

}  // namespace subtour
