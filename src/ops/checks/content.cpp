#include "ops/checks/content.hpp"

#include <fmt/format.h>

#include <array>

#include "base/display.hpp"
#include "base/encoding.hpp"
#include "maven/format/file_name.hpp"
#include "maven/format/xml.hpp"
#include "os/archive.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t start_size = 2048;
/// A zip's last record is 22 bytes long, and a comment of up to 65,535 may follow it.
constexpr std::int64_t zip_end_size = 22 + 65535;
constexpr std::string_view zip_end_mark = "PK\x05\x06";

bool is_gzip_extension(std::string_view extension) { return extension == "tgz" || extension.ends_with("gz"); }

bool lacks_zip_end(os::LargeFile& file) {
  return !has(file.read(std::max<std::int64_t>(0, file.size() - zip_end_size), zip_end_size), zip_end_mark);
}

/// A `.rar` is a Java resource adapter, and so a zip, unless it starts like a RAR archive.
bool is_zip(std::string_view extension, std::string_view start) {
  return is_zip_extension(extension) && !(extension == "rar" && start.starts_with("Rar!"));
}

Issue corrupt(std::string text) { return {IssueCode::corrupt_archive, std::move(text)}; }

std::optional<Issue> check_both_ends(os::LargeFile& file, std::string_view extension) {
  const std::string start = file.read(0, start_size);
  const bool is_archive = is_zip(extension, start) || is_gzip_extension(extension);
  const bool is_pom = extension == "pom";
  if (start.empty()) {
    if (is_archive) return corrupt("it is empty");
    return Issue{IssueCode::empty_file, "it is empty", {}, is_pom ? Severity::error : Severity::warning};
  }
  if ((is_archive || is_pom) && is_web_page(start)) {
    return Issue{is_pom ? IssueCode::web_page : IssueCode::corrupt_archive,
                 "it is a web page, probably from a proxy or a wrong URL"};
  }
  if (is_zip(extension, start) && lacks_zip_end(file)) {
    return corrupt(start.starts_with("PK") ? "it is truncated: the zip directory is missing"
                                           : "it is not a zip archive");
  }
  if (is_pom && (start.starts_with({"\0\0", 2}) || file.read(file.size() - 2, 2) == std::string(2, '\0'))) {
    return Issue{IssueCode::invalid_xml, "it contains NUL bytes"};
  }
  return std::nullopt;
}

std::optional<Issue> read_zip(os::LargeFile& file) {
  using enum os::ZipReport::Outcome;
  const os::ZipReport report = os::verify_zip(file);
  if (report.outcome == valid) return std::nullopt;
  if (report.outcome == too_large)
    return too_large_to_check("it unpacks to more than " + format_size(os::max_unpacked_size));
  return corrupt(report.outcome == broken_entry ? fmt::format("its entry {} is corrupt", report.entry)
                                                : "its zip directory is corrupt");
}

std::optional<Issue> read_pom(os::LargeFile& file) {
  if (file.size() > os::max_file_size) return too_large_to_check("it is larger than " + format_size(os::max_file_size));
  const std::string bytes = file.read(0, file.size());
  try {
    const XmlDocument document(bytes, "");
    return std::nullopt;
  } catch (const Error& error) {
    const Diagnostic& invalid = error.diagnostic();
    const bool doubled =
        invalid.code == ErrorCode::extra_content && bytes.find("</project>") != bytes.rfind("</project>");
    Issue issue = invalid.code == ErrorCode::over_limit
                      ? too_large_to_check(invalid.cause)
                      : Issue{IssueCode::invalid_xml, doubled ? "its content appears twice" : invalid.cause};
    issue.source.line = invalid.where.line;
    return issue;
  }
}

}  // namespace

Issue too_large_to_check(const std::string& why) {
  return {IssueCode::over_limit, "it was not checked: " + why, {advice("check it by hand")}, Severity::warning};
}

bool is_web_page(std::string_view start) {
  const std::string text = lower(decode_by_bom(start.substr(0, start_size)));
  std::string_view rest = trim(text);
  // XHTML has a declaration first, and any page may have comments there.
  while (rest.starts_with("<?") || rest.starts_with("<!--")) {
    const std::string_view close = rest.starts_with("<?") ? "?>" : "-->";
    if (!has(rest, close)) return false;
    rest = trim(rest.substr(rest.find(close) + close.size()));
  }
  constexpr std::array openings{"<!doctype html", "<html", "<head", "<body", "<script", "<meta ", "<title", "<h1"};
  return starts_with_any(rest, openings);
}

std::optional<Issue> quick_check(const os::NativePath& path) try {
  if (!os::is_file(path)) return std::nullopt;
  os::LargeFile file(path);
  return check_both_ends(file, after_last(path.name(), '.'));
} catch (const os::SystemError&) {
  return std::nullopt;
}

std::optional<Issue> full_check(os::LargeFile& file, std::string_view extension) {
  if (auto issue = check_both_ends(file, extension)) return issue;
  if (extension == "pom") return read_pom(file);
  return is_zip(extension, file.read(0, 4)) ? read_zip(file) : std::nullopt;
}

std::optional<Artifact> parent_in_pom(const os::NativePath& path) try {
  const XmlDocument pom(os::read_file(path).value_or(""), path);
  const auto parent = pom.root()["parent"];
  if (!parent) return std::nullopt;
  return Artifact{parent["groupId"].text(), parent["artifactId"].text(), parent["version"].text(), "pom"};
} catch (const Error&) {
  return std::nullopt;
}

std::optional<bool> compare_bytes(const os::Directory& root, const RepoPath& a, const RepoPath& b) try {
  return os::have_same_bytes(root, a, b);
} catch (const os::SystemError&) {
  return std::nullopt;
}

}  // namespace m2doctor
