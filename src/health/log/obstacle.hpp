#pragma once

#include <string>
#include <string_view>

namespace m2doctor {

/// Why a transfer failed.
enum class Obstacle {
  unknown,
  blocked,
  no_connector,
  partial_download,
  local_disk,
  checksum,
  credentials,
  proxy_credentials,
  forbidden,
  rate_limit,
  https_required,
  server_error,
  tls,
  host,
  network,
};

/// From the words after `from/to ID (URL):` in a log or a marker, by any release's transport.
Obstacle classify_obstacle(std::string_view cause, std::string_view url);

/// The same words for showing: without what Maven says next, and without passwords.
std::string cause_in_words(std::string_view cause);

}  // namespace m2doctor
