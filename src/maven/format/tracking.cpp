#include "maven/format/tracking.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/digest.hpp"
#include "base/text.hpp"
#include "maven/format/layout.hpp"

namespace m2doctor {
namespace {

/// Reads `[digest@proxy>][digest]@layout-id-url`. The id and the URL may both contain dashes, so it splits at the
/// scheme.
std::optional<RepositoryUrl> parse_transfer_key(std::string_view key) {
  const auto proxy_end = key.find('>');
  if (proxy_end < key.find("://")) key.remove_prefix(proxy_end + 1);
  const auto at = key.find('@');
  if (at > key.find(':') || at == std::string_view::npos) return std::nullopt;
  key.remove_prefix(at + 1);
  const auto layout_end = key.find('-');
  const auto id_end = key.rfind('-', key.find(':'));
  if (!has(key, ":") || id_end == std::string_view::npos || id_end <= layout_end) return std::nullopt;
  return RepositoryUrl{std::string(key.substr(layout_end + 1, id_end - layout_end - 1)),
                       std::string(key.substr(id_end + 1))};
}

/// Reads `... from/to id (url): cause`.
std::optional<RepositoryUrl> parse_transfer_error(std::string_view error) {
  constexpr std::string_view lead = " from/to ";
  const auto start = error.find(lead);
  if (start == std::string_view::npos) return std::nullopt;
  error.remove_prefix(start + lead.size());
  const auto close = error.find("):");
  const auto open = error.rfind(" (", close);
  if (close == std::string_view::npos || open == std::string_view::npos) return std::nullopt;
  return RepositoryUrl{std::string(error.substr(0, open)), std::string(error.substr(open + 2, close - open - 2))};
}

/// The latest time of each subject. The time of a transfer error has a longer key, which starts with a metadata file's
/// name or ends with a URL.
std::map<std::string_view, Time> times_in(const Properties& file) {
  std::map<std::string_view, Time> times;
  for (const auto& entry : file.entries()) {
    std::string_view key = entry.key;
    const auto value = strip_suffix(key, last_updated_suffix) ? parse_integer(entry.value) : std::nullopt;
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

std::vector<Failure> failures_in(const Properties& file) {
  std::vector<Failure> failures;
  const auto times = times_in(file);
  for (const auto& entry : file.entries()) {
    std::string_view subject = entry.key;
    if (!strip_suffix(subject, ".error")) continue;
    const Time* time = find_value(times, subject);
    failures.push_back({std::string(subject), entry.value, time == nullptr ? std::nullopt : std::optional(*time)});
  }
  return failures;
}

std::vector<RepositoryUrl> repository_urls_in(const Properties& file) {
  std::vector<RepositoryUrl> urls;
  for (const auto& entry : file.entries()) {
    std::string_view key = entry.key;
    const auto found =
        strip_suffix(key, last_updated_suffix) ? parse_transfer_key(key) : parse_transfer_error(entry.value);
    if (found) urls.push_back(*found);
  }
  return urls;
}

std::vector<RepositoryUrl> m2e_repository_urls_in(const Properties& file) {
  std::vector<RepositoryUrl> urls;
  for (const auto& entry : file.entries()) {
    // `id|url|classifier`, with a user name before the URL if there are credentials.
    const Strings parts = split(entry.key, '|');
    if (parts.size() >= 3) urls.push_back({parts.front(), parts[parts.size() - 2]});
  }
  return urls;
}

std::vector<std::string> download_urls_in(const Properties& file) {
  std::set<std::string_view> failed;
  for (const auto& entry : file.entries()) {
    if (std::string_view url = entry.key; strip_suffix(url, ".error")) failed.insert(url);
  }
  Strings urls;
  for (const auto& entry : file.entries()) {
    std::string_view url = entry.key;
    if (!strip_suffix(url, last_updated_suffix)) continue;
    const bool is_only_url = url.find_first_of("@-") > url.find(':');
    if (is_only_url && !failed.contains(url)) urls.emplace_back(url);
  }
  return urls;
}

std::string_view metadata_file_in(std::string_view key) {
  key = before_first(key, '/');
  if (!strip_suffix(key, last_updated_suffix)) strip_suffix(key, ".error");
  const auto start = key.find("maven-metadata-");
  return start == std::string_view::npos ? key : key.substr(start);
}

bool is_status_key_of(std::string_view key, std::string_view metadata_file) {
  const auto at = key.find(metadata_file);
  if (at == std::string_view::npos || (at > 0 && key[at - 1] != '.')) return false;
  const auto rest = key.substr(at + metadata_file.size());
  return rest.empty() || rest.front() == '/' || rest == last_updated_suffix || rest == ".error";
}

}  // namespace m2doctor
