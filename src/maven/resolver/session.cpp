#include "maven/resolver/session.hpp"

#include "base/display.hpp"
#include "maven/format/url.hpp"
#include "os/file.hpp"

namespace m2doctor {

void Session::request(const RemoteRepository& repository, std::string method, const RepoPath& path, Step step) {
  if (answer.requests.empty()) answer.reason = step.reason;
  answer.requests.push_back({std::move(method), mask_passwords(url_of(repository.url, path)), repository.id});
  add(std::move(step));
}

Properties Session::read_properties(const os::NativePath& path) const {
  try {
    return {files.read(path).value_or(""), path};
  } catch (const os::SystemError&) {
    if (release().needs_readable_tracking_files) throw;
    return {};
  }
}

}  // namespace m2doctor
