#include <marble3d/marble_source.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "vtk/images/image.h"

namespace marble3d {

vtkStandardNewMacro(MarbleSource);

MarbleSource::MarbleSource() { SetNumberOfInputPorts(0); }

void MarbleSource::SetMarble(const Sampler& marble, const Size& size) {
  checkVolumeSize(size);
  marble_ = marble;
  size_ = size;
  Modified();
}

int MarbleSource::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                     vtkInformationVector* outputs) {
  if (!marble_) {
    vtkErrorMacro("There is no marble: call SetMarble() first.");
    return 0;
  }
  const Grid grid = Grid::filling(marble_->scene().bounds(), size_);
  const Vector spacing = grid.steps.diagonal();
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(),
              extentOf({Size::Zero(), size_}).data(), 6);
  output->Set(vtkDataObject::ORIGIN(), grid.origin.data(), 3);
  output->Set(vtkDataObject::SPACING(), spacing.data(), 3);
  output->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(output, VTK_UNSIGNED_CHAR, sizeof(Color));
  return 1;
}

int MarbleSource::RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                              vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  const int* extent = output->Get(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT());
  const Size first(extent[0], extent[2], extent[4]);
  const Size end(extent[1] + 1, extent[3] + 1, extent[5] + 1);
  if ((end - first).minCoeff() < 1) return 1;  // An empty piece.
  try {
    const Sampler& marble = marble_.value();
    const Grid grid = Grid::filling(marble.scene().bounds(), size_);
    marble.fillPart(allocateColors(*vtkImageData::GetData(output), grid, {first, end - first}),
                    size_, {first, end - first});
  } catch (const std::exception& error) {
    vtkErrorMacro(<< error.what());  // A VTK pipeline cannot be unwound.
    return 0;
  }
  return 1;
}

}  // namespace marble3d
