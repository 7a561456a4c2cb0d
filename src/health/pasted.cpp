#include "health/pasted.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "health/diagnosis.hpp"
#include "health/log/coordinates.hpp"
#include "health/log/decoration.hpp"
#include "index/locate.hpp"

namespace m2doctor {
namespace {

/// What the line complains of comes first, since it may also name the project or a plugin.
std::vector<Artifact> artifacts_in_line(std::string_view line, const Configuration& config) {
  const Strings roots = spellings_of_roots(config);
  std::string_view unread = line;
  const Log log = read_log([&] { return std::exchange(unread, {}); }, roots);
  std::vector<Artifact> found;
  for (const auto& complaint : log.complaints) {
    const auto holds_it = [&](const std::string& root) {
      // A line that starts with the root is a path, which the log's reader would end at a space.
      return is_within(complaint.path, root) && !line.starts_with(root);
    };
    if (complaint.subject && !is_metadata(*complaint.subject)) {
      add_once(found, *complaint.subject);
    } else if (std::ranges::any_of(roots, holds_it)) {
      add_once(found, artifact_at(complaint.path, config, "/"));
    }
  }
  if (!found.empty()) return found;
  std::string clean;
  remove_markup(line, clean);
  return artifacts_among_words(clean);
}

}  // namespace

Artifact artifact_meant_by(const std::string& text, const Configuration& config, const std::string& working_directory) {
  const std::string_view bare = trim(text);
  const bool has_more = has(bare, " ") || has(bare, "\t") ||
                        std::ranges::any_of(std::array{"'", "\"", "`", ",", ":", "\")"},
                                            [&](const char* end) { return bare.ends_with(end); });
  const auto found = has_more ? artifacts_in_line(bare, config) : std::vector<Artifact>{};
  if (found.size() == 1) return found.front();
  if (found.empty()) return has(text, "/") ? artifact_at(text, config, working_directory) : parse_coordinate(text);
  Strings names;
  for (const auto& each : found) names.push_back(to_string(each));
  throw UsageError({.message = fmt::format("that line names {}", listed(names)),
                    .fix = "give one of them, or pipe the line to `m2doctor diagnose`"});
}

}  // namespace m2doctor
