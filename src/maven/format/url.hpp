#pragma once

#include <string>
#include <string_view>

// Repository URLs. Follows Resolver's RemoteRepository.
namespace m2doctor {

/// In lower case; `dav:https` counts as one protocol.
std::string protocol_of(std::string_view url);
/// Without user and port; empty where there is none.
std::string host_of(std::string_view url);
/// `https://host:8443`, in lower case and without a default port.
std::string origin_of(std::string_view url);

/// The form in which Maven writes a URL into a `.lastUpdated` file.
std::string with_trailing_slash(std::string_view url);
/// The form that we show, store and compare: no trailing slash, and no password.
std::string display_url(std::string_view url);

/// Percent-encodes each character that is not allowed in a URL's path.
std::string encoded_path(std::string_view path);
/// The URL of `path` in the repository at `url`.
std::string url_of(std::string_view url, std::string_view path);

}  // namespace m2doctor
