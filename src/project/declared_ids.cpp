#include "project/build.hpp"

namespace m2doctor {

std::vector<Setting> declared_repository_ids(std::string_view bytes, const std::string& file) {
  const bool is_wide = has(bytes.substr(0, 4), {"\0", 1});
  if (!has(bytes, "epositories>") && !is_wide) return {};
  std::vector<Setting> ids;
  try {
    const XmlDocument document(bytes, file);
    std::vector<XmlElement> holders{document.root()};
    std::ranges::copy(document.root()["profiles"].children(), std::back_inserter(holders));
    for (const auto& holder : holders) {
      for (const auto* list : {"repositories", "pluginRepositories"}) {
        for (const auto& each : holder[list].children()) {
          if (auto id = each["id"].text(); !id.empty()) ids.push_back({std::move(id), each.place()});
        }
      }
    }
  } catch (const Error&) {
    return {};
  }
  return ids;
}

}  // namespace m2doctor
