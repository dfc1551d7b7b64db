// The C interface that Python loads with ctypes. Work runs on a thread of its own and never calls
// into Python. Python's thread waits for each event in turn, so it can handle Ctrl-C in between.
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "apps/python/call.h"

namespace marble3d::python {
namespace {

Json failureOf(const char* type, const std::exception& error) {
  Json failure{{"error", type}, {"message", error.what()}, {"diagnostics", Json::array()}};
  const auto* scene = dynamic_cast<const SceneError*>(&error);
  if (scene == nullptr) return failure;
  for (const Diagnostic& each : scene->diagnostics()) {
    Json path = Json::array();
    for (const auto& part : each.path)
      std::visit([&](const auto& own) { path.push_back(own); }, part);
    failure["diagnostics"].push_back({each.file, each.line, each.column, each.message, path,
                                      each.fix ? Json(each.fix->summary) : Json()});
  }
  return failure;
}

Json answerTo(Call& call, const std::string& request) try {
  static const Methods methods = [] {
    Methods all = marbleMethods();
    all.merge(studioMethods());
    return all;
  }();
  call.request = Json::parse(request);
  const auto run = [&] { return methods.at(call.request.at("call"))(call); };
  return {{"result", call.request.contains("marble") ? call.marble().arena.execute(run) : run()}};
} catch (const InputError& error) {
  return failureOf("input", error);
} catch (const std::bad_alloc& error) {
  return failureOf("memory", error);
} catch (const std::exception& error) {
  return failureOf("other", error);
}

}  // namespace

class Work {
 public:
  Work() = default;
  Work(const Work&) = delete;
  Work& operator=(const Work&) = delete;
  ~Work() { stop(); }

  void start(std::string request, bool reportsProgress) {
    call_.monitor.note = [this](const std::string& note) { post({{"note", note}}); };
    call_.monitor.cancelled = [this] { return isStopped_.load(); };
    if (reportsProgress)
      call_.monitor.progress = [this](double done) { post({{"progress", done}}); };
    const std::lock_guard lock(joining_);
    thread_ = std::thread([this, text = std::move(request)] { post(answerTo(call_, text)); });
  }

  /// Lets the work go on from the last event, and gives the next. Gives null if none comes soon.
  const char* next() {
    constexpr std::chrono::milliseconds kBetweenSignalChecks(20);
    std::unique_lock lock(mutex_);
    if (state_ == State::taken) change(State::empty);
    if (!changed_.wait_for(lock, kBetweenSignalChecks, [&] { return state_ == State::posted; }))
      return nullptr;
    state_ = State::taken;
    return event_.c_str();
  }

  /// Returns once the work has ended. Any thread may call it.
  void stop() {
    {
      const std::lock_guard lock(mutex_);
      isStopped_ = true;
      changed_.notify_all();
    }
    const std::lock_guard lock(joining_);
    if (thread_.joinable()) thread_.join();
  }

 private:
  enum class State : std::uint8_t { empty, posted, taken };

  void change(State state) {
    state_ = state;
    changed_.notify_all();
  }

  /// Returns once Python has dealt with the event, so that a callback which raises stops the work
  /// there.
  void post(const Json& event) {
    const std::lock_guard turn(posting_);
    std::unique_lock lock(mutex_);
    if (isStopped_) return;
    event_ = event.dump(-1, ' ', false, Json::error_handler_t::replace);
    change(State::posted);
    changed_.wait(lock, [&] { return state_ == State::empty || isStopped_; });
  }

  Call call_;
  std::thread thread_;
  std::mutex joining_;
  std::mutex posting_;
  std::mutex mutex_;
  std::condition_variable changed_;
  State state_ = State::empty;
  std::string event_;
  std::atomic<bool> isStopped_ = false;
};

}  // namespace marble3d::python

using marble3d::python::Work;

extern "C" {

MARBLE3D_EXPORT const char* marble3dVersion() { return MARBLE3D_VERSION; }

MARBLE3D_EXPORT Work* marble3dNewWork() { return new (std::nothrow) Work; }

/// Returns false if there is no thread or memory for the work.
MARBLE3D_EXPORT bool marble3dStart(Work* work, const char* request, bool reportsProgress) try {
  work->start(request, reportsProgress);
  return true;
} catch (const std::exception&) {
  return false;
}

MARBLE3D_EXPORT const char* marble3dNextEvent(Work* work) { return work->next(); }
MARBLE3D_EXPORT void marble3dStop(Work* work) { work->stop(); }
MARBLE3D_EXPORT void marble3dRelease(Work* work) { delete work; }
}
