#include "formats/paraview_script.h"
#include "formats/vtk_xml.h"

namespace marble3d {

void writeVti(const Export& work) {
  OutputFiles files(work.job);
  OutputFile& file = files.create(work.file);
  addParaViewScript(files, work);
  file.write(vtk_xml::opening("ImageData", work, work.volume.all()));
  vtk_xml::writeFieldData(file, work);
  vtk_xml::writePiece(file, work, work.volume.all(), work.job);
  file.write(vtk_xml::closing("ImageData"));
  files.commit();
}

}  // namespace marble3d
