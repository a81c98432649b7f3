#include "io/write/escape.h"

#include "io/encoding.h"

namespace subtour {
namespace {

// Some spreadsheets trim a cell before they look at it.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  if (done > 0) text = result.append(text, done);
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string field(text);
  replace_all(field, "\"", "\"\"");
  return (looks_like_formula(text) ? "\"'" : "\"") + field + '"';
}

std::string_view without_csv_guard(std::string_view text) {
  return text.starts_with('\'') && looks_like_formula(text.substr(1)) ? text.substr(1) : text;
}

std::string json_text(std::string_view text) {
  std::string result = printable(text);
  replace_all(result, "\\", "\\\\");
  replace_all(result, "\"", "\\\"");
  return '"' + result + '"';
}

std::string xml_text(std::string_view text) {
  std::string result = printable(text);
  replace_all(result, "&", "&amp;");
  replace_all(result, "<", "&lt;");
  replace_all(result, ">", "&gt;");
  replace_all(result, "\"", "&quot;");
  // Valid in UTF-8, but not in XML.
  replace_all(result, "\xEF\xBF\xBE", "?");
  replace_all(result, "\xEF\xBF\xBF", "?");
  return result;
}

}  // namespace subtour
