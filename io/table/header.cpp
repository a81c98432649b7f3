#include "io/table/header.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/table/cells.h"
#include "io/text.h"

namespace subtour::table {
namespace {

constexpr std::string_view units =
    "M KM CM MM FT MI MILES METERS METRES PX S SEC MIN H KG DEG DEGREES RAD RADIANS UNIT UNITS USD "
    "EUR GBP";
constexpr std::string_view fillers =
    "COORD COORDS COORDINATE KOORDINATE POS POSITION POINT VALUE IN UTM ID NODE CITY NAME STOP "
    "LOCATION EDGE TRAVEL";

constexpr std::array<std::pair<Role, std::string_view>, 11> role_names = {{
    {Role::x, "X XCOORD COORDX XPOS POSX EASTING"},
    {Role::y, "Y YCOORD COORDY YPOS POSY NORTHING"},
    {Role::z, "Z ZCOORD COORDZ ZPOS POSZ"},
    {Role::latitude, "LAT LATITUDE LATITUD LATITUDINE BREITE BREITENGRAD"},
    {Role::longitude,
     "LON LNG LONG LONGITUDE LONGITUD LONGITUDINE LAENGE L\u00E4NGE L\u00C4NGE L\u00E4NGENGRAD "
     "L\u00C4NGENGRAD"},
    {Role::from, "FROM SOURCE SRC ORIGIN START TAIL U I NODE1 CITY1 VON"},
    {Role::to, "TO TARGET DST DEST DESTINATION END HEAD V J NODE2 CITY2 NACH"},
    {Role::cost, "COST COSTS WEIGHT"},
    {Role::measure,
     "DISTANCE DIST LENGTH TIME DURATION PRICE VALUE KM MILES METERS METRES MINUTES SECONDS W C D"},
    {Role::name, "NAME LABEL CITY TOWN PLACE STOP LOCATION SITE STATION CUSTOMER"},
    {Role::id, "ID NODE POINT NO NR NUMBER INDEX CODE UNNAMED0"},
}};

// In upper case. "stopLat" and "stop_lat" both have two words.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : name) {
    if (!key_of({&c, 1}).empty()) {
      const bool hump = previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z';
      if (hump || key_of({&previous, 1}).empty()) words.emplace_back();
      words.back() += upper_case({&c, 1});
    }
    previous = c;
  }
  return words;
}

Role role_of_word(std::string_view word) {
  for (const auto& [role, names] : role_names) {
    if (is_one_of(word, names)) return role;
  }
  return Role::other;
}

bool names_both(const Row& header, Role first, Role second) {
  return !columns_with(header, first).empty() && !columns_with(header, second).empty();
}

}  // namespace

Role role_of(std::string_view name) {
  if (name.size() > 60 || std::none_of(name.begin(), name.end(), is_letter)) return Role::other;
  name = name.substr(0, name.find_first_of("(["));
  if (name.ends_with("\u00B0")) name.remove_suffix(2);
  if (const Role whole = role_of_word(key_of(name)); whole != Role::other) return whole;
  const std::vector<std::string> words = words_of(name);
  std::vector<Role> roles;
  for (const std::string& word : words) {
    const Role role = role_of_word(word);
    if ((role == Role::latitude || role == Role::longitude) && word != "LONG") return role;
    if (!is_one_of(word, fillers) && !is_one_of(word, units)) roles.push_back(role);
  }
  if (roles.size() == 1 && roles[0] != Role::other) return roles[0];
  const Role last = words.empty() ? Role::other : role_of_word(words.back());
  return last == Role::name || last == Role::id || last == Role::longitude ? last : Role::other;
}

std::vector<std::size_t> columns_with(const Row& header, Role role) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header.width(); ++column) {
    if (role_of(header.at(column)) == role) columns.push_back(column);
  }
  return columns;
}

bool names_points(const Row& header) { return names_both(header, Role::x, Role::y); }
bool names_places(const Row& header) { return names_both(header, Role::latitude, Role::longitude); }
bool names_edges(const Row& header) { return names_both(header, Role::from, Role::to); }

std::string unit_of(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return !words.empty() && is_one_of(words.back(), units) ? words.back() : "";
}

bool is_units_row(const Row& row) {
  const auto is_unit = [](const std::string& cell) {
    return is_one_of(key_of(cell), units) || cell == "\u00B0" || cell.starts_with('[') ||
           cell.starts_with('(');
  };
  const auto has_digit = [](const std::string& cell) {
    return std::any_of(cell.begin(), cell.end(), is_digit);
  };
  const auto is_filler = [](const std::string& cell) { return key_of(cell).empty(); };
  if (std::all_of(row.cells.begin(), row.cells.end(), is_filler)) return true;
  return std::none_of(row.cells.begin(), row.cells.end(), has_digit) &&
         std::any_of(row.cells.begin(), row.cells.end(), is_unit);
}

}  // namespace subtour::table
