#pragma once

#include <marble3d/marble.h>
#include <vtkImageAlgorithm.h>

#include <optional>

namespace marble3d {

/// A VTK source of the image that makeImage() gives. It makes only the extent that the
/// pipeline asks for, so it streams. Failures are reported as VTK errors.
class MarbleSource : public vtkImageAlgorithm {
 public:
  static MarbleSource* New();
  // clang-format off
  vtkTypeMacro(MarbleSource, vtkImageAlgorithm)
      // clang-format on

      /// Throws InputError if the size is impossible.
      void SetMarble(const Sampler& marble, const Size& size);

 protected:
  MarbleSource();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  std::optional<Sampler> marble_;
  Size size_{0, 0, 0};
};

}  // namespace marble3d
