#include "maven/strict_pom.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view parts_of_a_project =
    "artifactId build ciManagement contributors dependencies dependencyManagement description developers "
    "distributionManagement groupId inceptionYear issueManagement licenses mailingLists mixins modelVersion modules "
    "name organisation organization packaging parent pluginRepositories prerequisites profiles properties reporting "
    "reports repositories scm subprojects url version";

void refuse_stray_text(const XmlElement& element) {
  const bool takes_any_xml =
      element.name() == "configuration" || element.name() == "goals" || element.name() == "reports";
  if (takes_any_xml || element.children().empty()) return;
  for (const auto& child : element.items()) refuse_stray_text(child);
}

}  // namespace

void check_strictly(const XmlElement& root) {
  if (root.name() != "project") root.refuse("its root is not `<project>`");
  const Strings known = words(parts_of_a_project);
  for (const auto& part : root.children()) {
    if (!contains(known, part.name())) part.refuse(fmt::format("`<{}>` does not belong in `<project>`", part.name()));
  }
  refuse_stray_text(root);
}

}  // namespace m2doctor
