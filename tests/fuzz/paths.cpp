// The input is the path of a file in the repository, which may be any bytes.
#include "ops/log/paths.hpp"

#include "base/display.hpp"
#include "base/encoding.hpp"
#include "maven/format/file_name.hpp"
#include "maven/format/layout.hpp"
#include "maven/format/url.hpp"
#include "os/native_path.hpp"
#include "os/shell.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

void check_segments(const RepoPath& path) {
  const os::NativePath root("/r");
  const os::NativePath absolute = root.resolve(path);
  require(absolute.is_absolute() && os::NativePath("/other").resolve(absolute) == absolute,
          "an absolute path is final");
  if (!path.stays_below()) return;
  require(absolute.is_within(root) && absolute.relative_to(root) == path, "a path that stays below is within the root");
  require(path.parent() / path.name() == path, "a path is its parent and its name");
}

void check_file_name(const RepoPath& path) {
  const auto name = path.name();
  const auto subject = main_file_of(name);
  require(has(name, subject) && !parse_companion_file(subject), "the main file is part of the name");
  if (const auto key = repository_key_of_metadata(name)) require(metadata_file_of(*key) == name, "a key reads back");
  const RepoPath folder = path.parent();
  const auto version = folder.name();
  const auto id = folder.parent_name();
  const auto parsed = parse_artifact_name(subject, id, version);
  if (!has(path, "\\")) {
    require(looks_like_repository_file(path) == (parsed || bookkeeping_kind(subject)), "logs and scans agree");
  }
  if (!parsed || parsed->may_be_backup) return;
  require(file_name_of({"g", std::string(id), parsed->version, parsed->extension, parsed->classifier}) == subject,
          "a file that we take for Maven's has the name that Maven would give it");
}

/// Moves the text before the closing quote to `value`. False if there is no such quote.
bool take_quoted(std::string_view& word, bool escapes, std::string& value) {
  while (!strip_prefix(word, "'")) {
    if (word.empty()) return false;
    const bool hex = escapes && strip_prefix(word, "\\x");
    if (escapes && !hex) strip_prefix(word, "\\");
    value += hex ? static_cast<char>(std::stoi(std::string(word.substr(0, 2)), nullptr, 16)) : word.at(0);
    word.remove_prefix(hex ? 2 : 1);
  }
  return true;
}

/// What a shell makes of one word, if it takes nothing in it for an operator or an expansion.
std::optional<std::string> as_a_shell_reads(std::string_view word) {
  std::string value;
  while (!word.empty()) {
    const bool escapes = strip_prefix(word, "$'");
    if (escapes || strip_prefix(word, "'")) {
      if (!take_quoted(word, escapes, value)) return std::nullopt;
      continue;
    }
    if (!strip_prefix(word, "\\") && has(" \t\n|&;<>()$`\"*?[]#~!{}", word.substr(0, 1))) return std::nullopt;
    value += word.at(0);
    word.remove_prefix(1);
  }
  return value;
}

void check_showing(std::string_view path) {
  const std::string shown = printable(path);
  const auto is_control = [](char16_t unit) { return unit < 0x20 || (unit >= 0x7F && unit < 0xA0); };
  const std::u16string units = utf8_to_utf16(shown);
  require(utf16_to_utf8(units) == shown && std::ranges::none_of(units, is_control), "what is shown is plain UTF-8");
  const std::string quoted = os::shell_quoted(path);
  require(printable(quoted) == quoted && as_a_shell_reads(quoted) == path, "a shell reads a quoted word back");
  require(percent_decoded(url_of("", path)) == path, "a URL reads back");
  const std::string masked = mask_passwords(path);
  require(masked == path || has(masked, "***"), "only a secret is changed");
  // In `me:p@host/path` and `me:80/path` no parser can tell a password.
  const bool could_be_a_url = has(path, "/") && (has(path, "@") || is_digit(path.front()));
  if (!could_be_a_url && !has(path, "://") && std::ranges::none_of(path, is_space)) {
    const std::string url = mask_passwords("https://me:" + std::string(path) + "@host/maven");
    require(url == "https://me:***@host/maven" || url == "https://***@host/maven",
            "no password is shown, whatever it contains");
  }
}

}  // namespace

void paths(std::string_view input) {
  check_segments(RepoPath(input));
  check_file_name(RepoPath(input));
  check_showing(input);
  for (const auto& [root, relative] : repository_paths_in(input, {"/r"})) {
    require(has(input, root) && has(input, relative), "a path that is found in a text is in it");
  }
}

}  // namespace m2doctor::fuzz
