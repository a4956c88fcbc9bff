// Load through SQL Relay's C++ client library. Prints the rate, or fails at a wrong answer.
// Usage: stock_load SELECT|CYCLE|FETCH PORT USER PASSWORD CLIENTS MILLISECONDS ROWS ALL_SQL ONE_SQL
#include <sqlrelay/sqlrclient.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <random>
#include <string>
#include <thread>
#include <vector>

namespace {

using Clock = std::chrono::steady_clock;

struct Job {
  std::string work;
  uint16_t port;
  const char *user;
  const char *password;
  uint64_t rows;
  const char *selectAll;
  const char *selectOne;
};

class Client {
 public:
  Client(const Job &job, unsigned seed)
      : job(job),
        connection("127.0.0.1", job.port, "", job.user, job.password, 0, 1),
        cursor(&connection),
        random(seed) {
    cursor.prepareQuery(job.work == "FETCH" ? job.selectAll : job.selectOne);
  }

  uint64_t runUntil(Clock::time_point end) {
    uint64_t done = 0;
    while (Clock::now() < end) {
      done += job.work == "FETCH" ? fetchAll() : selectOne();
      if (job.work == "CYCLE") {
        connection.endSession();
        // The library would otherwise ask the next session to run a statement that it never had.
        cursor.prepareQuery(job.selectOne);
      }
    }
    connection.endSession();
    return done;
  }

 private:
  uint64_t selectOne() {
    int64_t id = 1 + random() % job.rows;
    cursor.inputBind("1", id);
    expect(cursor.executeQuery() && cursor.rowCount() == 1);
    const char *name = cursor.getField(0, 1U);
    expect(name != nullptr && name == "item number " + std::to_string(id));
    return 1;
  }

  uint64_t fetchAll() {
    expect(cursor.executeQuery() && cursor.rowCount() == job.rows);
    uint64_t sum = 0;
    for (uint64_t row = 0; row < job.rows; row++) {
      expect(cursor.getFieldLength(row, 1U) > 0 && cursor.getFieldLength(row, 2U) > 0);
      sum += std::strtoull(cursor.getField(row, 0U), nullptr, 10);
    }
    expect(sum == job.rows * (job.rows + 1) / 2);
    return job.rows;
  }

  void expect(bool isRight) {
    if (!isRight) {
      const char *error = cursor.errorMessage();
      std::fprintf(stderr, "%s: %s\n", job.work.c_str(), error ? error : "a wrong answer");
      std::_Exit(1);
    }
  }

  const Job &job;
  sqlrconnection connection;
  sqlrcursor cursor;
  std::minstd_rand random;
};

}  // namespace

int main(int count, char **arguments) {
  if (count != 10) {
    std::fprintf(stderr, "The arguments are listed at the top of stock_load.cpp.\n");
    return 2;
  }
  const Job job{arguments[1], static_cast<uint16_t>(std::atoi(arguments[2])),
                arguments[3], arguments[4], std::strtoull(arguments[7], nullptr, 10),
                arguments[8], arguments[9]};
  std::vector<std::unique_ptr<Client>> clients;
  for (int i = 0; i < std::atoi(arguments[5]); i++) {
    clients.push_back(std::make_unique<Client>(job, i + 1));
  }

  const auto start = Clock::now();
  const auto end = start + std::chrono::milliseconds(std::atoi(arguments[6]));
  std::atomic<uint64_t> done{0};
  std::vector<std::thread> threads;
  for (auto &client : clients) {
    threads.emplace_back([&done, &client, end] { done += client->runUntil(end); });
  }
  for (auto &thread : threads) {
    thread.join();
  }
  std::printf("rate %.1f\n", done / std::chrono::duration<double>(Clock::now() - start).count());
}
