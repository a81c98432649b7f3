#include "io/formats/sheet.h"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "io/formats/rows_text.h"
#include "io/formats/xml_stream.h"
#include "io/gzip.h"
#include "io/limits.h"

namespace subtour::formats {
namespace {

// The text of a cell comes in runs, among which its pronunciation may stand.
class RichText {
 public:
  void open(std::string_view name) { is_phonetic_ = is_phonetic_ || name == "rPh"; }
  void close(std::string_view name, std::string_view text, std::string& result) {
    if (name == "rPh") is_phonetic_ = false;
    if (name != "t" || is_phonetic_) return;
    constexpr std::string_view line_break = "_x000D_";
    for (std::size_t at = 0; (at = text.find(line_break)) != std::string_view::npos;) {
      result += text.substr(0, at);
      text.remove_prefix(at + line_break.size());
    }
    result += text;
  }

 private:
  bool is_phonetic_ = false;
};

struct SharedStrings {
  std::string text;
  std::vector<std::size_t> starts = {0};  // Of each string, and then the end.
};

class StringsReader final : public XmlStream {
 public:
  StringsReader(Tokenizer& text, SharedStrings& strings) : XmlStream(text), strings_(strings) {}

 private:
  void open(std::string_view name, const XmlAttributes& /*attributes*/) override {
    runs_.open(name);
  }
  void close(std::string_view name, std::string_view text) override {
    runs_.close(name, text, strings_.text);
    if (name == "si") strings_.starts.push_back(strings_.text.size());
  }

  SharedStrings& strings_;
  RichText runs_;
};

class CellsReader final : public XmlStream {
 public:
  CellsReader(Tokenizer& text, const Archive& archive, SharedStrings strings)
      : XmlStream(text), archive_(archive), strings_(std::move(strings)) {}

  // Those that were read, and not yet taken away.
  [[nodiscard]] std::string& rows() { return rows_; }

 private:
  void open(std::string_view name, const XmlAttributes& attributes) override {
    runs_.open(name);
    if (name == "row") start_row(attributes["r"]);
    if (name == "c") start_cell(attributes["r"], attributes["t"]);
  }

  void close(std::string_view name, std::string_view text) override {
    runs_.close(name, text, cell_);
    if (name == "v") cell_ = value_of(text);
    if (name != "c" || cell_.empty() || column_ <= commas_) return;
    const std::size_t before = rows_.size();
    rows_.append(column_ - 1 - commas_, ',');
    commas_ = column_ - 1;
    append_cell(rows_, std::exchange(cell_, {}));
    // Many cells may stand for one long text.
    bytes_ += static_cast<std::int64_t>(rows_.size() - before);
    check_unpacked_size(archive_.file(), archive_.size(), bytes_);
  }

  void start_row(std::string_view reference) {
    constexpr std::int64_t most_rows = 1 << 24;
    const std::int64_t row = reference.empty() ? row_ + 1 : parse_integer(reference).value_or(0);
    if (row <= row_ || row > most_rows)
      fail(fmt::format("expected a row of the sheet from {} to {}, found {}", row_ + 1, most_rows,
                       in_quotes(reference)));
    rows_.append(static_cast<std::size_t>(row - std::max<std::int64_t>(row_, 1)), '\n');
    row_ = row;
    column_ = 0;
    commas_ = 0;
  }

  // The reference is such as "AB7".
  void start_cell(std::string_view reference, std::string_view type) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (!is_letter(letter)) break;
      column = 26 * column + static_cast<std::size_t>(letter & 0x1F);
    }
    if (reference.empty()) column = column_ + 1;
    if (column <= column_ || column > input_limit::row_cells)
      fail(fmt::format("the cell {} of the sheet is out of place", in_quotes(reference)));
    column_ = column;
    type_ = type;
    cell_.clear();
  }

  [[nodiscard]] std::string_view value_of(std::string_view text) const {
    if (type_ == "b") return text == "1" ? "TRUE" : "FALSE";
    if (type_ != "s" || text.empty()) return text;
    const auto index = static_cast<std::size_t>(parse_integer(text).value_or(-1));
    if (index >= strings_.starts.size() - 1)
      fail(fmt::format("row {} refers to a text that the workbook lacks", row_));
    const std::size_t start = strings_.starts[index];
    return std::string_view(strings_.text).substr(start, strings_.starts[index + 1] - start);
  }

  const Archive& archive_;
  SharedStrings strings_;
  RichText runs_;
  std::string rows_;
  std::int64_t bytes_ = 0;  // Of all rows so far.
  std::int64_t row_ = 0;    // From 1, like the column.
  std::size_t column_ = 0;
  std::size_t commas_ = 0;  // In this row.
  std::string type_;
  std::string cell_;
};

class SheetSource final : public ByteSource {
 public:
  SheetSource(const Archive& archive, const std::string& member, SharedStrings strings)
      : ByteSource(archive.file()),
        xml_(archive.open(member)),
        cells_(xml_, archive, std::move(strings)) {}

  std::size_t read(std::span<char> block) override {
    std::string& rows = cells_.rows();
    if (rows.size() - taken_ < block.size()) rows.erase(0, std::exchange(taken_, 0));
    while (rows.size() < block.size() && cells_.advance()) {
    }
    const std::size_t count = rows.copy(block.data(), block.size(), taken_);
    taken_ += count;
    return count;
  }

 private:
  Tokenizer xml_;
  CellsReader cells_;
  std::size_t taken_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> rows_of_sheet(const Archive& archive, const std::string& cells,
                                          const std::optional<std::string>& strings) {
  SharedStrings shared;
  if (strings) {
    Tokenizer text(archive.open(*strings));
    StringsReader(text, shared).read_to_end();
  }
  return std::make_unique<SheetSource>(archive, cells, std::move(shared));
}

}  // namespace subtour::formats
