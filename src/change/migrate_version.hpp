#pragma once

#include "change/migration_routes.hpp"

namespace m2doctor {

/// Moves the files of one version's folder, each by its origin.
void migrate_version(Draft& draft, FolderEdits& from, const Selection& selection, MigrationRoutes& routes,
                     Migrated& result);

}  // namespace m2doctor
