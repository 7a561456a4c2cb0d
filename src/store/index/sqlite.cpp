#include "store/index/sqlite.hpp"

#include <sqlite3.h>

#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr int busy_timeout_ms = 30 * 60 * 1000;

int allow_only_reading(void* /*context*/, int action, const char* name, const char* detail, const char* /*database*/,
                       const char* /*view*/) {
  const bool describes = action == SQLITE_PRAGMA && equal_ignoring_case(name, "table_info");
  // `fts3_tokenizer` takes a raw pointer, so it is not safe.
  const bool calls = action == SQLITE_FUNCTION && !equal_ignoring_case(detail, "fts3_tokenizer");
  const bool reads = action == SQLITE_SELECT || action == SQLITE_READ || calls || action == SQLITE_RECURSIVE;
  return reads || describes ? SQLITE_OK : SQLITE_DENY;
}

}  // namespace

DatabaseError::DatabaseError(sqlite3* database, const std::string& file)
    : Error({.message = "cannot use the index", .where = {file}, .cause = sqlite3_errmsg(database)}),
      code_(sqlite3_errcode(database)) {}

bool DatabaseError::is_corruption() const {
  return code_ == SQLITE_CORRUPT || code_ == SQLITE_NOTADB || code_ == SQLITE_CONSTRAINT || code_ == SQLITE_ERROR;
}

bool DatabaseError::is_bad_sql() const {
  return code_ == SQLITE_ERROR || code_ == SQLITE_AUTH || code_ == SQLITE_MISMATCH || code_ == SQLITE_TOOBIG;
}

bool DatabaseError::is_not_allowed() const { return code_ == SQLITE_AUTH; }

Row::Type Row::type(int column) const {
  const int type = sqlite3_column_type(statement_, column);
  return type == SQLITE_NULL      ? Type::null
         : type == SQLITE_INTEGER ? Type::integer
         : type == SQLITE_FLOAT   ? Type::real
                                  : Type::text;
}

std::int64_t Row::integer(int column) const { return sqlite3_column_int64(statement_, column); }

double Row::real(int column) const { return sqlite3_column_double(statement_, column); }

std::string_view Row::view(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_, column));
  return bytes == nullptr ? "" : std::string_view(bytes, sqlite3_column_bytes(statement_, column));
}

Database::Database(std::string file) : file_(std::move(file)), handle_(nullptr, sqlite3_close_v2) {
  // Saves a mutex for each allocation. After the first database, SQLite refuses the call, which does no harm.
  sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  sqlite3* handle = nullptr;
  const int result = sqlite3_open_v2(file_.empty() ? ":memory:" : file_.c_str(), &handle,
                                     SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  if (result != SQLITE_OK) fail();
  sqlite3_busy_timeout(handle, busy_timeout_ms);
}

void Database::fail() const { throw DatabaseError(handle_.get(), file_); }

void Database::execute(const char* sql) {
  if (sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr) != SQLITE_OK) fail();
}

void Database::reset() {
  sqlite3_db_config(handle_.get(), SQLITE_DBCONFIG_RESET_DATABASE, 1, nullptr);
  execute("VACUUM");
  sqlite3_db_config(handle_.get(), SQLITE_DBCONFIG_RESET_DATABASE, 0, nullptr);
}

void Database::restrict_to_reading() { sqlite3_set_authorizer(handle_.get(), allow_only_reading, nullptr); }

void Statement::Reset::operator()(sqlite3_stmt* statement) const { sqlite3_reset(statement); }

Statement::Statement(Database& database, std::string_view sql)
    : database_(database), handle_(nullptr, sqlite3_finalize) {
  // What follows the first statement may only be blank or a comment, which prepare to nothing.
  while (!sql.empty()) {
    sqlite3_stmt* prepared = nullptr;
    const char* rest = nullptr;
    if (sqlite3_prepare_v2(database.handle_.get(), sql.data(), static_cast<int>(sql.size()), &prepared, &rest) !=
        SQLITE_OK)
      database.fail();
    decltype(handle_) owned{prepared, sqlite3_finalize};
    if (owned && handle_) throw UsageError({.message = "give one SQL statement at a time"});
    if (owned) handle_ = std::move(owned);
    sql.remove_prefix(rest - sql.data());
  }
  if (!handle_) throw UsageError({.message = "the SQL contains no statement"});
}

bool Statement::only_reads() const { return sqlite3_stmt_readonly(handle_.get()) != 0; }

int Statement::column_count() const { return sqlite3_column_count(handle_.get()); }

std::string Statement::column_name(int column) const { return sqlite3_column_name(handle_.get(), column); }

// Parameters outlive the steps that use them, so SQLite need not copy them.
void Statement::bind(int position, std::string_view text) {
  sqlite3_bind_text64(handle_.get(), position, text.empty() ? "" : text.data(), text.size(), nullptr, SQLITE_UTF8);
}

void Statement::bind(int position, std::int64_t number) { sqlite3_bind_int64(handle_.get(), position, number); }

void Statement::bind_null(int position) { sqlite3_bind_null(handle_.get(), position); }

bool Statement::step() {
  const int result = sqlite3_step(handle_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE) database_.fail();
  return result == SQLITE_ROW;
}

Statement& Inserter::statement_for(std::size_t rows, std::size_t columns) {
  auto& statement = statements_.at(rows);
  if (statement) return *statement;
  const std::string row = "(" + join(Strings(columns, "?"), ",") + ")";
  // OR FAIL needs no statement journal, and the transaction rolls back anyway.
  return statement.emplace(database_, "INSERT OR FAIL INTO " + table_ + " VALUES " + join(Strings(rows, row), ","));
}

Transaction::Transaction(Database& database, Mode mode) : database_(database) {
  database.execute(mode == Mode::write ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
  // A failure is ignored: SQLite has then rolled back already, or does so when the database is closed.
  if (open_) sqlite3_exec(database_.handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Transaction::commit() {
  database_.execute("COMMIT");
  open_ = false;
}

}  // namespace m2doctor
