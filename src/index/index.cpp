#include "index/index.hpp"

#include <fmt/format.h>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "index/schema.hpp"

namespace m2doctor {
namespace {

/// Goes by the header alone, so that SQLite never touches a stranger's file.
bool is_ours_or_empty(const std::string& file) {
  const auto status = os::status(file);
  if (!status) return true;
  if (status->type != os::FileType::regular) return false;
  constexpr std::size_t id_offset = 68;
  const std::string header = os::read_start(file, id_offset + 4);
  if (header.empty()) return true;
  std::uint32_t id = 0;
  for (std::size_t at = id_offset; at < header.size(); ++at) id = id << 8U | static_cast<unsigned char>(header[at]);
  return header.starts_with("SQLite format 3") && id == application_id;
}

struct Attempt {
  const os::Directory& root;
  const IndexOptions& options;
  Time now;
  const std::function<void(Index&)>& use;

  void run(Database& database, const std::string& file) const {
    prepare_schema(database);
    Index index{database, root.path(), file};
    if (options.refresh || !has_scan_of(database, root)) index.report = scan(database, root, options.scan, now);
    const Transaction snapshot(database, Transaction::Mode::read);
    use(index);
  }

  void run_or_rebuild(const std::string& file) const {
    try {
      Database database(file);
      run(database, file);
    } catch (const DatabaseError& error) {
      if (!error.is_damage()) throw;
      options.warn({.message = "the index was damaged, and is being rebuilt", .where = {file}});
      Database database(file);
      database.reset();
      run(database, file);
    }
  }
};

}  // namespace

void with_index(const os::Directory& root, const IndexOptions& options, Time now,
                const std::function<void(Index&)>& use) {
  const Attempt attempt{root, options, now, use};
  if (options.file) {
    if (is_ours_or_empty(*options.file)) return attempt.run_or_rebuild(*options.file);
    throw Error({.message = "that is not an index of m2doctor's, so it is left as it is",
                 .where = {*options.file},
                 .fix = "give `--index` a new file, or remove this one if it is a ruined index"});
  }
  Diagnostic obstacle{.cause = "neither XDG_CACHE_HOME nor HOME is set"};
  if (!options.cache_folder.empty()) {
    try {
      os::make_private_directories(options.cache_folder);
      const std::string name = sha1(os::real_path(root.path()).value_or(root.path())).substr(0, 16);
      return attempt.run_or_rebuild(join_path(options.cache_folder, name + ".sqlite"));
    } catch (const DatabaseError& error) {
      obstacle = error.diagnostic();
    } catch (const os::SystemError& error) {
      if (os::is_directory(options.cache_folder)) throw;
      obstacle = error.diagnostic();
    }
  }
  obstacle.message = "cannot keep the index, so it is built afresh for this command";
  options.warn(obstacle);
  attempt.run_or_rebuild("");
}

}  // namespace m2doctor
