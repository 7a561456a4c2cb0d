#include "ops/log/coordinates.hpp"

#include <array>

#include "base/error.hpp"
#include "base/repo_path.hpp"
#include "base/text.hpp"
#include "maven/format/file_name.hpp"
#include "ops/log/messages.hpp"
#include "ops/log/pattern.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t longest_coordinate = 400;
/// Replaces `***` while a coordinate is parsed.
constexpr View mask = "\x01";

bool looks_like_version(View part) {
  constexpr std::array<View, 4> words{"RELEASE", "LATEST", "unknown", "<unknown>"};
  return !part.empty() && (is_digit(part.front()) || has("[($", part.substr(0, 1)) || part.ends_with("SNAPSHOT") ||
                           contains(words, part));
}

bool looks_like_extension(View part) { return part == "pom" || is_zip_extension(part); }

/// Without the punctuation of the sentence around it.
View bare(View word) {
  for (auto open = word.find('('); open != View::npos; open = word.find('(', open + 1)) {
    if (open > 0 && word[open - 1] != ':' && word[open - 1] != ',') word = word.substr(0, open);
  }
  const bool has_range = has(word, ":[") || has(word, ":(");
  word.remove_prefix(std::min(word.find_first_not_of("'\"[("), word.size()));
  return word.substr(0, word.find_last_not_of(has_range ? "'\".,:;" : "'\".,:;])") + 1);
}

std::optional<Artifact> parse(const Strings& parts) try {
  if (parts.empty()) return std::nullopt;
  Artifact artifact = parse_coordinate(replace_all(join(parts, ":"), "***", mask));
  for (auto* part : {&artifact.group, &artifact.id, &artifact.version, &artifact.classifier})
    *part = replace_all(*part, mask, "***");
  return artifact;
} catch (const UsageError&) {
  return std::nullopt;
}

std::optional<Artifact> parse_metadata_name(View name) {
  Strings parts = split(name, ':');
  if (parts.size() > 3) parts.erase(parts.begin(), parts.end() - 3);
  // `...could not be resolved:` may have been joined to it.
  if (parts.size() > 1 && has(parts[1], ".") && !has(parts[0], ".") && !looks_like_version(parts.back()))
    parts.erase(parts.begin());
  const auto is_name = [](const std::string& part) { return RepoPath(part).stays_below() && !has(part, "/"); };
  if (!std::ranges::all_of(parts, is_name) || contains(split(parts[0], '.'), "")) return std::nullopt;
  parts.resize(3);
  return Artifact{parts[0], parts[1], parts[2], std::string(metadata_extension)};
}

std::optional<View> metadata_name_in(View word) {
  const auto end = word.find("/maven-metadata");
  return end == View::npos ? std::nullopt : std::optional(word.substr(0, end));
}

}  // namespace

std::string coordinate_of(const Artifact& subject) {
  return is_metadata(subject) ? partial_coordinate(subject.group, subject.id, subject.version) : to_string(subject);
}

std::optional<Artifact> subject_at_start(View word) {
  if (const auto name = metadata_name_in(word)) return parse_metadata_name(*name);
  Strings parts = split(bare(word), ':');
  std::size_t count = std::min<std::size_t>(parts.size(), 5);
  if (count == 5 && looks_like_version(parts[3]) && !looks_like_version(parts[4])) count = 4;
  if (count > 3 && looks_like_version(parts[2]) && !looks_like_version(parts[3])) count = 3;
  parts.resize(count);
  return parse(parts);
}

std::optional<Artifact> subject_at_end(View word) {
  if (const auto name = metadata_name_in(word)) return parse_metadata_name(*name);
  const Strings parts = split(word, ':');
  const std::size_t size = parts.size();
  const bool has_classifier =
      size >= 5 && (looks_like_extension(parts[size - 3]) || !looks_like_extension(parts[size - 2]));
  const std::ptrdiff_t count = has_classifier ? 5 : 4;
  if (std::ssize(parts) < count) return std::nullopt;
  return subject_at_start(join({parts.end() - count, parts.end()}, ":"));
}

std::vector<Artifact> artifacts_among_words(View text) {
  std::string spaced(text);
  std::ranges::replace_if(
      spaced, [](char c) { return c == '"' || c == '\''; }, ' ');
  std::vector<Artifact> artifacts;
  for (const auto& word : words(spaced)) {
    // A time of day has three parts too, and so has a plugin's goal.
    const auto found = subject_at_start(word);
    if (found && is_letter(found->group.front()) && looks_like_version(found->version)) add_once(artifacts, *found);
  }
  return artifacts;
}

std::vector<Artifact> artifacts_listed_in(View text) {
  std::vector<Artifact> artifacts;
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \n\x1f"), text.size()));
    const View start = text.substr(0, longest_coordinate);
    const View word = start.substr(0, start.find_first_of(" ,("));
    const auto artifact = subject_at_start(as_word(word.substr(0, word.find(":\n"))));
    if (!artifact) return artifacts;
    artifacts.push_back(*artifact);
    text = text.substr(word.size());
    if (as_word(text.substr(0, 3)).starts_with('(')) text.remove_prefix(std::min(text.find(')'), text.size() - 1) + 1);
    if (text.starts_with(hard_wrap) || text.starts_with(line_break)) text.remove_prefix(1);
    if (!strip_prefix(text, ",")) return artifacts;
  }
}

}  // namespace m2doctor
