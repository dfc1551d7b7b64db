#include "base/job.h"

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
  Job smaller = *this;
  if (!monitor.progress) return smaller;
  smaller.monitor.progress = [whole = monitor.progress, index, count](double fraction) {
    whole((static_cast<double>(index) + fraction) / static_cast<double>(count));
  };
  return smaller;
}

}  // namespace marble3d
