// The input is something that a person types or pastes: a coordinate, a size or a duration.
#include "ops/log/coordinates.hpp"

#include "base/display.hpp"
#include "base/quantity.hpp"
#include "base/time.hpp"
#include "maven/format/layout.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

void check_coordinate(const Artifact& artifact) {
  require(path_of(artifact).stays_below(), "a coordinate's file is in the repository");
  require(parse_coordinate(to_string(artifact) + ":compile") == artifact, "a coordinate reads back as logs print it");
  const std::string base = base_version(artifact.version);
  require(base_version(base) == base, "a base version is its own");
  require(is_snapshot(base) == is_snapshot(artifact.version), "only a snapshot has builds");
}

void check_subject(const std::optional<Artifact>& subject) {
  if (!subject) return;
  require(folder_of(subject->group, subject->id, subject->version).stays_below(), "a subject is in the repository");
}

void check_amounts(std::string_view input) {
  if (const auto size = accepted<UsageError>([&] { return parse_size(input); })) {
    const std::int64_t shown = parse_size(format_size(*size));
    require(*size >= 0 && std::abs(shown - *size) <= *size / 16, "a size reads back as we show it, but for rounding");
  }
  if (const auto duration = accepted<UsageError>([&] { return parse_duration(input); })) {
    require(*duration >= Duration{0} && !format_age(*duration).empty(), "a duration is not negative");
  }
}

}  // namespace

void coordinates(std::string_view input) {
  if (const auto artifact = accepted<UsageError>([&] { return parse_coordinate(input); })) check_coordinate(*artifact);
  check_subject(subject_at_start(input));
  check_subject(subject_at_end(input));
  for (const auto& artifact : artifacts_listed_in(input)) check_subject(artifact);
  for (const auto& artifact : artifacts_among_words(input)) check_subject(artifact);
  check_amounts(input);
}

}  // namespace m2doctor::fuzz
