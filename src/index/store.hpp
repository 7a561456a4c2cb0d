#pragma once

#include <cstdint>
#include <vector>

#include "index/prefixes.hpp"
#include "index/sqlite.hpp"
#include "index/walk.hpp"

// Writes what a scan has read into the tables.
namespace m2doctor {

class FolderStore {
 public:
  FolderStore(Database& database, std::string_view tracking_file);
  void insert(const ChangedFolder& changed);
  void erase(std::int64_t id);

 private:
  void insert_summary(std::int64_t id, const ChangedFolder& changed);
  void insert_files(std::int64_t id, const Folder& folder);

  std::string_view tracking_file_;
  std::int64_t last_id_;
  Statement folder_, sighting_, failure_, problem_;
  Inserter files_, origins_;
  std::vector<Statement> erasers_;
};

/// Reads the POMs that are new since the last call, for the repository ids that they declare.
void store_declarations(Database& database, const os::Directory& root, std::size_t threads);

/// Works out every group's prefix again, since one new folder can change the reading of others.
void store_prefixes(Database& database, const os::Directory& root, PrefixHints hints);

}  // namespace m2doctor
