#include "apps/python/watched.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace marble3d::python {
namespace {

namespace nb = nanobind;

/// Hands calls from the work's threads to Python's, one at a time.
class Mailbox {
 public:
  using Call = std::function<void()>;

  /// Returns once the call has been answered.
  void post(const Call& call) {
    const std::lock_guard turn(posting_);
    std::unique_lock lock(mutex_);
    call_ = &call;
    changed_.notify_all();
    changed_.wait(lock, [&] { return call_ == nullptr; });
  }

  void close() {
    const std::lock_guard lock(mutex_);
    isClosed_ = true;
    changed_.notify_all();
  }

  [[nodiscard]] bool isClosed() const { return isClosed_; }

  /// Null if none comes soon.
  const Call* await() {
    constexpr std::chrono::milliseconds kBetweenSignalChecks(20);
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, kBetweenSignalChecks, [&] { return call_ != nullptr || isClosed_; });
    return call_;
  }

  void answer() {
    const std::lock_guard lock(mutex_);
    call_ = nullptr;
    changed_.notify_all();
  }

 private:
  std::mutex posting_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Call* call_ = nullptr;
  std::atomic<bool> isClosed_ = false;
};

/// As Python exits, it ends a daemon thread that asks for the GIL by unwinding its stack, which the
/// work still uses. So that thread stops the work, and sleeps until the process ends.
void retakeGil(PyThreadState* state, std::atomic<bool>& stop) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    stop = true;
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

}  // namespace

nb::object fromMessages(const char* name) {
  return nb::module_::import_("marble3d._messages").attr(name);
}

nb::object decoded(std::string_view text) {
  return nb::bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
}

void runWatched(const std::function<void(const Monitor&)>& work, nb::handle progress) {
  Mailbox mailbox;
  std::atomic<bool> stop = false;
  Monitor monitor{.note =
                      [&](const std::string& note) {
                        mailbox.post([&] { fromMessages("log_note")(decoded(note)); });
                      },
                  .cancelled = [&] { return stop.load(); }};
  if (!progress.is_none())
    monitor.progress = [&](double done) { mailbox.post([&] { progress(done); }); };

  std::exception_ptr failure;
  std::thread worker([&] {
    try {
      work(monitor);
    } catch (...) {
      failure = std::current_exception();
    }
    mailbox.close();
  });

  std::exception_ptr interruption;
  while (!mailbox.isClosed()) {
    PyThreadState* const state = PyEval_SaveThread();
    const Mailbox::Call* call = mailbox.await();
    retakeGil(state, stop);
    try {
      if (!stop && PyErr_CheckSignals() != 0) throw nb::python_error();
      if (!stop && call != nullptr) (*call)();
    } catch (const std::exception&) {
      interruption = std::current_exception();
      stop = true;
    }
    if (call != nullptr) mailbox.answer();
  }
  worker.join();
  if (interruption || failure) std::rethrow_exception(interruption ? interruption : failure);
}

}  // namespace marble3d::python
