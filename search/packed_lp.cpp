#include "search/packed_lp.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "search/bit_stream.h"

namespace subtour::search {
namespace {

using general::State;

// All that a basis says of a variable. The other states follow from its bounds.
constexpr std::array places = {State::at_lower, State::at_upper, State::basic};

State place_of(State state) {
  return state == State::fixed || state == State::free ? State::at_lower : state;
}

// What has become of a column of the reference. The commonest have the shortest codes.
enum class Change : std::uint8_t { dropped, fixed_at_upper, basic, at_lower, at_upper, other };

std::optional<Change> change_of(const Column& old, const Column& now) {
  if (now.lower == old.lower && now.upper == old.upper) {
    if (place_of(now.state) == place_of(old.state)) return std::nullopt;
    if (now.state == State::basic) return Change::basic;
    return now.state == State::at_upper ? Change::at_upper : Change::at_lower;
  }
  const bool is_fixed = now.lower == old.upper && now.upper == old.upper;
  return is_fixed && now.state != State::basic ? Change::fixed_at_upper : Change::other;
}

// Ascending numbers, each as its distance from the one before, and then a 0.
class Gaps {
 public:
  void put(BitWriter& bits, std::uint64_t number) {
    bits.put(number + 1 - next_);
    next_ = number + 1;
  }
  static void end(BitWriter& bits) { bits.put(0); }
  std::optional<std::uint64_t> take(BitReader& bits) {
    const std::uint64_t gap = bits.take();
    next_ += gap;
    return gap == 0 ? std::nullopt : std::optional(next_ - 1);
  }

 private:
  std::uint64_t next_ = 0;
};

void put_state(BitWriter& bits, State state) {
  bits.put(std::ranges::find(places, place_of(state)) - places.begin());
}

State take_state(BitReader& bits) { return places.at(bits.take()); }

void put_column(BitWriter& bits, const Column& column) {
  bits.put_signed(column.lower);
  bits.put(static_cast<std::int64_t>(column.upper) - column.lower);
  put_state(bits, column.state);
}

Column take_column(BitReader& bits, ColumnKey key) {
  const auto lower = static_cast<std::int32_t>(bits.take_signed());
  const auto upper = static_cast<std::int32_t>(lower + bits.take());
  return {key, lower, upper, take_state(bits)};
}

// Nothing if it was dropped.
std::optional<Column> take_changed(BitReader& bits, const Column& old) {
  switch (static_cast<Change>(bits.take())) {
    case Change::dropped:
      return std::nullopt;
    case Change::fixed_at_upper:
      return Column{old.key, old.upper, old.upper, State::at_upper};
    case Change::basic:
      return Column{old.key, old.lower, old.upper, State::basic};
    case Change::at_lower:
      return Column{old.key, old.lower, old.upper, State::at_lower};
    case Change::at_upper:
      return Column{old.key, old.lower, old.upper, State::at_upper};
    default:
      return take_column(bits, old.key);
  }
}

// Returns the columns that the reference lacks. Both lists are in the order of their keys.
std::vector<Column> put_changes(BitWriter& bits, std::span<const Column> columns,
                                std::span<const Column> reference) {
  std::vector<Column> extra;
  Gaps gaps;
  auto next = columns.begin();
  for (std::size_t at = 0; at < reference.size(); ++at) {
    while (next != columns.end() && next->key < reference[at].key) extra.push_back(*next++);
    const Column* now =
        next != columns.end() && next->key == reference[at].key ? &*next++ : nullptr;
    const std::optional<Change> change =
        now == nullptr ? Change::dropped : change_of(reference[at], *now);
    if (!change) continue;
    gaps.put(bits, at);
    bits.put(static_cast<std::uint64_t>(*change));
    if (change == Change::other) put_column(bits, *now);
  }
  Gaps::end(bits);
  extra.insert(extra.end(), next, columns.end());
  return extra;
}

std::vector<Column> take_changes(BitReader& bits, const std::vector<Column>& reference) {
  std::vector<Column> columns;
  columns.reserve(reference.size());
  Gaps gaps;
  std::optional<std::uint64_t> changed = gaps.take(bits);
  for (std::size_t at = 0; at < reference.size(); ++at) {
    if (changed != at) {
      columns.push_back(reference[at]);
      continue;
    }
    if (const std::optional<Column> now = take_changed(bits, reference[at]))
      columns.push_back(*now);
    changed = gaps.take(bits);
  }
  if (changed) throw std::out_of_range("a packed LP names a column that does not exist");
  return columns;
}

// Keys tend to be two numbers, such as the ends of an edge, so each half has its own differences.
constexpr unsigned half_bits = 32;

void put_extra(BitWriter& bits, std::span<const Column> columns) {
  bits.put(columns.size());
  std::uint64_t last = 0;
  for (const Column& column : columns) {
    const auto key = static_cast<std::uint64_t>(column.key);
    bits.put((key >> half_bits) - (last >> half_bits));
    bits.put_signed(static_cast<std::int32_t>(key - last));
    put_column(bits, column);
    last = key;
  }
}

void take_extra(BitReader& bits, std::vector<Column>& columns) {
  std::uint64_t key = 0;
  for (std::uint64_t left = bits.take(); left > 0; --left) {
    const std::uint64_t high = (key >> half_bits) + bits.take();
    key = high << half_bits | static_cast<std::uint32_t>(key + bits.take_signed());
    columns.push_back(take_column(bits, ColumnKey{key}));
  }
}

void put_base_rows(BitWriter& bits, const std::vector<State>& states,
                   const std::vector<State>& reference) {
  Gaps gaps;
  for (std::size_t at = 0; at < states.size(); ++at) {
    if (at < reference.size() && place_of(states[at]) == place_of(reference[at])) continue;
    gaps.put(bits, at);
    put_state(bits, states[at]);
  }
  Gaps::end(bits);
}

std::vector<State> take_base_rows(BitReader& bits, std::vector<State> states) {
  Gaps gaps;
  while (const std::optional<std::uint64_t> at = gaps.take(bits)) {
    if (at == states.size()) states.emplace_back();
    states.at(*at) = take_state(bits);
  }
  return states;
}

void put_bound(BitWriter& bits, double bound) {
  bits.put(std::isinf(bound) ? 1 : 0);
  if (!std::isinf(bound)) bits.put_signed(static_cast<std::int64_t>(bound));
}

double take_bound(BitReader& bits, double none) {
  return bits.take() == 1 ? none : static_cast<double>(bits.take_signed());
}

}  // namespace

LpState as_reference(LpState state) {
  state.rows.clear();
  std::ranges::sort(state.columns, {}, &Column::key);
  return state;
}

std::string pack_columns(const LpState& state, const LpState& reference) {
  std::vector<Column> columns = state.columns;
  std::ranges::stable_sort(columns, {}, &Column::key);  // Quick, as they are nearly in order.
  BitWriter bits;
  put_extra(bits, put_changes(bits, columns, reference.columns));
  put_base_rows(bits, state.base_rows, reference.base_rows);
  return std::move(bits).take();
}

LpState unpack_columns(std::string_view bytes, const LpState& reference) {
  BitReader bits(bytes);
  LpState state{.columns = take_changes(bits, reference.columns)};
  take_extra(bits, state.columns);
  state.base_rows = take_base_rows(bits, reference.base_rows);
  return state;
}

std::string pack_rows(std::vector<NamedRow> rows) {
  std::ranges::stable_sort(rows, {}, &NamedRow::cut);
  BitWriter bits;
  bits.put(rows.size());
  for (CutId last = 0; const NamedRow& row : rows) {
    bits.put(row.cut - std::exchange(last, row.cut));
    put_state(bits, row.state);
    bits.put(row.is_branching ? 1 : 0);
    if (!row.is_branching) continue;
    put_bound(bits, row.bounds.lower);
    put_bound(bits, row.bounds.upper);
  }
  return std::move(bits).take();
}

std::vector<NamedRow> unpack_rows(std::string_view bytes) {
  BitReader bits(bytes);
  std::vector<NamedRow> rows;
  CutId cut = 0;
  for (std::uint64_t left = bits.take(); left > 0; --left) {
    cut += bits.take();
    NamedRow row{.cut = cut, .state = take_state(bits), .is_branching = bits.take() == 1};
    if (row.is_branching) row.bounds = {take_bound(bits, -infinity), take_bound(bits, infinity)};
    rows.push_back(row);
  }
  return rows;
}

PackedLp pack(const LpState& state, const LpState& reference, Pool& pool) {
  std::vector<RowRef> cuts;
  cuts.reserve(state.rows.size());
  for (const LpState::Row& row : state.rows) cuts.push_back(row.row);
  const std::vector<CutId> ids = pool.add(cuts);
  std::vector<NamedRow> rows;
  rows.reserve(ids.size());
  for (const LpState::Row& row : state.rows)
    rows.push_back({ids[rows.size()], row.state, row.is_branching, row.bounds});
  return {pack_columns(state, reference), pack_rows(std::move(rows))};
}

LpState unpack(const PackedLp& packed, const LpState& reference, const Pool& pool) {
  LpState state = unpack_columns(packed.columns, reference);
  for (const NamedRow& named : unpack_rows(packed.rows)) {
    const RowRef row = pool.find(named.cut);
    if (!row) continue;
    state.rows.push_back(
        {row, named.is_branching ? named.bounds : row->bounds(), named.state, named.is_branching});
  }
  return state;
}

}  // namespace subtour::search
