#include "change/journal.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/path.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view magic = "m2doctor-journal";

std::string encoded(std::string_view text) {
  return percent_encoded(text, [](char c) { return c > ' ' && c < '\x7f' && c != '%'; });
}

class LineParser {
 public:
  LineParser(std::string_view line, Place place) : fields_(split(line, ' ')), place_(std::move(place)) {}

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

  [[nodiscard]] std::string path(std::size_t field) const {
    std::string value = text(field);
    if (!stays_below(value)) refuse("a path leads outside the repository");
    return value;
  }

  [[nodiscard]] Journal::Folder folder() const {
    const auto small = [&](std::size_t field) { return static_cast<std::uint32_t>(number(field)); };
    const auto time = [&](std::size_t field) { return os::FileTime{std::chrono::nanoseconds{number(field)}}; };
    return {text(1) == "." ? "" : path(1),
            {.modified = time(5), .accessed = time(6), .permissions = small(2), .owner = small(3), .group = small(4)}};
  }

  [[noreturn]] void refuse(std::string cause) const {
    throw Error({.message = "cannot read the journal of a change",
                 .where = place_,
                 .cause = std::move(cause),
                 .fix = "what it set aside is in the `files` folder beside it, under the same paths"});
  }

 private:
  Strings fields_;
  Place place_;
};

std::string line_of(const Journal::File& file) {
  const std::string start = fmt::format("{} {}", encoded(file.path), file.size);
  if (!file.source.empty()) return fmt::format("link {} {}\n", start, encoded(file.source));
  if (file.written.empty()) return fmt::format("remove {} {}\n", start, file.only_copy ? "only-copy" : "-");
  return fmt::format("{} {} {}\n", file.is_new ? "create" : "rewrite", start, file.written);
}

/// Takes a line that is about a file, and says whether it was one.
bool read_file_line(const LineParser& line, std::vector<Journal::File>& files) {
  if (line.is("remove", 3)) {
    files.push_back({line.path(1), line.number(2), line.text(3) != "-"});
  } else if (line.is("rewrite", 3) || line.is("create", 3)) {
    files.push_back({line.path(1), line.number(2), false, line.digest(3), line.is("create", 3)});
  } else if (line.is("link", 3)) {
    files.push_back({line.path(1), line.number(2), false, "", true, line.path(3)});
  } else if (line.is("added", 1) && !files.empty()) {
    files.back().added.push_back(line.text(1));
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::string to_text(const Journal& journal) {
  std::string text = fmt::format("{} {}\ntime {}\ncommand {}\n", magic, journal_version, to_milliseconds(journal.time),
                                 encoded(journal.command));
  for (const auto& [path, status] : journal.folders) {
    text += fmt::format("folder {} {} {} {} {} {}\n", path.empty() ? "." : encoded(path), status.permissions,
                        status.owner, status.group, status.modified.time_since_epoch().count(),
                        status.accessed.time_since_epoch().count());
  }
  for (const auto& [path, coordinate] : journal.coordinates) {
    text += fmt::format("coordinate {} {}\n", encoded(path), encoded(coordinate));
  }
  for (const auto& file : journal.files) {
    text += line_of(file);
    for (const auto& entry : file.added) text += fmt::format("added {}\n", encoded(entry));
  }
  return text + "end\n";
}

Journal parse_journal(std::string_view text, const std::string& file) {
  Journal journal;
  int number = 0;
  for (const auto& each : lines(text)) {
    const LineParser line(each, {file, ++number});
    if (number == 1) {
      if (!line.is(magic, 1)) line.refuse("it is not a journal");
      if (line.number(1) != journal_version) line.refuse("a later m2doctor wrote it");
    } else if (line.is("coordinate", 2)) {
      journal.coordinates[line.path(1)] = line.text(2);
    } else if (line.is("folder", 6)) {
      journal.folders.push_back(line.folder());
    } else if (line.is("time", 1)) {
      journal.time = from_milliseconds(line.number(1));
    } else if (line.is("command", 1)) {
      journal.command = line.text(1);
    } else if (line.is("end", 0)) {
      return journal;
    } else if (!read_file_line(line, journal.files)) {
      line.refuse("this line is damaged");
    }
  }
  LineParser("", {file, number}).refuse("it ends in the middle");
}

}  // namespace m2doctor
