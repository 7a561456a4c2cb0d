#pragma once

#include <string>
#include <vector>

#include "index/catalog.hpp"

// Repository ids: what each holds, and which are one repository under several names.
namespace m2doctor {

/// A POM that declares a repository.
struct Declarer {
  std::string coordinate;  ///< Empty for a POM of the project.
  Place place;
};

struct RepositoryId {
  std::string id;
  Amount amount;              ///< The files on disk that the tracking files credit to it.
  Strings addresses;          ///< From markers, hashed keys and the configuration.
  Strings unknown_addresses;  ///< Hashes in its keys that fit no known address.
  bool configured = false;
  Amount stranded;  ///< Its files that no configured repository is credited with either.
  std::vector<Declarer> declared_by;

  [[nodiscard]] std::size_t address_count() const { return addresses.size() + unknown_addresses.size(); }
};

struct Alias {
  enum class Certainty { certain, likely };
  Strings ids;
  Certainty certainty;
  std::string evidence;
};

struct Sprawl {
  std::vector<RepositoryId> repositories;   ///< Those with files, largest first.
  std::vector<RepositoryId> without_files;  ///< Only configured, or only seen in a marker.
  std::vector<Alias> aliases;
  Amount stranded;  ///< Each file once.
};

Sprawl find_sprawl(Index& index, const Configuration& config);

}  // namespace m2doctor
