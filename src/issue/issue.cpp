#include "issue/issue.hpp"

#include <array>

namespace m2doctor {

std::string_view to_string(Severity severity) {
  constexpr std::array names{"error", "warning", "note"};
  return names.at(static_cast<std::size_t>(severity));
}

bool Issue::is_fixable() const { return std::ranges::any_of(fixes, &Fix::automatic); }

bool has_errors(const Issues& issues) { return contains_by(issues, &Issue::severity, Severity::error); }

}  // namespace m2doctor
