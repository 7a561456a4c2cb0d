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

/// The start of `text` that is the cause itself, without what Maven prints after it.
std::string_view cause_at_start(std::string_view text);

}  // namespace m2doctor
