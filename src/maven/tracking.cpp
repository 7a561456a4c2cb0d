#include "maven/tracking.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/digest.hpp"
#include "base/text.hpp"
#include "maven/layout.hpp"

namespace m2doctor {
namespace {

/// Reads `[digest@proxy>][digest]@layout-id-url`. Both id and address may hold dashes, so the scheme marks the split.
std::optional<Sighting> parse_transfer_key(std::string_view key) {
  const auto proxy_end = key.find('>');
  if (proxy_end < key.find("://")) key.remove_prefix(proxy_end + 1);
  const auto at = key.find('@');
  if (at > key.find(':') || at == std::string_view::npos) return std::nullopt;
  key.remove_prefix(at + 1);
  const auto layout_end = key.find('-');
  const auto id_end = key.rfind('-', key.find(':'));
  if (!has(key, ":") || id_end == std::string_view::npos || id_end <= layout_end) return std::nullopt;
  return Sighting{std::string(key.substr(layout_end + 1, id_end - layout_end - 1)),
                  std::string(key.substr(id_end + 1))};
}

/// Reads `... from/to id (url): cause`.
std::optional<Sighting> parse_transfer_error(std::string_view error) {
  constexpr std::string_view lead = " from/to ";
  const auto start = error.find(lead);
  if (start == std::string_view::npos) return std::nullopt;
  error.remove_prefix(start + lead.size());
  const auto close = error.find("):");
  const auto open = error.rfind(" (", close);
  if (close == std::string_view::npos || open == std::string_view::npos) return std::nullopt;
  return Sighting{std::string(error.substr(0, open)), std::string(error.substr(open + 2, close - open - 2))};
}

/// The latest time of each subject. A transfer error's stands under a longer key, which starts with a metadata file's
/// name or ends with an address.
std::map<std::string_view, Time> times_in(const Properties& record) {
  std::map<std::string_view, Time> times;
  for (const auto& entry : record.entries()) {
    std::string_view key = entry.key;
    const auto value = strip_suffix(key, marker_suffix) ? parse_integer(entry.value) : std::nullopt;
    if (!value) continue;
    const auto note = [&](std::string_view subject) {
      times[subject] = std::max(times[subject], from_milliseconds(*value));
    };
    note(key);
    note(metadata_file_in(entry.key));
    const auto scheme_end = key.find(':', key.find('>') < key.find("://") ? key.find('>') : 0);
    if (const auto dash = key.rfind('-', scheme_end); dash != std::string_view::npos) note(key.substr(dash + 1));
  }
  return times;
}

}  // namespace

RepositoryKey parse_repository_key(std::string_view key) {
  if (key.size() > sha1_length + 1) {
    const auto dash = key.size() - sha1_length - 1;
    if (key[dash] == '-' && all_hex(key.substr(dash + 1))) {
      return {std::string(key.substr(0, dash)), std::string(key.substr(dash + 1))};
    }
  }
  return {std::string(key), ""};
}

std::string to_string(const RepositoryKey& key) {
  return key.hash.empty() ? key.id : fmt::format("{}-{}", key.id, key.hash);
}

std::optional<Origin> parse_origin(std::string_view key) {
  const auto arrow = key.find('>');
  if (arrow == std::string_view::npos) return std::nullopt;
  return Origin{key.substr(0, arrow), key.substr(arrow + 1)};
}

std::vector<Failure> failures_in(const Properties& record) {
  std::vector<Failure> failures;
  const auto times = times_in(record);
  for (const auto& entry : record.entries()) {
    std::string_view subject = entry.key;
    if (!strip_suffix(subject, ".error")) continue;
    const auto time = times.find(subject);
    failures.push_back(
        {std::string(subject), entry.value, time == times.end() ? std::nullopt : std::optional(time->second)});
  }
  return failures;
}

std::vector<Sighting> sightings_in(const Properties& record) {
  std::vector<Sighting> sightings;
  for (const auto& entry : record.entries()) {
    std::string_view key = entry.key;
    const auto found = strip_suffix(key, marker_suffix) ? parse_transfer_key(key) : parse_transfer_error(entry.value);
    if (found) sightings.push_back(*found);
  }
  return sightings;
}

std::vector<Sighting> m2e_sightings_in(const Properties& record) {
  std::vector<Sighting> sightings;
  for (const auto& entry : record.entries()) {
    // `id|url|classifier`, with a user's name before the address where there are credentials.
    const Strings parts = split(entry.key, '|');
    if (parts.size() >= 3) sightings.push_back({parts.front(), parts[parts.size() - 2]});
  }
  return sightings;
}

std::vector<std::string> deliveries_in(const Properties& marker) {
  std::set<std::string_view> failed;
  for (const auto& entry : marker.entries()) {
    if (std::string_view url = entry.key; strip_suffix(url, ".error")) failed.insert(url);
  }
  Strings addresses;
  for (const auto& entry : marker.entries()) {
    std::string_view url = entry.key;
    if (!strip_suffix(url, marker_suffix)) continue;
    const bool bare_address = url.find_first_of("@-") > url.find(':');
    if (bare_address && !failed.contains(url)) addresses.emplace_back(url);
  }
  return addresses;
}

std::string_view metadata_file_in(std::string_view key) {
  key = key.substr(0, key.find('/'));
  if (!strip_suffix(key, marker_suffix)) strip_suffix(key, ".error");
  const auto start = key.find("maven-metadata-");
  return start == std::string_view::npos ? key : key.substr(start);
}

bool is_status_key_of(std::string_view key, std::string_view metadata_file) {
  const auto at = key.find(metadata_file);
  if (at == std::string_view::npos || (at > 0 && key[at - 1] != '.')) return false;
  const auto rest = key.substr(at + metadata_file.size());
  return rest.empty() || rest.front() == '/' || rest == marker_suffix || rest == ".error";
}

}  // namespace m2doctor
