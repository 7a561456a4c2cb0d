#include "issue/issue.hpp"

#include <array>

namespace m2doctor {

std::string_view to_string(Severity severity) {
  constexpr std::array names{"error", "warning", "note"};
  return names.at(static_cast<std::size_t>(severity));
}

bool Issue::is_fixable() const { return std::ranges::any_of(fixes, &Fix::automatic); }

bool has_errors(const Issues& issues) { return std::ranges::count(issues, Severity::error, &Issue::severity) != 0; }

void append(Issues& issues, Issues more) { std::ranges::move(more, std::back_inserter(issues)); }

}  // namespace m2doctor
