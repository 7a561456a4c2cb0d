#include "cli/console/json.hpp"

#include <nlohmann/json.hpp>

#include "base/display.hpp"

namespace m2doctor {

Json Json::object(std::initializer_list<Member> members) {
  Json result;
  result.type_ = Type::object;
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

void Json::set(std::string_view key, Json value) {
  keys_.emplace_back(key);
  values_.push_back(std::move(value));
}

template <typename Target>
Target Json::convert() const {
  if (type_ == Type::null) return nullptr;
  if (type_ == Type::boolean) return integer_ != 0;
  if (type_ == Type::integer) return integer_;
  if (type_ == Type::real) return real_;
  if (type_ == Type::text) return mask_passwords(text_);
  Target result = type_ == Type::array ? Target::array() : Target::object();
  for (std::size_t i = 0; i < values_.size(); ++i) {
    (type_ == Type::array ? result[i] : result[keys_[i]]) = values_[i].convert<Target>();
  }
  return result;
}

std::string Json::dump() const {
  using Target = nlohmann::ordered_json;
  return convert<Target>().dump(2, ' ', true, Target::error_handler_t::replace);
}

Json to_json(const Diagnostic& diagnostic) {
  return Json::object({{"message", diagnostic.message},
                       {"path", Json::unless_empty(diagnostic.where.file)},
                       {"line", diagnostic.where.line == 0 ? Json() : Json(diagnostic.where.line)},
                       {"cause", Json::unless_empty(diagnostic.cause)},
                       {"fix", Json::unless_empty(diagnostic.fix)}});
}

}  // namespace m2doctor
