#include "core/base/job.h"

#include <cmath>

#include <marble3d/error.h>

namespace marble3d {

void Job::progress(double fraction) const {
  stopIfCancelled();
  if (monitor.progress) monitor.progress(fraction);
}

void Job::say(const std::string& note) const {
  if (monitor.note) monitor.note(note);
}

void Job::stopIfCancelled() const {
  if (monitor.cancelled && monitor.cancelled()) throw Cancelled();
}

Job Job::part(std::size_t index, std::size_t count) const {
  const auto whole = static_cast<double>(count);
  return between(static_cast<double>(index) / whole, static_cast<double>(index + 1) / whole);
}

Job Job::between(double from, double to) const {
  Job smaller = *this;
  if (!monitor.progress) return smaller;
  smaller.monitor.progress = [whole = monitor.progress, from, to](double fraction) {
    whole(std::lerp(from, to, fraction));
  };
  return smaller;
}

}  // namespace marble3d
