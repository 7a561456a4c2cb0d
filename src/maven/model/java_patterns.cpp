#include "maven/model/java_patterns.hpp"

#include <fmt/format.h>
#include <regex.h>

#include "os/directory.hpp"

namespace m2doctor {
namespace {

class PosixPattern {
 public:
  explicit PosixPattern(const std::string& pattern)
      : is_valid_(regcomp(&compiled_, fmt::format("^({})$", pattern).c_str(), REG_EXTENDED | REG_NOSUB) == 0) {}
  PosixPattern(const PosixPattern&) = delete;
  PosixPattern& operator=(const PosixPattern&) = delete;
  ~PosixPattern() {
    if (is_valid_) regfree(&compiled_);
  }

  [[nodiscard]] bool is_valid() const { return is_valid_; }
  [[nodiscard]] bool matches(const std::string& text) const {
    return regexec(&compiled_, text.c_str(), 0, nullptr, 0) == 0;
  }

 private:
  regex_t compiled_{};
  bool is_valid_;
};

std::optional<std::string> escape_in_posix(char escaped, bool in_brackets) {
  for (const auto& [name, members] : {std::pair{'d', "0-9"}, {'w', "0-9A-Za-z_"}, {'s', "[:space:]"}}) {
    if (escaped == name) return in_brackets ? members : fmt::format("[{}]", members);
  }
  const bool is_special = has(in_brackets ? "[]^-\\" : "<>`'", {&escaped, 1});
  if (is_special || is_letter(escaped) || is_digit(escaped)) return std::nullopt;
  return in_brackets ? std::string{escaped} : std::string{'\\', escaped};
}

std::optional<std::string> java_pattern_in_posix(std::string_view pattern) {
  std::string posix;
  bool in_brackets = false;
  for (; !pattern.empty(); pattern.remove_prefix(1)) {
    const auto pair = pattern.substr(0, 2);
    if (pair.size() == 2 && pair.front() == '\\') {
      const auto escape = escape_in_posix(pair.back(), in_brackets);
      if (!escape) return std::nullopt;
      posix += *escape;
      pattern.remove_prefix(1);
      continue;
    }
    // Flags, look-arounds, lazy and possessive quantifiers, and operations on character classes.
    if (in_brackets ? pair.front() == '[' || pair == "&&" : contains(words("(? +? }? *+ ++ ?+ }+"), pair)) {
      return std::nullopt;
    }
    in_brackets = in_brackets ? pair.front() != ']' : pair.front() == '[';
    posix += pair.front();
  }
  return posix;
}

std::string glob_in_posix(std::string_view glob) {
  std::string posix;
  bool in_braces = false;
  while (!glob.empty()) {
    if (strip_prefix(glob, "**")) {
      posix += ".*";
      continue;
    }
    const char c = glob.front();
    glob.remove_prefix(1);
    if (c == '*' || c == '?') {
      posix += c == '*' ? "[^/]*" : "[^/]";
    } else if (c == (in_braces ? '}' : '{')) {
      in_braces = !in_braces;
      posix += in_braces ? '(' : ')';
    } else if (in_braces && c == ',') {
      posix += '|';
    } else {
      if (has(".^$+|()", {&c, 1})) posix += '\\';
      posix += c;
    }
  }
  return posix;
}

}  // namespace

std::optional<bool> matches_java_pattern(std::string_view pattern, const std::string& text) {
  const auto posix = java_pattern_in_posix(pattern);
  if (!posix) return std::nullopt;
  const PosixPattern compiled(*posix);
  return compiled.is_valid() ? std::optional(compiled.matches(text)) : std::nullopt;
}

std::optional<bool> exists_by_glob(const os::NativePath& path) {
  os::NativePath start = path;
  while (start.str().find_first_of("*?") != std::string::npos) start = start.parent();
  if (start == path) return os::status(path).has_value();
  const std::string glob = path.relative_to(start).str();
  const PosixPattern pattern(glob_in_posix(glob));
  if (has(glob, "[") || !pattern.is_valid()) return std::nullopt;
  const auto folder = os::Directory::open(start);
  const int levels = has(glob, "**") ? os::max_folder_depth : static_cast<int>(std::ranges::count(glob, '/'));
  const auto has_match = [&](const RepoPath& below, const os::Listing& listing) {
    const auto fits = [&](const std::string& name) { return pattern.matches((below / name).str()); };
    return std::ranges::any_of(listing.files, fits, &os::Entry::name) || std::ranges::any_of(listing.others, fits);
  };
  return folder && os::any_folder_in(*folder, has_match, levels);
}

}  // namespace m2doctor
