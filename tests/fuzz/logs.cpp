// The input is a build's log.
#include <utility>

#include "base/encoding.hpp"
#include "maven/format/layout.hpp"
#include "ops/log/log.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

Log read_in_pieces(std::string_view bytes, std::size_t size) {
  const auto next = [&] { return std::exchange(bytes, bytes.substr(std::min(size, bytes.size()))).substr(0, size); };
  return read_log(next, {"/r"});
}

Strings findings_of(const Log& log) {
  Strings found = log.local_repositories;
  found.push_back(log.maven_version);
  for (const Fact fact : log.facts) found.push_back(std::to_string(static_cast<int>(fact)));
  for (const auto& each : log.failures) {
    found.insert(found.end(), {std::to_string(static_cast<int>(each.symptom)), each.path, each.word, each.detail,
                               each.repository.id, each.repository.url, to_string(each.subject.value_or(Artifact{}))});
  }
  return found;
}

std::string as_utf16(std::u16string_view units) {
  std::string bytes = "\xFF\xFE";
  for (const char16_t unit : units) bytes += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
  return bytes;
}

}  // namespace

void logs(std::string_view input) {
  const Log log = read_in_pieces(input, input.size());
  for (const auto& failure : log.failures) {
    if (const auto& subject = failure.subject) {
      require(folder_of(subject->group, subject->id, subject->version).stays_below(), "a subject is in the repository");
    }
  }
  // Reading is slow, so each input is read in just one other way.
  const std::size_t piece = 1 + input.size() % 7;
  const std::u16string units = utf8_to_utf16(input);
  const bool is_plain = utf16_to_utf8(units) == input && !units.starts_with(u'\uFEFF');
  if (is_plain && input.size() % 3 == 0) {
    require(findings_of(read_in_pieces(as_utf16(units), piece)) == findings_of(log), "UTF-16 reads as UTF-8 does");
  } else if (is_plain && input.size() % 3 == 1) {
    const std::string from_windows = "\xEF\xBB\xBF" + replace_all(input, "\n", "\r\n");
    require(findings_of(read_in_pieces(from_windows, piece)) == findings_of(log), "a BOM and CRLF change nothing");
  } else {
    require(findings_of(read_in_pieces(input, piece)) == findings_of(log), "it does not matter where a read ends");
  }
}

}  // namespace m2doctor::fuzz
