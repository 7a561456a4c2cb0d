#include "resolver/session.hpp"

#include "base/wording.hpp"
#include "maven/url.hpp"
#include "os/file.hpp"

namespace m2doctor {

void Session::ask(const RemoteRepository& repository, std::string method, std::string_view path, Step step) {
  if (answer.requests.empty()) answer.reason = step.reason;
  answer.requests.push_back({std::move(method), mask_passwords(url_of(repository.url, path)), repository.id});
  add(std::move(step));
}

Properties Session::read_properties(const std::string& path) const {
  try {
    return {files.read(path).value_or(""), path};
  } catch (const os::SystemError&) {
    if (release().needs_readable_tracking_files) throw;
    return {};
  }
}

}  // namespace m2doctor
