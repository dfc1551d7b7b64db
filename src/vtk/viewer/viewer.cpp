#include <marble3d/render.h>
#include <vtkImplicitPlaneRepresentation.h>
#include <vtkImplicitPlaneWidget2.h>
#include <vtkInteractorStyleTrackballCamera.h>
#include <vtkProperty.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>
#include <vtkWidgetEventTranslator.h>

#include <map>

#include "core/base/fail.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/texture/texture_data.h"
#include "io/encoding/png.h"
#include "io/files/file_plan.h"
#include "io/system/display.h"
#include "io/system/file_stamps.h"
#include "vtk/images/vtk_messages.h"
#include "vtk/viewer/viewer_scene.h"

namespace marble3d {
namespace {

namespace fs = std::filesystem;

constexpr int kTickMilliseconds = 40;

constexpr const char* kKeyList =
    "drag: orbit\nwheel: zoom\nr: reset the camera\nv: surface or volume\nc: cutting plane (drag "
    "it, or its arrow)\nx, y, z: align the plane\nUp, Down: move the plane\nLeft, Right: a step "
    "back or forward\ncomma, full stop: a tenth of a step\nHome, End: the start or the finish\nn, "
    "p: next or previous seed\ns: screenshot\nq: quit";

std::string wrapped(std::string_view text) {
  constexpr std::size_t kColumns = 90;
  std::string lines;
  std::size_t column = 0;
  for (const std::string_view word : split(text, ' ')) {
    const bool breaks = column > 0 && column + word.size() > kColumns;
    lines += fmt::format("{}{}", breaks ? '\n' : ' ', word);
    column = (breaks ? 0 : column) + word.size() + 1;
  }
  return lines;
}

class Viewer {
 public:
  Viewer(const SolidTexture& texture, const ViewOptions& options, const Job& job,
         ColorSource source)
      : texture_(texture),
        variation_{.hide = options.hide},
        job_(job),
        source_(std::move(source)),
        asVolume_(options.mode == RenderMode::volume) {
    renderer_->SetBackground(0.16, 0.17, 0.19);
    window_->AddRenderer(renderer_);
    window_->SetSize(camera_.size.data());
    window_->SetMultiSamples(0);
    interactor_->SetRenderWindow(window_);
    addText(*keys_, 0.015, 0.015).SetColor(0.8, 0.8, 0.8);
    keys_->SetInput(kKeyList);
    addText(*status_, 0.015, 0.985).SetVerticalJustificationToTop();

    // VTK's own keys would be a surprise: '3' is stereo, and 'e' exits. And on each of our
    // ticks it would repeat the last move of a drag.
    const vtkNew<vtkInteractorStyleTrackballCamera> style;
    interactor_->SetInteractorStyle(style);
    interactor_->RemoveObservers(vtkCommand::CharEvent);
    interactor_->RemoveObservers(vtkCommand::TimerEvent);
    interactor_->AddObserver(vtkCommand::KeyPressEvent, this, &Viewer::onKey);
    interactor_->AddObserver(vtkCommand::TimerEvent, this, &Viewer::onTick);

    handle_->SetPlaceFactor(1);
    handle_->DrawOutlineOff();
    handle_->ScaleEnabledOff();
    handle_->GetPlaneProperty()->SetOpacity(0.02);  // Enough to be picked.
    handle_->GetSelectedPlaneProperty()->SetOpacity(0.05);
    widget_->SetInteractor(interactor_);
    widget_->SetRepresentation(handle_);
    widget_->KeyPressActivationOff();
    widget_->GetEventTranslator()->RemoveTranslation(vtkCommand::KeyPressEvent);
    widget_->AddObserver(vtkCommand::InteractionEvent, this, &Viewer::cut);
  }

  void run() {
    scene_.show(source_, asVolume_);
    fitToBounds();
    interactor_->Initialize();
    draw();
    interactor_->CreateRepeatingTimer(kTickMilliseconds);
    interactor_->Start();
    if (ending_) std::rethrow_exception(ending_);
  }

 private:
  vtkTextProperty& addText(vtkTextActor& text, double x, double y) {
    text.GetPositionCoordinate()->SetCoordinateSystemToNormalizedViewport();
    text.SetPosition(x, y);
    text.GetTextProperty()->SetFontSize(15);
    text.GetTextProperty()->SetBackgroundColor(renderer_->GetBackground());
    text.GetTextProperty()->SetBackgroundOpacity(0.7);
    renderer_->AddActor2D(&text);
    return *text.GetTextProperty();
  }

  void fitToBounds() {
    const Box box = shownBox(source_.bounds());
    std::array sides{box.min().x(), box.max().x(), box.min().y(),
                     box.max().y(), box.min().z(), box.max().z()};
    handle_->PlaceWidget(sides.data());
    handle_->SetOrigin(Vector(box.center()).data());
    handle_->SetNormal(0, 0, 1);
    frame(*renderer_, source_.bounds(), camera_);
    cut();
  }

  void cut() { scene_.cutAt(widget_->GetEnabled() != 0 ? handle_->GetUnderlyingPlane() : nullptr); }

  void aimPlane(const Vector& normal, double advance) {
    widget_->On();
    handle_->SetNormal(Vector(normal).data());
    const double step = advance * shownBox(source_.bounds()).sizes().maxCoeff() / 40;
    handle_->SetOrigin(Vector(Vector(handle_->GetOrigin()) + step * normal).data());
    cut();
  }

  void reload(const Variation& variation) {
    const Box before = shownBox(source_.bounds());
    const auto& reopen = TextureData::of(texture_).reopen;
    const SolidTexture texture = reopen ? reopen() : texture_;
    source_ = TextureData::of(texture).colors(job_, variation);
    texture_ = texture;
    for (const std::string& note :
         texture.isStored() ? std::vector<std::string>() : texture.scene().notes())
      job_.say(note);
    variation_ = variation;
    error_.clear();
    scene_.show(source_, asVolume_);
    if (!before.isApprox(shownBox(source_.bounds()))) fitToBounds();
  }

  void stepSeed(int step) {
    Variation next = variation_;
    const std::uint64_t seed = next.seed.value_or(texture_.scene().seed());
    next.seed = seed == 0 && step < 0 ? 0 : seed + step;
    reload(next);
  }

  /// The scene that the viewer is showing.
  [[nodiscard]] const Scene& shownScene() const {
    return source_.compiled() != nullptr ? source_.compiled()->scene() : texture_.scene();
  }

  void goToTime(double time) {
    Variation next = variation_;
    // The finish is to stay the finish as steps are added to the file.
    next.until = time >= shownScene().stepCount() ? limits::kNumber : std::max(time, 0.0);
    reload(next);
  }

  /// Goes on or back to the next time that is a whole number of such parts of a step.
  void stepTime(int way, double parts) {
    const double next = std::floor(way * timeOf(shownScene()) * parts + 1e-6) + 1;
    goToTime(next == 0 ? 0 : way * next / parts);
  }

  void saveScreenshot() {
    const auto nameOf = [&](int n) { return withSuffix(name_.stem(), fmt::format("-{}.png", n)); };
    int number = 1;
    while (fs::exists(nameOf(number))) ++number;
    for (vtkTextActor* text : {keys_.Get(), status_.Get()}) text->VisibilityOff();
    Picture picture = capture(*window_);
    for (vtkTextActor* text : {keys_.Get(), status_.Get()}) text->VisibilityOn();
    for (Color& pixel : picture.pixels()) pixel.alpha = 255;
    FilePlan files(nameOf(number), job_);
    files.add(files.output()).write(encodePng(picture).bytes());
    files.commit();
    notice_ = "saved " + utf8Of(nameOf(number));
    job_.say(notice_);
  }

  void onKey() {
    const Vector normal(handle_->GetNormal());
    const std::map<std::string, std::function<void()>> actions{
        {"v", [&] { scene_.show(source_, asVolume_ = !asVolume_); }},
        {"c", [&] { widget_->SetEnabled(1 - widget_->GetEnabled()), cut(); }},
        {"x", [&] { aimPlane(Vector::UnitX(), 0); }},
        {"y", [&] { aimPlane(Vector::UnitY(), 0); }},
        {"z", [&] { aimPlane(Vector::UnitZ(), 0); }},
        {"up", [&] { aimPlane(normal, 1); }},
        {"down", [&] { aimPlane(normal, -1); }},
        {"n", [&] { stepSeed(1); }},
        {"p", [&] { stepSeed(-1); }},
        {"right", [&] { stepTime(1, 1); }},
        {"left", [&] { stepTime(-1, 1); }},
        {"period", [&] { stepTime(1, 10); }},
        {"comma", [&] { stepTime(-1, 10); }},
        {"home", [&] { goToTime(0); }},
        {"end", [&] { goToTime(INFINITY); }},
        {"r", [&] { frame(*renderer_, source_.bounds(), camera_); }},
        {"s", [&] { saveScreenshot(); }}};
    const char* symbol = interactor_->GetKeySym();
    const std::string key = lowercase(symbol != nullptr ? symbol : "");
    if (key == "q" || key == "escape") return interactor_->SetDone(true);
    const auto action = actions.find(key);
    if (action == actions.end()) return;
    notice_.clear();
    attempt(action->second);
    draw();
  }

  void onTick() {
    try {
      job_.stopIfCancelled();
    } catch (const std::exception&) {
      ending_ = std::current_exception();
      return interactor_->SetDone(true);
    }
    // A file is read once it has stayed the same for a tick, since an editor may save it in parts.
    const Stamps now = stamps();
    const bool saved = now != loaded_ && now == std::exchange(lastSeen_, now);
    if (saved) {
      loaded_ = now;
      attempt([&] { reload(variation_); });
    }
    bool refined = false;
    attempt([&] { refined = scene_.refine(); });
    if (saved || refined) draw();
  }

  /// Nothing may be thrown through VTK's event loop, and the last good picture is to stay.
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const std::exception& error) {
      error_ = error.what();
      job_.say(error_);
    }
  }

  void draw() {
    std::string state = utf8Of(name_.filename());
    if (source_.compiled() != nullptr)
      state += fmt::format(", seed {}", source_.compiled()->scene().seed());
    if (texture_.hasScene() && timeOf(shownScene()) < shownScene().stepCount())
      state += fmt::format(", time {:g} of {}", timeOf(shownScene()), shownScene().stepCount());
    state += asVolume_ ? ", volume" : ", surface";
    if (widget_->GetEnabled() != 0) state += ", cut";
    if (!scene_.isFine()) state += ", refining";
    if (!error_.empty()) state += ", error";
    // Between dollar signs VTK would look for mathematics.
    std::string text = fmt::format(" {}\n{}", state, wrapped(error_.empty() ? notice_ : error_));
    std::erase(text, '$');
    status_->SetInput(text.c_str());
    status_->GetTextProperty()->SetColor(1, error_.empty() ? 1 : 0.55, error_.empty() ? 1 : 0.5);
    renderer_->ResetCameraClippingRange();
    window_->Render();
    window_->SetWindowName(("marble3d: " + state).c_str());
  }

  using Stamps = std::vector<FileStamp>;

  [[nodiscard]] Stamps stamps() const { return stampsOf(texture_.files()); }

  SolidTexture texture_;
  fs::path name_ = pathFromUtf8(TextureData::of(texture_).name());
  Variation variation_;  ///< It has a seed or a time once one has been chosen with the keys.
  Job job_;
  std::exception_ptr ending_;
  ColorSource source_;
  bool asVolume_;
  std::string error_;
  std::string notice_;
  Stamps loaded_ = stamps();
  Stamps lastSeen_;

  Camera camera_ = Camera::of({.size = PictureSize(960, 720)});
  vtkNew<vtkRenderWindow> window_;
  vtkNew<vtkRenderer> renderer_;
  vtkNew<vtkRenderWindowInteractor> interactor_;
  vtkNew<vtkImplicitPlaneRepresentation> handle_;
  vtkNew<vtkImplicitPlaneWidget2> widget_;
  vtkNew<vtkTextActor> keys_;
  vtkNew<vtkTextActor> status_;
  ViewerScene scene_{*renderer_};
};

}  // namespace

void view(const SolidTexture& texture, const ViewOptions& options, const Monitor& monitor) {
  if (options.mode == RenderMode::photo)
    refuse("the viewer's `mode` is surface or volume; a photo is only for a render");
  const Job job = TextureData::of(texture).jobFor(monitor);
  ColorSource source = TextureData::of(texture).colors(job, {.hide = options.hide});
  if (!hasOpenGlDisplay())
    fail(
        "the viewer needs a display with OpenGL, and there is none; a render works without a "
        "display");
  const VtkMessages messages;
  Viewer(texture, options, job, std::move(source)).run();
  if (!messages.firstError().empty()) job.say("VTK reported: " + messages.firstError());
}

}  // namespace marble3d
