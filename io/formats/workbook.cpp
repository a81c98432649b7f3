#include "io/formats/workbook.h"

#include <fmt/format.h>

#include <array>
#include <utility>
#include <vector>

#include "io/formats/sheet.h"
#include "io/formats/xml_stream.h"
#include "io/input_error.h"
#include "io/table/read_table.h"
#include "io/unicode.h"

namespace subtour::formats {
namespace {

// Some attributes of each element with a given name.
class Listing final : public XmlStream {
 public:
  using Entry = std::array<std::string, 3>;

  static std::vector<Entry> of(const Archive& archive, const std::string& member,
                               std::string_view element, const Entry& keys) {
    Tokenizer text(archive.open(member));
    Listing listing(text, element, keys);
    listing.read_to_end();
    return std::move(listing.entries_);
  }

 private:
  Listing(Tokenizer& text, std::string_view element, const Entry& keys)
      : XmlStream(text), element_(element), keys_(keys) {}

  void open(std::string_view name, const XmlAttributes& attributes) override {
    constexpr std::size_t most_entries = 100'000;
    if (name != element_) return;
    if (entries_.size() == most_entries) fail(fmt::format("the limit is {} sheets", most_entries));
    Entry& entry = entries_.emplace_back();
    for (std::size_t at = 0; at < entry.size(); ++at) entry[at] = attributes[keys_[at]];
  }
  void close(std::string_view /*name*/, std::string_view /*text*/) override {}

  std::string_view element_;
  const Entry& keys_;
  std::vector<Entry> entries_;
};

struct Sheets {
  std::string name;  // Of the chosen one, like `id`.
  std::string id;
  std::vector<std::string> others;
};

Sheets choose_sheet(const Archive& archive, const std::optional<std::string>& wanted) {
  Sheets sheets;
  for (const auto& [name, id, state] :
       Listing::of(archive, "xl/workbook.xml", "sheet", {"name", "id", "state"})) {
    const bool is_wanted =
        wanted ? folded(name) == folded(*wanted) : state.empty() || state == "visible";
    const bool is_exact = wanted == name && sheets.name != name;
    if (is_exact || (is_wanted && sheets.id.empty())) {
      sheets.name = name;
      sheets.id = id;
    } else {
      sheets.others.push_back(in_quotes(name));
    }
  }
  if (!sheets.id.empty()) return sheets;
  if (!wanted)
    throw InputError(archive.file(), "the workbook shows no sheet; name one with --sheet");
  throw InputError(archive.file(), fmt::format("--sheet: there is no sheet {}, only {}",
                                               in_quotes(*wanted), in_words(sheets.others)));
}

}  // namespace

LoadedInstance read_workbook(const Archive& archive, const ReadOptions& options) {
  if (!archive.has("xl/workbook.xml")) {
    throw InputError(archive.file(),
                     "this archive is neither an xlsx workbook nor a KMZ file; unpack it, or save "
                     "the table as xlsx or CSV");
  }
  const Sheets sheets = choose_sheet(archive, options.sheet);
  std::string cells;
  std::optional<std::string> strings;
  for (const auto& [id, type, target] : Listing::of(archive, "xl/_rels/workbook.xml.rels",
                                                    "Relationship", {"Id", "Type", "Target"})) {
    const std::string member = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    if (id == sheets.id) cells = member;
    if (type.ends_with("/sharedStrings")) strings = member;
  }
  if (!strings && archive.has("xl/sharedStrings.xml")) strings = "xl/sharedStrings.xml";
  const std::string name = in_quotes(sheets.name);
  try {
    Tokenizer rows(rows_of_sheet(archive, cells, strings));
    if (!rows.find_token())
      throw InputError(archive.file(), fmt::format("the sheet {} is empty", name));
    LoadedInstance loaded = table::read_table(rows, table::Origin::sheet, options);
    loaded.reading = fmt::format("sheet {}: {}", name, loaded.reading);
    if (!sheets.others.empty()) loaded.reading += "; other sheets: " + in_words(sheets.others);
    return loaded;
  } catch (const InputError& error) {
    if (sheets.others.empty() || options.sheet) throw;
    throw InputError(error, fmt::format("this is the sheet {}, and --sheet chooses {}", name,
                                        in_words(sheets.others, "or")));
  }
}

}  // namespace subtour::formats
