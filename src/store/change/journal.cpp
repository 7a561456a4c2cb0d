#include "store/change/journal.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view magic = "m2doctor-journal";

std::string encoded(std::string_view text) {
  return percent_encoded(text, [](char c) { return c > ' ' && c < '\x7f' && c != '%'; });
}

class LineParser {
 public:
  LineParser(std::string_view line, Location location) : fields_(split(line, ' ')), location_(std::move(location)) {}

  [[nodiscard]] bool is(std::string_view keyword, std::size_t count) const {
    return fields_[0] == keyword && fields_.size() == count + 1;
  }
  [[nodiscard]] std::string text(std::size_t field) const { return percent_decoded(fields_[field]); }

  [[nodiscard]] std::int64_t number(std::size_t field) const {
    if (const auto value = parse_integer(fields_[field])) return *value;
    refuse("a number is malformed");
  }

  [[nodiscard]] std::string digest(std::size_t field) const {
    if (!all_hex(fields_[field])) refuse("a digest is malformed");
    return fields_[field];
  }

  [[nodiscard]] RepoPath path(std::size_t field) const {
    RepoPath value(text(field));
    if (!value.stays_below()) refuse("a path leads outside the repository");
    return value;
  }

  [[nodiscard]] os::FileTime file_time(std::size_t field) const {
    return os::FileTime{std::chrono::nanoseconds{number(field)}};
  }

  [[nodiscard]] Journal::Folder folder() const {
    const auto small = [&](std::size_t field) { return static_cast<std::uint32_t>(number(field)); };
    return {text(1) == "." ? RepoPath{} : path(1),
            {.modified = file_time(5),
             .accessed = file_time(6),
             .permissions = small(2),
             .owner = small(3),
             .group = small(4)}};
  }

  [[noreturn]] void refuse(std::string cause) const {
    throw Error({.message = "cannot read the journal of a change",
                 .where = location_,
                 .cause = std::move(cause),
                 .fix = "the removed files are in the `files` folder next to the journal, under their original paths"});
  }

 private:
  Strings fields_;
  Location location_;
};

std::string line_of(const Journal::File& file) {
  const std::string start = fmt::format("{} {}", encoded(file.path), file.size);
  if (!file.source.empty()) return fmt::format("link {} {}\n", start, encoded(file.source));
  if (file.written.empty()) return fmt::format("remove {} {}\n", start, file.only_copy ? "only-copy" : "-");
  return fmt::format("{} {} {}\n", file.is_new ? "create" : "rewrite", start, file.written);
}

/// The lines of version 2, which follow a `remove`.
std::string details_of(const Journal::File& file) {
  std::string text;
  if (!file.moved_to.empty()) text += fmt::format("moved {}\n", encoded(file.moved_to));
  if (file.linked) {
    text += fmt::format("linked {} {}\n", static_cast<std::int64_t>(file.linked->inode),
                        file.linked->modified.time_since_epoch().count());
  }
  return file.damaged ? text + "damaged\n" : text;
}

/// Reads a line that adds a detail to the previous file. Returns false for any other line.
bool read_detail_line(const LineParser& line, Journal::File& file) {
  if (line.is("added", 1)) {
    file.added.push_back(line.text(1));
  } else if (line.is("moved", 1)) {
    file.moved_to = line.path(1);
  } else if (line.is("linked", 2)) {
    file.linked = {static_cast<std::uint64_t>(line.number(1)), line.file_time(2)};
  } else if (line.is("damaged", 0)) {
    file.damaged = true;
  } else {
    return false;
  }
  return true;
}

/// Reads a line about a file. Returns false for any other line.
bool read_file_line(const LineParser& line, std::vector<Journal::File>& files) {
  if (line.is("remove", 3)) {
    files.push_back({line.path(1), line.number(2), line.text(3) != "-"});
  } else if (line.is("rewrite", 3) || line.is("create", 3)) {
    files.push_back({line.path(1), line.number(2), false, line.digest(3), line.is("create", 3)});
  } else if (line.is("link", 3)) {
    files.push_back({line.path(1), line.number(2), false, "", true, line.path(3)});
  } else {
    return !files.empty() && read_detail_line(line, files.back());
  }
  return true;
}

std::int64_t read_version(const LineParser& line) {
  if (!line.is(magic, 1)) line.refuse("it is not a journal");
  if (line.number(1) < 1 || line.number(1) > journal_version) line.refuse("a newer m2doctor wrote it");
  return line.number(1);
}

/// Version 1 has no `moved` line. Only the `link` line shows where a file went.
void upgrade_version_1(Journal& journal) {
  std::map<std::string_view, std::string_view> links_by_source;
  for (const auto& file : journal.files) links_by_source.emplace(file.source, file.path);
  for (auto& file : journal.files) {
    if (const auto* link = find_value(links_by_source, file.path)) file.moved_to = RepoPath(*link);
  }
}

}  // namespace

std::string to_text(const Journal& journal) {
  const bool has_details =
      std::ranges::any_of(journal.files, [](const auto& file) { return !details_of(file).empty(); });
  std::string text = fmt::format("{} {}\ntime {}\ncommand {}\n", magic, has_details ? journal_version : 1,
                                 to_milliseconds(journal.time), encoded(journal.command));
  for (const auto& [path, status] : journal.folders) {
    text += fmt::format("folder {} {} {} {} {} {}\n", path.empty() ? "." : encoded(path), status.permissions,
                        status.owner, status.group, status.modified.time_since_epoch().count(),
                        status.accessed.time_since_epoch().count());
  }
  for (const auto& [path, coordinate] : journal.coordinates) {
    text += fmt::format("coordinate {} {}\n", encoded(path), encoded(coordinate));
  }
  for (const auto& file : journal.files) {
    text += line_of(file) + details_of(file);
    for (const auto& entry : file.added) text += fmt::format("added {}\n", encoded(entry));
  }
  return text + (has_details ? fmt::format("end {}\n", journal.files.size()) : "end\n");
}

Journal parse_journal(std::string_view text, const std::string& file) {
  Journal journal;
  int number = 0;
  std::int64_t version = 0;
  const Strings all = lines(text);
  journal.files.reserve(all.size());
  for (const auto& each : all) {
    const LineParser line(each, {file, ++number});
    if (number == 1) {
      version = read_version(line);
    } else if (line.is("coordinate", 2)) {
      journal.coordinates[line.path(1)] = line.text(2);
    } else if (line.is("folder", 6)) {
      journal.folders.push_back(line.folder());
    } else if (line.is("time", 1)) {
      journal.time = from_milliseconds(line.number(1));
    } else if (line.is("command", 1)) {
      journal.command = line.text(1);
    } else if (line.is("end", version == 1 ? 0 : 1)) {
      if (version == 1) upgrade_version_1(journal);
      if (version > 1 && line.number(1) != std::ssize(journal.files)) line.refuse("some lines are missing");
      return journal;
    } else if (!read_file_line(line, journal.files)) {
      line.refuse("this line is corrupt");
    }
  }
  LineParser("", {file, number}).refuse("it is truncated");
}

}  // namespace m2doctor
