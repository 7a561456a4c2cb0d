// The input is a metadata file, the one kind of XML that we also write.
#include "maven/format/metadata.hpp"
#include "maven/format/xml_source.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {

void xml(std::string_view input) {
  Metadata before;
  try {
    before = parse_metadata(input, "file");
  } catch (const Error& error) {
    const Location& where = error.diagnostic().where;
    require(where.file == "file" && where.line > 0, "a refusal names the file and the line");
    return;
  }
  Strings kept;
  for (const auto& version : before.versions) {
    if (version.size() % 2 == 1) add_once(kept, version);
  }
  add_once(kept, std::string("9<&>"));
  std::optional<std::string> written;
  try {
    written = with_versions(input, "file", kept);
  } catch (const Error&) {
    written.reset();
  }
  require(written.has_value() == read_xml_source(input, {}).lost_encoding.empty(),
          "a file is written again unless that would lose characters");
  if (!written) return;
  const Metadata after = parse_metadata(*written, "file");
  require(after.versions == kept, "a version list reads back");
  require(after.group == before.group && after.artifact == before.artifact && after.version == before.version &&
              after.last_updated == before.last_updated && after.plugins.size() == before.plugins.size() &&
              after.snapshot_versions.size() == before.snapshot_versions.size(),
          "all else stays as it was");
}

}  // namespace m2doctor::fuzz
