#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "base/error.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace m2doctor {

class DatabaseError : public Error {
 public:
  DatabaseError(sqlite3* database, const std::string& file);
  [[nodiscard]] bool is_corruption() const;
  /// The error is in the SQL, not in the file or the machine.
  [[nodiscard]] bool is_bad_sql() const;
  /// `restrict_to_reading` refused the statement.
  [[nodiscard]] bool is_not_allowed() const;

 private:
  int code_;
};

/// Valid during the callback that gets it.
class Row {
 public:
  enum class Type { null, integer, real, text };

  explicit Row(sqlite3_stmt* statement) : statement_(statement) {}
  [[nodiscard]] Type type(int column) const;
  [[nodiscard]] std::int64_t integer(int column) const;
  [[nodiscard]] double real(int column) const;
  [[nodiscard]] std::string_view view(int column) const;  ///< Empty for NULL.
  [[nodiscard]] std::string text(int column) const { return std::string(view(column)); }

 private:
  sqlite3_stmt* statement_;
};

class Database {
 public:
  /// Creates the file if it is missing; an empty name means memory. Waits for other processes that are writing.
  explicit Database(std::string file);

  void execute(const char* sql);
  /// The one number that a query returns; 0 for NULL.
  [[nodiscard]] std::int64_t integer(const char* sql, const auto&... parameters);
  /// Empties the file, even if it is corrupt, in a way that other connections notice.
  void reset();
  /// From now on, statements can only read. They cannot attach, set a pragma, or end a transaction: closing the
  /// database does that.
  void restrict_to_reading();

 private:
  friend class Statement;
  friend class Transaction;

  [[noreturn]] void fail() const;

  std::string file_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
 public:
  /// Throws a UsageError unless `sql` is exactly one statement.
  Statement(Database& database, std::string_view sql);

  /// Calls `on_row` for each row, and resets even if it throws, so that no read lock remains.
  void for_each_row(const std::invocable<Row> auto& on_row, const auto&... parameters) {
    const std::unique_ptr<sqlite3_stmt, Reset> in_use{handle_.get()};
    [[maybe_unused]] int position = 0;
    (bind(++position, parameters), ...);
    while (step()) on_row(Row{handle_.get()});
  }
  void run(const auto&... parameters) {
    for_each_row([](Row) {}, parameters...);
  }

  [[nodiscard]] bool only_reads() const;
  [[nodiscard]] int column_count() const;
  [[nodiscard]] std::string column_name(int column) const;

 private:
  friend class Inserter;
  struct Reset {
    void operator()(sqlite3_stmt* statement) const;
  };

  void bind(int position, std::string_view text);
  void bind(int position, std::int64_t number);
  void bind_null(int position);
  template <typename Value>
  void bind(int position, const std::optional<Value>& value) {
    value ? bind(position, *value) : bind_null(position);
  }
  bool step();

  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

std::int64_t Database::integer(const char* sql, const auto&... parameters) {
  std::int64_t value = 0;
  Statement(*this, sql).for_each_row([&](Row row) { value = row.integer(0); }, parameters...);
  return value;
}

/// Inserts several rows with each statement, which saves a third of SQLite's time.
class Inserter {
 public:
  Inserter(Database& database, std::string table) : database_(database), table_(std::move(table)) {}

  /// The text behind each string_view must outlive the call.
  template <typename... Values>
  void insert(const std::vector<std::tuple<Values...>>& rows) {
    for (auto row = rows.begin(); row != rows.end();) {
      const auto count = std::min<std::size_t>(rows.end() - row, most_rows);
      Statement& statement = statement_for(count, sizeof...(Values));
      int position = 0;
      const auto bind = [&](const auto&... values) { (statement.bind(++position, values), ...); };
      for (const auto last = row + count; row != last; ++row) std::apply(bind, *row);
      statement.run();
    }
  }

 private:
  static constexpr std::size_t most_rows = 16;
  Statement& statement_for(std::size_t rows, std::size_t columns);

  Database& database_;
  std::string table_;
  std::array<std::optional<Statement>, most_rows + 1> statements_;  ///< By the number of rows.
};

/// Rolls back unless committed.
class Transaction {
 public:
  enum class Mode { read, write };
  Transaction(Database& database, Mode mode);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();
  void commit();

 private:
  Database& database_;
  bool open_ = true;
};

}  // namespace m2doctor
