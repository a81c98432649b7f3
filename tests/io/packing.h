// Gzip files, zip archives and workbooks, made in memory.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace subtour {

inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

// Each member is a name and a content, which is stored as it is.
inline std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto bytes = [](std::uint64_t value, int count) {
    std::string text;
    for (; count > 0; --count, value >>= 8U) text += static_cast<char>(value);
    return text;
  };
  std::string files;
  std::string folder;
  for (const auto& [name, content] : members) {
    const uLong sum =
        crc32(0, reinterpret_cast<const Bytef*>(content.data()), static_cast<uInt>(content.size()));
    const std::string facts = bytes(20, 10) + bytes(sum, 4) + bytes(content.size(), 4) +
                              bytes(content.size(), 4) + bytes(name.size(), 4);
    folder.append("PK\1\2")
        .append(bytes(20, 2))
        .append(facts)
        .append(bytes(0, 10))
        .append(bytes(files.size(), 4))
        .append(name);
    files.append("PK\3\4").append(facts).append(name).append(content);
  }
  return files + folder + "PK\5\6" + bytes(0, 4) + bytes(members.size(), 2) +
         bytes(members.size(), 2) + bytes(folder.size(), 4) + bytes(files.size(), 6);
}

// A hidden sheet "Old" with no cells, and then the sheet "Stops" with these <row> elements.
inline std::string workbook(const std::string& rows, const std::string& shared_strings = "") {
  return zipped(
      {{"xl/workbook.xml",
        R"(<workbook><sheet name="Old" state="hidden" r:id="a"/><sheet name="Stops" r:id="b"/></workbook>)"},
       {"xl/_rels/workbook.xml.rels",
        R"(<all><Relationship Id="a" Target="old.xml"/><Relationship Id="b" Target="/xl/stops.xml"/></all>)"},
       {"xl/old.xml", "<sheetData/>"},
       {"xl/stops.xml", "<sheetData>" + rows + "</sheetData>"},
       {"xl/sharedStrings.xml", "<sst>" + shared_strings + "</sst>"}});
}

}  // namespace subtour
