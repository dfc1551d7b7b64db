#include "formats/paraview_script.h"
#include "formats/vtk_xml.h"

namespace marble3d {

void writeVti(const Export& work) {
  OutputFiles files(work.job);
  OutputFile& file = files.create(work.file);
  addParaViewScript(files, work);
  vtk_xml::writeImage(file, work);
  files.commit();
}

}  // namespace marble3d
