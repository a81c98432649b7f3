#include "cli/json_object.h"

#include <nlohmann/json.hpp>
#include <utility>

namespace subtour::cli {

using Json = nlohmann::ordered_json;

JsonObject::JsonObject() : json_(std::make_unique<Json>(Json::value_t::object)) {}
JsonObject::JsonObject(JsonObject&& other) noexcept = default;
JsonObject::~JsonObject() = default;

void JsonObject::set_text(const std::string& key, std::string_view value) { (*json_)[key] = value; }

void JsonObject::set_flag(const std::string& key, bool value) { (*json_)[key] = value; }

void JsonObject::set_count(const std::string& key, std::int64_t value) { (*json_)[key] = value; }

void JsonObject::set_number(const std::string& key, std::optional<double> value) {
  (*json_)[key] = value ? Json(*value) : Json(nullptr);
}

void JsonObject::set_object(const std::string& key, JsonObject value) {
  (*json_)[key] = std::move(*value.json_);
}

std::string JsonObject::to_string() const {
  return json_->dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

}  // namespace subtour::cli
